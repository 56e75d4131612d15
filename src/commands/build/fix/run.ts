// `gqlx build --fix`: writes the package.json entries that a build's messages name.
import { dirname, join } from "node:path";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import type { ManifestFix } from "../../../diagnostics/manifest-fix.js";
import { RUN_AGAIN_HINT } from "../../../diagnostics/system-errors.js";
import { quoted } from "../../../diagnostics/wording.js";
import { hasSubpaths } from "../../../emit/typescript/exports-map.js";
import { removeQuietly } from "../../../output/temp-files.js";
import { save } from "../../../output/user-files.js";
import { findConfig } from "../../../project/config/find.js";
import { retrierOf } from "../../../project/files/busy-files.js";
import { isRecord } from "../../../project/files/json-file.js";
import { openReader, type Reader } from "../../../project/files/reader.js";
import { tempFilesIn } from "../../../project/output-record.js";
import { type Project, readProject } from "../../../project/project.js";
import { addEntry, nestValue, removeEntry } from "../../../util/json-entries.js";
import { packageManagerOf } from "../../init/installation.js";
import { type FileEdit, withEdits } from "../../migrate/file-edits.js";
import type { ProjectOptions } from "../../options.js";
import { runBuild } from "../run.js";
import { PackageGraph } from "./cycles.js";
import { developmentImportsIn } from "./development-imports.js";

interface FixReport {
  /** One line for each entry that was written. */
  readonly fixed: readonly string[];
  /** One line for each entry that was not, with the reason. */
  readonly refused: readonly string[];
  /** The command that links the new dependencies, if there are any. */
  readonly install: string | undefined;
  /** One line for each import that the user has to change for a production install. */
  readonly importsToChange: readonly string[];
  readonly diagnostics: readonly ReportedDiagnostic[];
}

/** Returns the new bytes, or why the file cannot take the entry. */
export function withManifestFix(bytes: Uint8Array, { section, key, value }: ManifestFix): Buffer | string {
  let text = Buffer.from(bytes).toString();
  let manifest: Record<string, unknown>;
  try {
    manifest = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    return "the file is not plain JSON in UTF-8";
  }
  if (!Buffer.from(text).equals(bytes)) return "the file is not plain JSON in UTF-8";
  const entries = manifest[section] ?? {};
  if (section === "exports" && !hasSubpaths(entries)) text = nestValue(text, [section], ".");
  else if (!isRecord(entries) || manifest[section] === null) return `${quoted(section)} is not an object`;
  else if (Object.hasOwn(entries, key)) return `${quoted(section)} already has that key, with another value`;
  if (section === "dependencies") text = removeEntry(text, ["devDependencies", key]);
  return Buffer.from(addEntry(text, [section], key, value));
}

function projectIn(reader: Reader, { config }: ProjectOptions): Project | undefined {
  const configPath = findConfig(reader, config);
  return configPath === undefined ? undefined : readProject(reader, configPath);
}

/** The fixes that a build would name after these edits, each with the cycle that it would make. */
function nextFixes(options: ProjectOptions, edits: readonly FileEdit[]): [ManifestFix, string[] | undefined][] {
  const source = withEdits(edits);
  const { fixes } = runBuild({ ...options, source, dryRun: true }).reader.diagnostics;
  if (fixes.length === 0) return [];
  const reader = openReader(options.cwd, source);
  const project = projectIn(reader, options);
  const graph = project && new PackageGraph(reader, project, fixes);
  return graph ? fixes.map((fix) => [fix, graph.cycleThrough(fix)]) : [];
}

const manifestOf = ({ folder }: ManifestFix): string => join(folder, "package.json");

function describe(reader: Reader, fix: ManifestFix): string {
  return `${reader.display(manifestOf(fix))}: ${quoted(fix.key)} in ${quoted(fix.section)}`;
}

export function fixManifests(options: ProjectOptions): FixReport {
  const reader = openReader(options.cwd);
  const edits = new Map<string, FileEdit>();
  const tried = new Set<string>();
  const applied: ManifestFix[] = [];
  const refused: string[] = [];
  // One fix can uncover the next: a new dependency is imported by name, which needs an `exports` entry.
  for (let count = -1; count < applied.length; ) {
    count = applied.length;
    for (const [fix, cycle] of nextFixes(options, [...edits.values()])) {
      const description = describe(reader, fix);
      if (tried.has(description)) continue;
      tried.add(description);
      const path = manifestOf(fix);
      const before = edits.get(path)?.before ?? reader.bytes(path) ?? new Uint8Array();
      const after = cycle
        ? `it would make the cycle ${cycle.join(" → ")}`
        : withManifestFix(edits.get(path)?.after ?? before, fix);
      if (typeof after === "string") refused.push(`${description}, because ${after}.`);
      else {
        edits.set(path, { path, before, after });
        applied.push(fix);
      }
    }
  }
  // A run that was killed may have left a temp file beside a package.json that it did not get to replace.
  for (const path of edits.keys())
    for (const tempFile of tempFilesIn(reader, dirname(path))) removeQuietly(tempFile, retrierOf(reader));
  const saved = new Set(
    [...edits.values()].filter((edit) => save(reader, edit, RUN_AGAIN_HINT)).map(({ path }) => path),
  );
  const written = applied.filter((fix) => saved.has(manifestOf(fix)));
  const fixedProject = projectIn(reader.quietly(), options);
  return {
    fixed: written.map((fix) => describe(reader, fix)).sort(),
    refused,
    install: written.some(({ section }) => section !== "exports") ? `${packageManagerOf(reader)} install` : undefined,
    importsToChange: fixedProject ? developmentImportsIn(reader.quietly(), fixedProject) : [],
    diagnostics: reader.diagnostics.list(),
  };
}
