import { join } from "node:path";
import * as z from "zod/mini";
import type { Span } from "../diagnostics/location.js";
import { quoted } from "../diagnostics/wording.js";
import { compareText } from "../util/collections.js";
import { isRecord, type JsonFile, parseJsonFile } from "./files/json-file.js";
import { findConflicts, resolveConflicts } from "./files/merge-conflicts.js";
import type { Reader } from "./files/reader.js";

const LOCK_NAME = "gqlx.lock.json";
const FORMAT = 1;
const RESTORE_HINT = `Restore it from version control, for instance with \`git checkout HEAD -- ${LOCK_NAME}\`. Deleting it would renumber errors that clients rely on.`;

/** `Catalog.VALUE`, or `Catalog.VALUE#1001` for a number that the value once had. */
const entrySchema = z.tuple([z.string().check(z.regex(/^\w+\.\w+(#-?\d+)?$/)), z.int32()]);

export interface LockEntry {
  readonly key: string;
  readonly number: number;
  readonly span: Span;
}

export interface Lock {
  readonly path: string;
  /** Absent if there is no file. */
  readonly text: string | undefined;
  /** The entries as written. After a merge, a key or a number may appear twice. */
  readonly entries: readonly LockEntry[];
  /** Where git left its first conflict marker. */
  readonly conflict: Span | undefined;
}

function readEntries(reader: Reader, file: JsonFile): LockEntry[] {
  const reportDamage = (message: string, at: Span): [] => {
    reader.diagnostics.error("damaged-lock", { message, at, hint: RESTORE_HINT });
    return [];
  };
  if (!isRecord(file.value))
    return reportDamage("The lock file is damaged: it is not a JSON object.", file.valueAt([]));
  const { version } = file.value;
  if (Number.isInteger(version) && Number(version) > FORMAT) {
    reader.diagnostics.error("damaged-lock", {
      message: `The lock file has format ${version}, and this gqlx reads only format ${FORMAT}.`,
      at: file.valueAt(["version"]),
      hint: "A newer gqlx wrote it. Upgrade gqlx.",
    });
    return [];
  }
  if (version !== FORMAT) {
    const reason =
      version === undefined
        ? `it lacks "version": ${FORMAT}`
        : `"version" must be the number ${FORMAT}${version === String(FORMAT) ? ", without quotes" : ""}`;
    return reportDamage(`The lock file is damaged: ${reason}.`, file.valueAt(["version"]));
  }
  return file.entries().flatMap(({ key, value, span }) => {
    if (key === "version") return [];
    const entry = entrySchema.safeParse([key, value]);
    if (entry.success) return { key, number: entry.data[1], span };
    return reportDamage(`The lock file is damaged: ${quoted(key)} is not an error with a whole number.`, span);
  });
}

export function readLock(reader: Reader, root: string): Lock {
  const path = join(root, LOCK_NAME);
  const source = reader.text(path, "damaged-lock");
  if (!source) return { path, text: undefined, entries: [], conflict: undefined };
  const conflicts = findConflicts(source);
  const first = conflicts[0]?.start;
  const variants = first
    ? [resolveConflicts(source, conflicts, "ours"), resolveConflicts(source, conflicts, "theirs")]
    : [source];
  const entries = variants.flatMap((variant) => {
    const file = parseJsonFile(variant, "damaged-lock", reader.diagnostics, RESTORE_HINT);
    return file ? readEntries(reader, file) : [];
  });
  return { path, text: source.body, entries, conflict: first && { ...first, end: first.start + 7 } };
}

/** The reader must have no errors yet, because any error is taken as a failure to read the lock file. */
export function isLockUnchanged(reader: Reader, { path, text }: Lock): boolean {
  return reader.text(path)?.body === text && !reader.diagnostics.hasErrors;
}

/**
 * The format avoids merge conflicts: each entry has its own line, the version comes last so that every entry ends in a
 * comma, and an empty line separates additions to neighbouring catalogs.
 */
export function printLock(numbers: ReadonlyMap<string, number>): string {
  const keys = [...numbers.keys()].sort(compareText);
  const catalogOf = (key: string | undefined): string | undefined => key?.split(".")[0];
  const lines = keys.map(
    (key, index) => `  "${key}": ${numbers.get(key)},\n${catalogOf(key) === catalogOf(keys[index + 1]) ? "" : "\n"}`,
  );
  return `{\n${lines.join("")}  "version": ${FORMAT}\n}\n`;
}
