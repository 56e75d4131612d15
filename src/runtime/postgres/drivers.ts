// Drivers are known by their shape, so that none is imported.
import { type Statement, Verbatim } from "./sql.js";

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

/** A `Pool` of pg, or a `PGlite`. */
export type Database = Pool | PGlite;

/** A connection that nobody else uses until it is released. */
export interface Lease {
  query(statement: Statement): Promise<unknown[]>;
  /** One that is not clean may still be in its transaction, and must serve nobody else. */
  release(isClean: boolean): Promise<void>;
}

const [INFERRED_TYPE, TEXT_TYPE] = [0, 25];

function valuesOf({ parameters }: Statement): unknown[] {
  return parameters.map((value) => (value instanceof Verbatim ? value.text : value));
}

async function leaseFromPool(pool: Pool): Promise<Lease> {
  const client = await pool.connect();
  let loss: Error | undefined;
  // Without a listener, a connection that is lost between two statements ends the process.
  const noteLoss = (error: Error): void => {
    loss ??= error;
  };
  client.on("error", noteLoss);
  return {
    async query(statement) {
      if (loss) throw loss;
      return (await client.query(statement.text, valuesOf(statement))).rows;
    },
    async release(isClean) {
      client.off("error", noteLoss);
      client.release(!isClean || loss !== undefined);
    },
  };
}

/** PGlite has one connection. Its own `transaction` makes all other users wait, also those that bypass gqlx. */
function leaseFromPGlite(database: PGlite): Promise<Lease> {
  return new Promise((grant, refuse) => {
    const held: Promise<unknown> = database
      .transaction(
        (transaction) =>
          new Promise((end, abort) => {
            grant({
              async query(statement) {
                const paramTypes = statement.parameters.map((value) =>
                  value instanceof Verbatim ? TEXT_TYPE : INFERRED_TYPE,
                );
                return (await transaction.query(statement.text, valuesOf(statement), { paramTypes })).rows;
              },
              async release(isClean) {
                if (isClean) end();
                else abort(new Error("The transaction could not be ended."));
                await held;
              },
            });
          }),
      )
      .catch(refuse);
  });
}

export function leaserFor(database: Database): () => Promise<Lease> {
  if ("totalCount" in Object(database)) return () => leaseFromPool(database as Pool);
  if ("transaction" in Object(database)) return () => leaseFromPGlite(database as PGlite);
  throw new TypeError("createTransactions needs a Pool of pg or a PGlite. A single Client cannot keep requests apart.");
}
