import { toServiceError } from "./convert.js";
import { chainOf } from "./guards.js";

const CONTEXT = Symbol.for("gqlx.context");

/** An error that is kept in a constant and thrown for every request must not grow without end. */
const MOST_NOTES = 32;

function notesOn(value: unknown): readonly string[] {
  return (value as { [CONTEXT]?: readonly string[] } | null | undefined)?.[CONTEXT] ?? [];
}

/**
 * Notes on the error what was being done, for the log and never for a client, and returns that same error.
 * What cannot hold a note, such as a thrown string, becomes the cause of an `INTERNAL` error that does.
 */
export function withContext<Failure extends Error>(error: Failure, text: string): Failure;
export function withContext(error: unknown, text: string): Error;
export function withContext(error: unknown, text: string): Error {
  const holder = error instanceof Error ? error : toServiceError(error);
  // A frozen error refuses the note, which is better than a second error that hides the first.
  Reflect.defineProperty(holder, CONTEXT, {
    value: [text, ...notesOn(holder)].slice(0, MOST_NOTES),
    configurable: true,
  });
  return holder;
}

/** The notes on an error and on its causes, from the outside in. */
export function contextOf(error: unknown): string[] {
  return [...chainOf(error)].flatMap(notesOn);
}
