import type { Config } from "../config/config.js";
import { pathMatcher } from "./glob.js";

/** The extension that is removed from a file's name to get the module's name. */
export const SOURCE_EXTENSION = /\.(graphqls?|gql|(graphql\.)?[cm]?[jt]sx?)$/;

/** The extension of a temp file, which is renamed once it is completely written. */
export const TEMP_FILE_EXTENSION = ".gqlx-draft";

export function isCodeFile(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
}

/** Returns a test for the files that contain SDL: SDL files, and code files with SDL in their template literals. */
export function sdlMatcher({ root, embedded }: Config): (path: string) => boolean {
  const isEmbedded = pathMatcher(root, embedded);
  return (path) => /\.(graphqls?|gql|graphql\.[cm]?ts)$/.test(path) || (isCodeFile(path) && isEmbedded(path));
}
