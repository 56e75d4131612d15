import type { PostgresOptions } from "../commands/postgres/options.js";
import { type PostgresReport, runPostgres, watchPostgres } from "../commands/postgres/run.js";
import { needsProject, startProject } from "../commands/postgres/starter/run.js";
import { count } from "../diagnostics/wording.js";
import { buildCommand } from "./build.js";
import { printResult } from "./reporters/pretty.js";
import { printSection } from "./reporters/sections.js";
import { printable } from "./terminal.js";

interface PostgresFlags {
  readonly config?: string;
  readonly url?: string;
  readonly schema?: readonly string[];
  readonly prefix?: string;
  readonly tags?: string;
  readonly fresh?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

function printReport({ module, diagnostics }: PostgresReport, showsLeftOut: boolean): number {
  const status = printResult({ diagnostics });
  if (!module) return status;
  if (showsLeftOut) printSection("Left out", module.leftOut);
  const folder = `${printable(module.folder)} (${count(module.tables, "table")})`;
  process.stdout.write(module.isChanged ? `Wrote ${folder}.\n` : `${folder} is up to date.\n`);
  return status;
}

async function startCommand(options: PostgresOptions): Promise<number> {
  const report = await startProject(options);
  printSection("Created", report.created ?? []);
  const status = printReport(report, true) || (report.module ? await buildCommand({ format: "pretty" }) : 0);
  if (status !== 0) return status;
  if (report.module) process.stdout.write("\n");
  for (const { heading, lines } of report.notes ?? []) printSection(heading, lines);
  printSection("Next", report.next ?? []);
  return 0;
}

async function watchCommand(options: PostgresOptions): Promise<number> {
  const abortController = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => abortController.abort());
  let status = 0;
  let shouldAnnounceWatching = true;
  await watchPostgres(options, abortController.signal, (report) => {
    const reportStatus = printReport(report, true);
    if (report.isFinal) status = reportStatus;
    else if (shouldAnnounceWatching) process.stdout.write("Watching the database. Press Ctrl+C to stop.\n");
    shouldAnnounceWatching = false;
  });
  return status;
}

export async function postgresCommand(module: string, flags: PostgresFlags): Promise<number> {
  const { config, url = process.env.DATABASE_URL, schema = ["public"], prefix = "", tags } = flags;
  const { check = false, fresh = false } = flags;
  const options = { module, config, url, schemas: [...new Set(schema)], prefix, tags, check, fresh };
  if (!flags.watch && needsProject(options)) return startCommand(options);
  return flags.watch ? watchCommand(options) : printReport(await runPostgres(options), !check);
}
