// What a request holds, found by its context.
import { Batches } from "./batches.js";
import type { Sql } from "./sql.js";
import type { Transaction } from "./transaction.js";

export interface Session {
  readonly transaction: Transaction;
  readonly batches: Batches;
}

/** Registered, because two packages may each have their own copy of gqlx. */
const SESSIONS = Symbol.for("gqlx.postgres.sessions");

function sessions(): WeakMap<object, Session> {
  const holder = globalThis as { [SESSIONS]?: WeakMap<object, Session> };
  holder[SESSIONS] ??= new WeakMap();
  return holder[SESSIONS];
}

/** Returns the function that detaches it. */
export function attach(context: unknown, transaction: Transaction): () => void {
  if (typeof context !== "object" || context === null) throw new TypeError("A request's context must be an object.");
  if (sessions().has(context))
    throw new Error("This context is already in a transaction. Give each request a context object of its own.");
  sessions().set(context, { transaction, batches: new Batches() });
  return () => sessions().delete(context);
}

export function sessionOf(context: unknown): Session {
  const session = sessions().get(context as object);
  if (session) return session;
  throw new Error(
    "This context has no transaction. Run the request through createTransactions of gqlx/postgres, and pass on the resolver's own context.",
  );
}

/** Runs your own statement in the request's transaction. The driver parses the rows. */
export async function query<Row = Record<string, unknown>>(context: unknown, statement: Sql): Promise<Row[]> {
  return (await sessionOf(context).transaction.run(statement, true)) as Row[];
}
