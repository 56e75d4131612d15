import { readFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { pathForAudience } from "../../model/composition.js";
import { compareFiles, isUpToDate } from "../../output/compare.js";
import type { FileGenerator } from "../../output/foreign-files.js";
import { applyChanges } from "../../output/write.js";
import type { Reader } from "../../project/files/reader.js";
import { type LoadSchemaOptions, loadSchema } from "../load-schema.js";
import { PAGE_SIGNATURE, renderPage, type Template } from "./page.js";

const DEFAULT_FILE = "reference.html";
const DEFAULT_TITLE = "API reference";

export interface DocsOptions extends LoadSchemaOptions {
  /** An HTML file, or a folder for index.html. */
  readonly out?: string;
  readonly title?: string;
}

interface DocsReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Absent after an error. */
  readonly page?: { readonly file: string; readonly size: number; readonly isChanged: boolean };
}

function readTemplate(): Template {
  // The paths are relative to the bundle in dist/compiler.
  const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");
  return {
    html: read("../../templates/reference/page.html"),
    style: read("../reference/page.css"),
    script: read("../reference/page.js"),
  };
}

function pathFor(reader: Reader, out: string): string | undefined {
  const path = resolve(reader.cwd, out);
  const kind = reader.kindOf(path);
  if (kind === "folder" || /[/\\]$/.test(out) || (!kind && extname(path) === "")) return join(path, "index.html");
  if (/\.html?$/i.test(path)) return path;
  reader.diagnostics.error("usage", {
    message: `--out names ${quoted(out)}, which is neither an HTML file nor a folder.`,
    at: undefined,
    hint: 'End it with ".html" for a file, or with "/" for a folder.',
  });
  return undefined;
}

const DOCS: FileGenerator = {
  name: "gqlx",
  hasHeader: (text) => text.includes(PAGE_SIGNATURE),
  hint: "Move or delete it, or choose another path with --out.",
};

export function runDocs({ out, title = DEFAULT_TITLE, ...options }: DocsOptions): DocsReport {
  const { reader, composition } = loadSchema(options);
  const { diagnostics } = reader;
  if (!composition) return { diagnostics: diagnostics.list() };
  const { config, display } = composition.project;
  const path =
    out === undefined ? pathForAudience(join(config.root, DEFAULT_FILE), composition.audience) : pathFor(reader, out);
  if (!path || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };

  const bytes = Buffer.from(renderPage(composition, title, readTemplate()));
  const changes = compareFiles(reader, [{ path, bytes }], DOCS, { canKeep: () => false });
  const isChanged = !isUpToDate(changes);
  if (isChanged) applyChanges(reader, changes, config.root);
  const page = diagnostics.hasErrors ? undefined : { file: display(path), size: bytes.length, isChanged };
  return { diagnostics: diagnostics.list(), page };
}
