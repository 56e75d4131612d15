import { readFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Problem } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import { pathForAudience } from "../../model/composition.js";
import { applyChanges } from "../../output/write.js";
import { HEADER_WINDOW } from "../../project/files/generated-header.js";
import type { Reader } from "../../project/files/reader.js";
import { type InspectOptions, inspect } from "../load-schema.js";
import { PAGE_SIGNATURE, renderPage, type Template } from "./page.js";

const DEFAULT_FILE = "reference.html";
const DEFAULT_TITLE = "API reference";

export interface DocsOptions extends InspectOptions {
  /** An HTML file, or a folder for index.html. */
  readonly out?: string;
  readonly title?: string;
}

interface DocsReport {
  readonly problems: readonly Problem[];
  /** Absent after an error. */
  readonly page?: { readonly file: string; readonly size: number; readonly isChanged: boolean };
}

function readTemplate(): Template {
  // Paths start from the bundle, in dist/compiler.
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
  reader.problems.error("usage", {
    message: `--out names ${quoted(out)}, which is neither an HTML file nor a folder.`,
    at: undefined,
    hint: 'End it with ".html" for a file, or with "/" for a folder.',
  });
  return undefined;
}

function refuseForeign(reader: Reader, path: string): void {
  const folder = dirname(path);
  const isTaken =
    reader.kindOf(path) !== undefined ||
    // Only a listing shows a broken link.
    (reader.kindOf(folder) === "folder" && reader.list(folder).some(({ name }) => name === basename(path)));
  const start = reader.kindOf(path) === "file" ? reader.bytes(path, HEADER_WINDOW) : undefined;
  if (!isTaken || (start && Buffer.from(start).includes(PAGE_SIGNATURE))) return;
  reader.problems.error("foreign-file", {
    message: `gqlx did not write ${reader.display(path)}, and will not overwrite it.`,
    at: { file: reader.display(path) },
    hint: "Move or delete it, or send the page elsewhere with --out.",
  });
}

export function runDocs({ out, title = DEFAULT_TITLE, ...options }: DocsOptions): DocsReport {
  const { reader, composition } = inspect(options);
  const { problems } = reader;
  if (!composition) return { problems: problems.list() };
  const { config, display } = composition.project;
  const path =
    out === undefined ? pathForAudience(join(config.root, DEFAULT_FILE), composition.audience) : pathFor(reader, out);
  if (path) refuseForeign(reader, path);
  if (!path || problems.hasErrors) return { problems: problems.list() };

  const bytes = Buffer.from(renderPage(composition, title, readTemplate()));
  const before = reader.bytes(path);
  const isChanged = !before || !bytes.equals(before);
  const realPaths = new Map(before && [[path, reader.realPath(path)]]);
  const changes = { missing: [], stale: [{ path, bytes }], leftOver: [], toRemove: [], oldFolders: [], realPaths };
  if (isChanged) applyChanges(changes, config.root, display, problems);
  const page = problems.hasErrors ? undefined : { file: display(path), size: bytes.length, isChanged };
  return { problems: problems.list(), page };
}
