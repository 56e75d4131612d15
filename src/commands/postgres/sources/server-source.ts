import { DatabaseError } from "./database-error.js";
import { loaderFor } from "./driver.js";
import { PG_CATALOG_QUERY, type PgCatalogSource } from "./pg-catalog.js";

interface Client {
  on(event: "error", listener: () => void): void;
  connect(): Promise<unknown>;
  query(text: string, values?: unknown[]): Promise<{ rows: [{ catalog: string }] }>;
  end(): Promise<void>;
}

interface Driver {
  readonly Client: new (options: object) => Client;
}

const CONNECT_MILLISECONDS = 10_000;
const QUERY_MILLISECONDS = 60_000;

function malformedUrl(): DatabaseError {
  return new DatabaseError(
    "The database's URL is malformed, or names a certificate file that cannot be read.",
    "Write postgres://user:password@host:5432/database, with a character such as @, / or # in the password as %40, %2F or %23.",
    true,
  );
}

/** Reads from a PostgreSQL server with `pg`. After a failure, the next read opens a new connection. */
export function serverSource(url: string, folders: readonly string[]): PgCatalogSource {
  // With an unescaped / or # in a password, the driver would take the user's name for the host.
  if (!/^postgres(ql)?:\/\//i.test(url) || /^\w+:\/\/[^/#@]*:[^/#@]*[/#][^?]*@/.test(url)) throw malformedUrl();
  // A new project has no packages yet, so gqlx has a copy of its own.
  const pg: Promise<Driver> = Promise.resolve(loaderFor("pg", folders)?.("pg") ?? import("pg"));
  let client: Client | undefined;

  function create({ Client }: Driver): Client {
    try {
      return new Client({
        connectionString: url,
        application_name: "gqlx postgres",
        connectionTimeoutMillis: CONNECT_MILLISECONDS,
        query_timeout: QUERY_MILLISECONDS,
      });
    } catch {
      throw malformedUrl();
    }
  }

  async function close(): Promise<void> {
    const old = client;
    client = undefined;
    await old?.end().catch(() => {});
  }

  return {
    close,
    async read(schemas) {
      try {
        if (!client) {
          client = create(await pg);
          // Ignore the event, because the next query fails too and reports the error.
          client.on("error", () => {});
          await client.connect();
        }
        // `close` can clear the variable at any time.
        const connection = client;
        // Compiling the query to machine code takes many times as long as running it.
        await connection.query("begin read only; set local jit = off");
        const { rows } = await connection.query(PG_CATALOG_QUERY, [JSON.stringify(schemas)]);
        await connection.query("commit");
        return JSON.parse(rows[0].catalog);
      } catch (error) {
        await close();
        throw error;
      }
    },
  };
}
