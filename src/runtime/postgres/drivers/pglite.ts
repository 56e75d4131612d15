import { isTextParameter, type Statement } from "../sql.js";
import { type ReservedConnection, sendOneByOne, valuesOf } from "./connection.js";

interface PGliteTransaction {
  query(text: string, values: unknown[], options: { paramTypes: number[] }): Promise<{ readonly rows: unknown[] }>;
}

export interface PGlite {
  transaction(work: (transaction: PGliteTransaction) => Promise<void>): Promise<unknown>;
}

const [INFERRED_TYPE, TEXT_TYPE] = [0, 25];
/** PGlite reads the number of parameters as a signed 16-bit integer. */
const MAX_PARAMETERS = 2 ** 15 - 1;

function query(transaction: PGliteTransaction, statement: Statement): Promise<{ readonly rows: unknown[] }> {
  const paramTypes = statement.parameters.map((value) => (isTextParameter(value) ? TEXT_TYPE : INFERRED_TYPE));
  return transaction.query(statement.text, valuesOf(statement), { paramTypes });
}

/** PGlite has one connection. Its `transaction` method makes all other callers wait, even those outside gqlx. */
export function reserveFromPGlite(database: PGlite): Promise<ReservedConnection> {
  return new Promise((resolve, reject) => {
    const finished: Promise<unknown> = database
      .transaction(
        (transaction) =>
          new Promise((end, abort) => {
            resolve({
              maxParameters: MAX_PARAMETERS,
              canSendAtOnce: () => false,
              send: (statements) => sendOneByOne(statements, (statement) => query(transaction, statement)),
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
