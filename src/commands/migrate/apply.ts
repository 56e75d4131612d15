// The second half of both `gqlx migrate` and `gqlx migrate --finish`: it applies a plan completely or not at all.
import { dirname } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import type { Reader } from "../../project/files/reader.js";
import { runBuild } from "../build/run.js";
import type { NoteSection } from "../init/proposal.js";
import { changesContent, type FileEdit, refuseUncommitted, Transaction, withEdits } from "./file-edits.js";
import { type CompilerError, type CompilerResult, newErrorsIn, runCompiler, tsconfigsOf } from "./type-check.js";

export interface MigrationOptions {
  readonly dryRun?: boolean | undefined;
  /** Set to false to skip `tsc`. */
  readonly typecheck?: boolean | undefined;
  /** Called before each slow step, with a sentence for the user. */
  readonly onProgress?: ((message: string) => void) | undefined;
}

export interface MigrationPlan {
  /** Saved in this order. Edits that change nothing are skipped. */
  readonly edits: readonly FileEdit[];
  /** The gqlx configs to build after the edits. They may be among the edits. */
  readonly configs: readonly string[];
  /** The folders whose nearest tsconfig.json is checked. The default is the folder of each config. */
  readonly typecheckFolders?: readonly string[];
  readonly notes: readonly NoteSection[];
}

export interface TypeCheck {
  /** Relative to the current folder. */
  readonly tsconfig: string;
  /** Why the types were not checked, if so. */
  readonly failure: string | undefined;
  readonly oldErrorCount: number;
  readonly newErrors: readonly CompilerError[];
}

export interface MigrationReport {
  /** "partial" means that a failure could not be undone completely. */
  readonly outcome: "done" | "dry-run" | "failed" | "partial";
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** `file` is relative to the current folder. */
  readonly edits: readonly (FileEdit & { readonly file: string })[];
  /** The generated files that the builds write, and those that they remove. Relative to the current folder. */
  readonly generated: { readonly written: readonly string[]; readonly removed: readonly string[] };
  readonly typeChecks: readonly TypeCheck[];
  readonly notes: readonly NoteSection[];
}

/** The report of a run that stopped at the errors in `reader.diagnostics`. */
export function failedMigration(reader: Reader, notes: readonly NoteSection[] = []): MigrationReport {
  const generated = { written: [], removed: [] };
  return { outcome: "failed", diagnostics: reader.diagnostics.list(), edits: [], generated, typeChecks: [], notes };
}

function compare(tsconfig: string, before: CompilerResult, after: CompilerResult): TypeCheck {
  if (typeof after === "string") return { tsconfig, failure: after, oldErrorCount: 0, newErrors: [] };
  const newErrors = newErrorsIn(after, typeof before === "string" ? [] : before);
  return { tsconfig, failure: undefined, oldErrorCount: after.length - newErrors.length, newErrors };
}

/** New compiler errors are not a failure: the edits stay, and the report lists the errors. */
export function applyMigration(reader: Reader, plan: MigrationPlan, options: MigrationOptions): MigrationReport {
  const { cwd, diagnostics } = reader;
  if (diagnostics.hasErrors) return failedMigration(reader);
  const edits = plan.edits.filter(changesContent).map((edit) => ({ ...edit, file: reader.display(edit.path) }));

  const source = withEdits(edits);
  const trials = plan.configs.map((config) => runBuild({ cwd, config, source, dryRun: true }));
  const changes = trials.flatMap(({ planned }) => planned?.changes ?? []);
  const written = changes.flatMap(({ missing, outdated }) => [...missing, ...outdated].map(({ path }) => path));
  const removed = changes.flatMap(({ toRemove }) => toRemove);
  const displayAll = (paths: readonly string[]): string[] => paths.map((path) => reader.display(path));
  const report = (outcome: MigrationReport["outcome"], builds = trials): MigrationReport => ({
    outcome,
    diagnostics: [...diagnostics.list(), ...builds.flatMap((build) => build.report.diagnostics)],
    edits,
    generated: { written: displayAll(written), removed: displayAll(removed) },
    typeChecks: [],
    notes: outcome === "done" || outcome === "dry-run" ? plan.notes : [],
  });
  const hasFailed = (builds: typeof trials): boolean => builds.some((build) => build.reader.diagnostics.hasErrors);
  if (hasFailed(trials)) return report("failed");
  if (options.dryRun) return report("dry-run");
  const isInGit = refuseUncommitted(reader, edits);
  if (diagnostics.hasErrors) return report("failed", []);

  const isChecked = options.typecheck !== false && edits.length > 0;
  const folders = isChecked ? (plan.typecheckFolders ?? plan.configs.map(dirname)) : [];
  const tsconfigs = [...new Set(folders.flatMap((folder) => tsconfigsOf(reader, folder)))];
  const compileAll = (when: string): CompilerResult[] =>
    tsconfigs.map((tsconfig) =>
      runCompiler(reader, tsconfig, () =>
        options.onProgress?.(`Running tsc on ${reader.display(tsconfig)} ${when} the change.`),
      ),
    );
  const before = compileAll("before");

  const transaction = new Transaction(reader);
  let builds: typeof trials = [];
  try {
    if (edits.every((edit) => transaction.save(edit))) {
      for (const path of [...written, ...removed]) transaction.remember(path);
      builds = plan.configs.map((config) => runBuild({ cwd, config }));
    }
  } catch (error) {
    transaction.undo();
    throw error;
  }
  if (diagnostics.hasErrors || hasFailed(builds)) return report(transaction.undo() ? "failed" : "partial", builds);

  const after = compileAll("after");
  const typeChecks = tsconfigs.map((path, index) =>
    compare(reader.display(path), before[index] ?? [], after[index] ?? []),
  );
  const skipped = [
    ...(isInGit ? [] : ["git does not track this project, so gqlx did not look for uncommitted changes."]),
    ...(isChecked && tsconfigs.length === 0 ? ["There is no tsconfig.json, so gqlx did not run tsc."] : []),
  ];
  return { ...report("done", builds), typeChecks, notes: [...plan.notes, { heading: "Not checked", lines: skipped }] };
}
