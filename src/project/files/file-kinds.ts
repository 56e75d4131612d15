import type { Config } from "../config/config.js";
import { pathMatcher } from "./glob.js";

/** What a module's name loses of its file's. */
export const SOURCE_EXTENSION = /\.(graphqls?|gql|(graphql\.)?[cm]?[jt]sx?)$/;

/** Of a file that is being written. */
export const TEMP_FILE_EXTENSION = ".gqlx-draft";

export function isScript(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
}

/** Tells whether a file is read for SDL: an SDL file, or a script with SDL in its templates. */
export function sdlMatcher({ root, embedded }: Config): (path: string) => boolean {
  const isEmbedded = pathMatcher(root, embedded);
  return (path) => /\.(graphqls?|gql|graphql\.[cm]?ts)$/.test(path) || (isScript(path) && isEmbedded(path));
}
