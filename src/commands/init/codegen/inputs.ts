// What Codegen reads. It keeps running during the move, and must not take gqlx's output for a source.
import { join } from "node:path";
import { listOf } from "../../../diagnostics/wording.js";
import { pathMatcher } from "../../../project/files/glob.js";
import type { CodegenConfig } from "./read.js";
import { itemsOf, recordOf } from "./shapes.js";
import { COMPUTED } from "./static-value.js";

/** One list of globs in Codegen's config. */
export interface Input {
  readonly key: string;
  /** The entry of `generates` that has it, unless it is shared. */
  readonly output: string | undefined;
  /** It may then read more than `reads` tells. */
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

export function inputsOf(root: string, value: CodegenConfig["value"]): Input[] {
  const entries = Object.entries(recordOf(value.generates));
  return INPUT_KEYS.flatMap((key) => {
    const sharedExclusions = globsOf(value[key]).filter((glob) => glob.startsWith("!"));
    const inputOf = (output: string | undefined, list: unknown): Input => ({
      key,
      output,
      isComputed: [list].flat().includes(COMPUTED),
      reads: globMatcher(root, [...globsOf(list), ...sharedExclusions]),
    });
    const own = entries.map(([output, entry]) => inputOf(output, recordOf(entry)[key]));
    // Codegen needs a schema, so one that shows nowhere comes from a part that is computed.
    const isHidden = key === "schema" && !value.schema && entries.every(([, entry]) => !recordOf(entry).schema);
    return [inputOf(undefined, isHidden ? COMPUTED : value[key]), ...own];
  });
}

/** The edits that keep Codegen from reading the schema and the server file, which are relative to the project. */
export function exclusionEdits(
  root: string,
  file: string,
  inputs: readonly Input[],
  schema: string,
  server: string,
): string[] {
  return inputs.flatMap(({ key, output, isComputed, reads }) => {
    const list = `\`${key}\`${output === undefined ? "" : ` of ${output}`} in ${file}`;
    // Codegen runs a script that `schema` matches, and takes the `typeDefs` that it exports.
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
