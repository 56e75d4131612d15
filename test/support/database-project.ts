import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { checkout, createProject } from "./project.js";
import { postgresUrl } from "./services.js";

export async function runSql(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The URL of a new database on the test server. It is dropped when the test ends. */
export async function createDatabase(sql = "") {
  const url = new URL(postgresUrl as string);
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await runSql(url.href, `create database ${name}`);
  onTestFinished(async () => void (await runSql(postgresUrl as string, `drop database ${name} with (force)`)));
  url.pathname = name;
  await runSql(url.href, sql);
  return url.href;
}

/** A project that has both drivers. */
export function createDatabaseProject(...args: Parameters<typeof createProject>) {
  const project = createProject(...args);
  for (const name of ["pg", "@electric-sql"])
    project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
  return project;
}

/**
 * A project for one database: on the test server if there is one, because PGlite takes seconds to start, and else on
 * PGlite.
 */
export async function createProjectFor(sql: string, files: Parameters<typeof createProject>[0] = {}) {
  const url = postgresUrl ? await createDatabase(sql) : undefined;
  const project = createDatabaseProject({ "tables.sql": sql, ...files });
  return {
    ...project,
    generate: (...args: string[]) => project.gqlx("postgres", "db", "--url", url ?? "pglite:tables.sql", ...args),
    ask: (...requests: Request[]) => askDatabase(project, requests, url),
    async migrate(more: string) {
      project.write({ "tables.sql": `${project.read("tables.sql")};\n${more}` });
      if (url) await runSql(url, more);
    },
  };
}

/** The messages of the errors or warnings that a command printed. */
export function messagesOf({ output }: { output: string }, severity: "error" | "warning" = "error") {
  return [...output.matchAll(new RegExp(`^${severity} (.*) \\[[\\w-]+\\]$`, "gm"))].map(([, text]) => text);
}

type Request = string | { source: string; scopes?: string[] };

/**
 * Builds and compiles the project, and runs the requests in order against its `tables.sql` on PGlite, or against the
 * server at `url`. Each result is the data, or else the codes or messages of the errors.
 */
async function askDatabase(project: ReturnType<typeof createProject>, requests: Request[], url?: string) {
  const modules = readdirSync(project.path("modules")).filter((name) => project.exists(`modules/${name}/resolvers.ts`));
  project.write({
    "run.json": { url, requests: requests.map((source) => (typeof source === "string" ? { source } : source)) },
  });
  const printed = await project.use(`
    import { readFileSync } from "node:fs";
    import { PGlite } from "@electric-sql/pglite";
    import { createTransactions } from "gqlx/postgres";
    import { parse, validate } from "graphql";
    import pg from "pg";
    import { createSchema } from "./generated/schema.js";
    ${modules.map((name) => `import { resolvers as ${name} } from "./modules/${name}/resolvers.js";`).join("\n")}

    const options = { resolvers: { ${modules} }, scopes: (context: unknown) => (context as { scopes?: string[] }).scopes };
    const schema = createSchema(options);
    const { url, requests } = JSON.parse(readFileSync("run.json", "utf8"));
    const database = url ? new pg.Pool({ connectionString: url }) : new PGlite();
    if (database instanceof PGlite) await database.exec(readFileSync("tables.sql", "utf8"));
    const transactions = createTransactions(database);
    const results = [];
    for (const { source, scopes } of requests) {
      const document = parse(source);
      const invalid = validate(schema, document);
      const { data, errors } =
        invalid.length > 0 ? { data: null, errors: invalid } : await transactions.execute({ schema, document, contextValue: { scopes } });
      results.push(errors ? errors.map((error) => error.extensions["code"] ?? error.message).join() : data);
    }
    console.log(JSON.stringify(results));
    await (database instanceof PGlite ? database.close() : database.end());
    process.exitCode = 0;`);
  return JSON.parse(printed);
}
