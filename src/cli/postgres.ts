import { type PostgresReport, runPostgres, watchPostgres } from "../commands/postgres/run.js";
import { count } from "../diagnostics/wording.js";
import { printResult } from "./reporters/pretty.js";
import { printable } from "./terminal.js";

interface PostgresFlags {
  readonly config?: string;
  readonly url?: string;
  readonly schema?: readonly string[];
  readonly prefix?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

function printReport({ module, diagnostics }: PostgresReport): number {
  if (!module) return printResult({ text: undefined, diagnostics });
  const folder = `${printable(module.folder)} (${count(module.tables, "table")})`;
  return printResult({ text: module.isChanged ? `Wrote ${folder}.\n` : `${folder} is up to date.\n`, diagnostics });
}

export async function postgresCommand(module: string, flags: PostgresFlags): Promise<number> {
  const { config, url = process.env.DATABASE_URL, schema = ["public"], prefix = "", check = false } = flags;
  const options = { module, config, url, schemas: [...new Set(schema)], prefix, check };
  if (!flags.watch) return printReport(await runPostgres(options));

  const abortController = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => abortController.abort());
  let status = 0;
  let shouldAnnounceWatching = true;
  await watchPostgres(options, abortController.signal, (report) => {
    const reportStatus = printReport(report);
    if (report.isFinal) status = reportStatus;
    else if (shouldAnnounceWatching) process.stdout.write("Watching the database. Press Ctrl+C to stop.\n");
    shouldAnnounceWatching = false;
  });
  return status;
}
