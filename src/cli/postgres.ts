import { type PostgresReport, runPostgres, watchPostgres } from "../commands/postgres/run.js";
import { count } from "../diagnostics/wording.js";
import { finish } from "./print.js";
import { printable } from "./terminal.js";

interface PostgresFlags {
  readonly config?: string;
  readonly url?: string;
  readonly schema?: readonly string[];
  readonly prefix?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

function show({ module, diagnostics }: PostgresReport): number {
  if (!module) return finish({ text: undefined, diagnostics });
  const folder = `${printable(module.folder)} (${count(module.tables, "table")})`;
  return finish({ text: module.isChanged ? `Wrote ${folder}.\n` : `${folder} is up to date.\n`, diagnostics });
}

export async function postgresCommand(module: string, flags: PostgresFlags): Promise<number> {
  const { config, url = process.env.DATABASE_URL, schema = ["public"], prefix = "", check = false } = flags;
  const options = { module, config, url, schemas: [...new Set(schema)], prefix, check };
  if (!flags.watch) return show(await runPostgres(options));

  const stopping = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stopping.abort());
  let status = 0;
  let isGreetingDue = true;
  await watchPostgres(options, stopping.signal, (report) => {
    const own = show(report);
    if (report.isFinal) status = own;
    else if (isGreetingDue) process.stdout.write("Watching the database. Press Ctrl+C to stop.\n");
    isGreetingDue = false;
  });
  return status;
}
