import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import { listOf } from "../../diagnostics/wording.js";
import { disk } from "../../project/files/disk.js";
import { isRecord, parseJsonFile } from "../../project/files/json-file.js";
import type { Reader } from "../../project/files/reader.js";
import { relativePath } from "../../util/paths.js";
import {
  addCommand,
  declaredSpec,
  dependencyEdits,
  PACKAGE_ROOT,
  packageManagerOf,
  runningSpec,
} from "./installation.js";
import type { Proposal } from "./proposal.js";

const TEMPLATE = join(PACKAGE_ROOT, "templates/init");
const MANIFEST = "package.json";
const DEPENDENCY_KEYS = ["dependencies", "devDependencies"] as const;

type Manifest = Record<"scripts" | (typeof DEPENDENCY_KEYS)[number], Record<string, string>>;

function templateFiles(folder: string): [path: string, text: string][] {
  return disk.list(folder).flatMap(({ name, kind }): [string, string][] => {
    const path = join(folder, name);
    if (kind === "folder") return templateFiles(path);
    // The template is named `gitignore`, because npm leaves .gitignore files out of a package.
    return [[relativePath(TEMPLATE, path).replace(/^gitignore$/, ".gitignore"), readFileSync(path, "utf8")]];
  });
}

/** Adds the missing entries to the text of the user's package.json. Existing entries do not change. */
function extend(text: string, own: Record<string, unknown>, wanted: Manifest): string {
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  let extended = text;
  for (const key of ["scripts", ...DEPENDENCY_KEYS] as const) {
    if (key in own && !isRecord(own[key])) continue;
    const present = (key === "scripts" ? [key] : DEPENDENCY_KEYS).flatMap((list) => Object.keys(own[list] ?? {}));
    for (const [name, value] of Object.entries(wanted[key]).filter(([name]) => !present.includes(name)))
      extended = applyEdits(extended, modify(extended, [key, name], value, { formattingOptions }));
  }
  return extended;
}

/** A small working project, for a folder without SDL. It runs as ES modules or as CommonJS. */
export function proposeStarter(reader: Reader): Proposal | undefined {
  const files = new Map(templateFiles(TEMPLATE));
  const wanted: Manifest = JSON.parse(files.get(MANIFEST) ?? "");
  const spec = declaredSpec(reader, reader.cwd) ?? runningSpec(reader);
  if (spec !== undefined) wanted.dependencies = { gqlx: spec, ...wanted.dependencies };
  files.set(MANIFEST, `${JSON.stringify(wanted, null, 2)}\n`);

  const present = [...files.keys()].filter((path) => reader.kindOf(join(reader.cwd, path)));
  const conflicts = present.filter((path) => path.startsWith("src/"));
  if (conflicts.length > 0) {
    reader.diagnostics.error("foreign-file", {
      message: `This folder has no SDL, and a new project would overwrite ${listOf(conflicts, "and")}.`,
      at: undefined,
      hint: "Run `gqlx init` in an empty folder, or write your first .graphql file here and run it again.",
    });
    return undefined;
  }
  for (const path of present) files.delete(path);

  const manifestPath = join(reader.cwd, MANIFEST);
  const source = reader.text(manifestPath);
  const own = source && parseJsonFile(source, "invalid-package", reader.diagnostics)?.value;
  // Edit the raw bytes, to keep the file's line endings.
  const before = Buffer.from(reader.bytes(manifestPath) ?? []);
  if (source && before.includes(0)) {
    reader.diagnostics.error("encoding", {
      message: "The file is UTF-16, which package managers cannot read.",
      at: { file: MANIFEST },
      hint: "Save the file as UTF-8.",
    });
    return undefined;
  }
  const text = before.toString();
  const extended = isRecord(own) ? extend(text, own, wanted) : text;
  const ownStart = isRecord(own) && isRecord(own.scripts) ? own.scripts.start : undefined;

  const manager = packageManagerOf(reader);
  const unchanged = present
    .filter((path) => path !== MANIFEST)
    .map((path) => `${path} already exists and was not changed.`);
  const unknownSource =
    "gqlx was not added as a dependency, because it is unknown where this copy was installed from. Run `npm pack` in a clone of gqlx, and install the tarball.";
  return {
    config: {
      modules: ["src/modules/*"],
      strict: true,
      server: "src/generated/schema.ts",
      context: "./src/context.ts#Context",
    },
    files,
    extendedManifest: extended === text ? undefined : { path: manifestPath, before, after: extended },
    notes: [{ heading: "Remaining edits", lines: dependencyEdits(reader) }],
    remarks: spec === undefined ? [...unchanged, unknownSource] : unchanged,
    next: [
      spec === undefined ? addCommand(reader) : `${manager} install`,
      ownStart === undefined || ownStart === wanted.scripts.start ? `${manager} start` : "npx tsx src/server.ts",
    ],
  };
}
