import { toServiceError } from "./convert.js";
import { causeChain } from "./guards.js";

const CONTEXT = Symbol.for("gqlx.context");

/** Limits the growth of an error that is stored in a constant and thrown for every request. */
const MAX_NOTES = 32;

function notesOn(value: unknown): readonly string[] {
  return (value as { [CONTEXT]?: readonly string[] } | null | undefined)?.[CONTEXT] ?? [];
}

/**
 * Adds a note to an error about what was being done, and returns the same error. Notes appear in the log and are never
 * sent to clients. A value that is not an `Error`, such as a thrown string, is first converted with `toServiceError`,
 * and becomes the cause of the returned error.
 */
export function withContext<Failure extends Error>(error: Failure, text: string): Failure;
export function withContext(error: unknown, text: string): Error;
export function withContext(error: unknown, text: string): Error {
  const target = error instanceof Error ? error : toServiceError(error);
  // On a frozen error this fails silently, which is better than throwing a second error that hides the first.
  Reflect.defineProperty(target, CONTEXT, {
    value: [text, ...notesOn(target)].slice(0, MAX_NOTES),
    configurable: true,
  });
  return target;
}

/** The notes on an error and on its causes, from the outside in. */
export function contextOf(error: unknown): string[] {
  return [...causeChain(error)].flatMap(notesOn);
}
