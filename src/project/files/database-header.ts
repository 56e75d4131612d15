import { HEADER_SEARCH_LENGTH } from "./generated-header.js";

/** Differs from the build's header, because a build skips and removes files with that header. It must never change. */
const SIGNATURE = "Written by gqlx postgres. Do not edit";

/** Tells a later run that leaving out `--tags` may expose something. */
export const TAGS_FILE_NOTICE = "# It also follows the file that was passed to --tags.";

export function databaseHeader(commentMark: "//" | "#"): string {
  return `${commentMark} ${SIGNATURE}: change the database and run \`gqlx postgres\` again.\n`;
}

export function hasDatabaseHeader(text: string): boolean {
  return new RegExp(`^\\s*(//|#) ${SIGNATURE}:`, "m").test(text.slice(0, HEADER_SEARCH_LENGTH));
}
