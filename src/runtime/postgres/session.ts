// The database state of each request, looked up by the request's context object.
import { Batcher } from "./batcher.js";
import type { Limits } from "./selection/limits.js";
import type { Sql } from "./sql.js";
import type { Transaction } from "./transaction.js";

export interface Session {
  readonly transaction: Transaction;
  readonly batches: Batcher;
  readonly limits?: Limits;
  /** The operation whose end also ends the transaction. Absent under `run`. */
  readonly operation?: object | null | undefined;
}

/**
 * A registered symbol, because two packages may each have their own copy of gqlx. The copies share sessions, so
 * renaming a member of `Session`, or a method that is called on one, breaks a mix of versions.
 */
const SESSIONS = Symbol.for("gqlx.postgres.sessions");

function sessions(): WeakMap<object, Session> {
  const globals = globalThis as { [SESSIONS]?: WeakMap<object, Session> };
  globals[SESSIONS] ??= new WeakMap();
  return globals[SESSIONS];
}

/** Attaches a session to the context, and returns a function that detaches it. */
export function attach(context: unknown, session: Omit<Session, "batches">): () => void {
  if (typeof context !== "object" || context === null) throw new TypeError("A request's context must be an object.");
  if (sessions().has(context))
    throw new Error("This context is already in a transaction. Give each request a context object of its own.");
  sessions().set(context, { ...session, batches: new Batcher() });
  return () => sessions().delete(context);
}

export function sessionOf(context: unknown): Session {
  const session = sessions().get(context as object);
  if (session) return session;
  throw new Error(
    "This context has no transaction. Run the request through createTransactions from gqlx/postgres, " +
      "and pass the context object that the resolver received.",
  );
}

/**
 * Runs a statement written with `sql` in the request's transaction, and returns the rows as the driver parses them.
 * Pass the resolver's `context`.
 */
export async function query<Row = Record<string, unknown>>(context: unknown, statement: Sql): Promise<Row[]> {
  return (await sessionOf(context).transaction.run(statement, true)) as Row[];
}
