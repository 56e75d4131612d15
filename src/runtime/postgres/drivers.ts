// Drivers are recognized by their shape, so that the runtime does not have to import them.
import { isTextParameter, type Statement } from "./sql.js";

interface Result {
  readonly rows: unknown[];
}

interface PoolClient {
  query(text: string, values: unknown[]): Promise<Result>;
  on(event: "error", listener: (error: Error) => void): unknown;
  off(event: "error", listener: (error: Error) => void): unknown;
  release(destroy?: boolean): void;
}

interface Pool {
  readonly totalCount: number;
  connect(): Promise<PoolClient>;
}

interface PGliteTransaction {
  query(text: string, values: unknown[], options: { paramTypes: number[] }): Promise<Result>;
}

interface PGlite {
  transaction(work: (transaction: PGliteTransaction) => Promise<void>): Promise<unknown>;
}

/** A `Pool` from the pg package, or a `PGlite` instance. */
export type Database = Pool | PGlite;

/** A connection that nobody else uses until it is released. */
export interface ReservedConnection {
  query(statement: Statement): Promise<unknown[]>;
  /** Pass false if the connection may still be in its transaction, so that it is not reused. */
  release(isClean: boolean): Promise<void>;
}

const [INFERRED_TYPE, TEXT_TYPE] = [0, 25];

function valuesOf({ parameters }: Statement): unknown[] {
  return parameters.map((value) => (isTextParameter(value) ? value.text : value));
}

async function reserveFromPool(pool: Pool): Promise<ReservedConnection> {
  const client = await pool.connect();
  let connectionError: Error | undefined;
  // Without a listener, losing the connection between two statements would crash the process.
  const onError = (error: Error): void => {
    connectionError ??= error;
  };
  client.on("error", onError);
  return {
    async query(statement) {
      if (connectionError) throw connectionError;
      return (await client.query(statement.text, valuesOf(statement))).rows;
    },
    async release(isClean) {
      client.off("error", onError);
      client.release(!isClean || connectionError !== undefined);
    },
  };
}

/** PGlite has one connection. Its `transaction` method makes all other callers wait, even those outside gqlx. */
function reserveFromPGlite(database: PGlite): Promise<ReservedConnection> {
  return new Promise((resolve, reject) => {
    const finished: Promise<unknown> = database
      .transaction(
        (transaction) =>
          new Promise((end, abort) => {
            resolve({
              async query(statement) {
                const paramTypes = statement.parameters.map((value) =>
                  isTextParameter(value) ? TEXT_TYPE : INFERRED_TYPE,
                );
                return (await transaction.query(statement.text, valuesOf(statement), { paramTypes })).rows;
              },
              async release(isClean) {
                if (isClean) end();
                else abort(new Error("The transaction could not be ended."));
                await finished;
              },
            });
          }),
      )
      .catch(reject);
  });
}

export function connectorFor(database: Database): () => Promise<ReservedConnection> {
  if ("totalCount" in Object(database)) return () => reserveFromPool(database as Pool);
  if ("transaction" in Object(database)) return () => reserveFromPGlite(database as PGlite);
  throw new TypeError(
    "createTransactions needs a pg Pool or a PGlite instance. A single Client cannot isolate concurrent requests.",
  );
}
