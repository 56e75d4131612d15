import { dirname, resolve } from "node:path";
import { isCodeFile } from "../../project/files/file-kinds.js";
import { GlobFinder } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { isUnlisted } from "./installed.js";

/** Libraries that Codegen's packages install, and that projects often import without listing them. */
const IMPORT =
  /\b(?:from|import|require)[\s(]*["'](graphql-(?:config|tag|request|ws)|@graphql-(?:tools|typed-document-node)\/[\w-]+)["'/]/g;

/** What the project's own code would lack once Codegen is uninstalled. `outputs` are keys of its `generates`. */
export function unlistedPackages(reader: Reader, root: string, outputs: readonly string[]): string[] {
  const quiet = reader.quietly();
  // The folder of a server preset also has the user's resolvers.
  const paths = outputs.flatMap((key) =>
    ["", "gql.ts", "graphql.ts", "fragment-masking.ts"].map((file) => resolve(root, key, file)),
  );
  const isOutput = (path: string): boolean => paths.includes(path) || /\.generated\.\w+$/.test(path);
  const names = new GlobFinder(quiet, root, []).filesIn(root, isCodeFile, isOutput).flatMap(({ path }) => {
    const imported = [...(quiet.text(path)?.body.matchAll(IMPORT) ?? [])].map(([, name = ""]) => name);
    return imported.filter((name) => isUnlisted(reader, dirname(path), name));
  });
  return [...new Set(names)].sort();
}
