// The files that Codegen reads. Codegen keeps running during the migration, and must not read gqlx's output as a
// source.
import { join } from "node:path";
import { listOf } from "../../../diagnostics/wording.js";
import { pathMatcher } from "../../../project/files/glob.js";
import { type CodegenConfig, itemsOf, recordOf } from "./read.js";
import { COMPUTED } from "./static-value.js";

/** One list of globs in Codegen's config. */
export interface CodegenInput {
  readonly key: string;
  /** The entry of `generates` that has this list, or undefined for a top-level list. */
  readonly output: string | undefined;
  /** True if part of the list is computed. Codegen may then read files for which `reads` returns false. */
  readonly isComputed: boolean;
  reads(path: string): boolean;
}

const INPUT_KEYS = ["schema", "documents", "externalDocuments"];

export function globsOf(list: unknown): string[] {
  return itemsOf(list).flatMap(([glob]) => glob || []);
}

export function globMatcher(root: string, globs: readonly string[]): (path: string) => boolean {
  const isIncluded = pathMatcher(
    root,
    globs.filter((glob) => !glob.startsWith("!")),
  );
  const isExcluded = pathMatcher(
    root,
    globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)),
  );
  return (path) => isIncluded(path) && !isExcluded(path);
}

export function inputsOf(root: string, value: CodegenConfig["value"]): CodegenInput[] {
  const entries = Object.entries(recordOf(value.generates));
  return INPUT_KEYS.flatMap((key) => {
    const sharedExclusions = globsOf(value[key]).filter((glob) => glob.startsWith("!"));
    const inputOf = (output: string | undefined, list: unknown): CodegenInput => ({
      key,
      output,
      isComputed: [list].flat().includes(COMPUTED),
      reads: globMatcher(root, [...globsOf(list), ...sharedExclusions]),
    });
    const own = entries.map(([output, entry]) => inputOf(output, recordOf(entry)[key]));
    // Codegen requires a schema, so if none is visible it must come from a computed part of the config.
    const isHidden = key === "schema" && !value.schema && entries.every(([, entry]) => !recordOf(entry).schema);
    return [inputOf(undefined, isHidden ? COMPUTED : value[key]), ...own];
  });
}

/** The edits that stop Codegen from reading gqlx's schema and server file. Both paths are relative to the project. */
export function exclusionEdits(
  root: string,
  file: string,
  inputs: readonly CodegenInput[],
  schema: string,
  server: string,
): string[] {
  return inputs.flatMap(({ key, output, isComputed, reads }) => {
    const list = `\`${key}\`${output === undefined ? "" : ` of ${output}`} in ${file}`;
    // The server file matters too, because Codegen runs a code file that `schema` matches and uses its `typeDefs`
    // export.
    const read = (key === "schema" ? [schema, server] : [schema]).filter((path) => reads(join(root, path)));
    const exclusions = listOf(
      read.map((path) => `"!${path}"`),
      "and",
    );
    if (read.length > 0)
      return `Before Codegen runs again, add ${exclusions} to ${list}, or it reads gqlx's output too.`;
    return isComputed ? `If ${list} matches ${schema}, add "!${schema}" to it before Codegen runs again.` : [];
  });
}
