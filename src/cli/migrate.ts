import type { MigrationReport, TypeCheck } from "../commands/migrate/apply.js";
import { runMigrate } from "../commands/migrate/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { count } from "../diagnostics/wording.js";
import { decode } from "../project/files/decode.js";
import { diffOf } from "./reporters/file-diff.js";
import { printPretty } from "./reporters/pretty.js";
import { printSection } from "./reporters/sections.js";
import { countBySeverity } from "./reporters/text.js";
import { colorsFor, printable } from "./terminal.js";

interface MigrateFlags {
  readonly dryRun?: boolean;
  readonly typecheck?: boolean;
  readonly from?: string;
  /** True for all modules. */
  readonly finish?: true | string[];
  readonly config?: string;
}

const MAX_FILES_LISTED = 12;
const MAX_TYPE_SHOWN = 60;

function abridged(files: readonly string[]): readonly string[] {
  if (files.length <= MAX_FILES_LISTED) return files;
  return [...files.slice(0, MAX_FILES_LISTED - 1), `and ${files.length - MAX_FILES_LISTED + 1} more`];
}

/** tsc spells out both resolver maps in full, which buries the name of the resolver that is missing. */
function withShortTypes(message: string): string {
  return message.replace(/(?<=\b[Tt]ype ')(.*?)(?='(?:[ :.,]|$))/gm, (type) =>
    type.length > MAX_TYPE_SHOWN ? `${type.slice(0, MAX_TYPE_SHOWN)}…` : type,
  );
}

function printTypeCheck({ tsconfig, failure, oldErrorCount, newErrors }: TypeCheck): void {
  const lines = newErrors.map(
    ({ file, line, column, code, message }) =>
      `${file && `${file}:${line}:${column} `}${code}: ${withShortTypes(message)}`,
  );
  printSection(`New errors from tsc (${tsconfig})`, lines);
  const old = oldErrorCount === 0 ? "" : `, and ${count(oldErrorCount, "error")} that it reported before`;
  const found = newErrors.length === 0 ? "no new errors" : count(newErrors.length, "new error");
  const summary = failure ? `${tsconfig} was not checked: ${failure}.` : `tsc reports ${found} for ${tsconfig}${old}.`;
  process.stdout.write(`${printable(summary)}\n`);
}

/** Returns the exit status. */
function printMigration({ outcome, diagnostics, edits, generated, typeChecks, notes }: MigrationReport): number {
  const { stdout, stderr } = process;
  printPretty(diagnostics);
  if (outcome === "failed" || outcome === "partial") {
    for (const { heading, lines } of notes) printSection(heading, lines, stderr);
    const state = outcome === "failed" ? "Nothing was changed." : "Some files could not be restored.";
    stderr.write(`The migration failed with ${countBySeverity(diagnostics)}. ${state}\n`);
    return exitStatusOf(diagnostics);
  }
  const amounts = `${count(edits.length, "file")} and ${count(generated.written.length + generated.removed.length, "generated file")}`;
  if (outcome === "dry-run") {
    // A dry run prints only the diff on standard output.
    for (const { file, before, after } of edits) {
      const texts = { before: before && decode(before).text, after: after && decode(after).text };
      stdout.write(diffOf({ file, ...texts }, colorsFor(stdout)));
    }
    printSection("Would generate", abridged(generated.written), stderr);
    printSection("Would no longer generate", abridged(generated.removed), stderr);
    for (const { heading, lines } of notes) printSection(heading, lines, stderr);
    stderr.write(`Would change ${amounts}. Nothing was written.\n`);
    return 0;
  }
  const filesWhere = (test: (edit: (typeof edits)[number]) => unknown): readonly string[] =>
    abridged(edits.filter(test).map(({ file }) => file));
  printSection(
    "Created",
    filesWhere(({ before }) => !before),
  );
  printSection(
    "Changed",
    filesWhere(({ before }) => before),
  );
  printSection("Generated", abridged(generated.written));
  printSection("No longer generated", abridged(generated.removed));
  for (const { heading, lines } of notes) printSection(heading, lines);
  typeChecks.forEach(printTypeCheck);
  stdout.write(`Changed ${amounts}.\n`);
  return 0;
}

export async function migrateCommand({ finish, ...flags }: MigrateFlags): Promise<number> {
  // A dry run prints only the diff on standard output.
  const progress = flags.dryRun ? process.stderr : process.stdout;
  const onProgress = (message: string): void => void progress.write(`${printable(message)}\n`);
  if (finish === undefined && flags.config !== undefined) {
    process.stderr.write("error: --config applies only to --finish. To name Codegen's config, use --from.\n");
    return 2;
  }
  if (finish === undefined) return printMigration(runMigrate({ ...flags, onProgress }));
  // Only --finish needs the TypeScript compiler, which takes long to load.
  const { runFinish } = await import("../commands/migrate/finish/run.js");
  return printMigration(runFinish({ ...flags, modules: finish === true ? [] : finish, onProgress }));
}
