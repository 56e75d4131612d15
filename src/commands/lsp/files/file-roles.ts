// What a project's config says about a file, without reading the project.
import { parseFile, SdlParser } from "../../../compose/parse/sdl-parser.js";
import { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { isGraphqlFile } from "../../../operations/graphql-file.js";
import { isScript, parseScript } from "../../../operations/scripts/parse.js";
import { mayContainGraphql, readScript } from "../../../operations/scripts/read.js";
import type { Client } from "../../../project/config/clients.js";
import type { Config } from "../../../project/config/config.js";
import { sdlMatcher } from "../../../project/files/file-kinds.js";
import { pathMatcher } from "../../../project/files/glob.js";
import { embeddedSdl } from "../../../project/typescript/embedded.js";
import { MAPPERS_FILE } from "../../../project/typescript/mappers.js";
import { parseCodeFile } from "../../../project/typescript/parse.js";

function matchesGlobs(root: string, globs: readonly string[], path: string): boolean {
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const included = globs.filter((glob) => !glob.startsWith("!"));
  return pathMatcher(root, included)(path) && !pathMatcher(root, excluded)(path);
}

/** Most of a project's scripts are like this, so typing in them must cause little work. */
export function isScriptWithoutGraphql(path: string, body: string): boolean {
  return isScript(path) && !mayContainGraphql({ name: path, path, body });
}

/** The clients whose operations or schema files include this path. */
export function clientsOf({ root, clients }: Config, path: string): Client[] {
  if (!isGraphqlFile(path) && !isScript(path)) return [];
  return clients.filter(({ documents, localSchema, schema }) =>
    [documents, localSchema, schema].some((globs) => matchesGlobs(root, globs, path)),
  );
}

function checkClientScript(source: SourceText, { strict }: Config, diagnostics: Diagnostics): void {
  const unread = new Diagnostics();
  const programs = parseScript(source, { diagnostics, reportUnread: (input) => unread.error("syntax", input) });
  const isBroken = programs.length === 0 && unread.hasErrors;
  readScript(source, {
    diagnostics,
    reportUnread: (input) => isBroken && diagnostics[strict ? "error" : "warn"]("invalid-operation", input),
  });
}

/** What a build reports if it cannot parse this file. There is nothing for a file that a build does not parse. */
export function parseErrorsOf(source: SourceText, config: Config): Diagnostics {
  const diagnostics = new Diagnostics();
  const { path } = source;
  const check = (text: SourceText): void => parseFile(new SdlParser(text), () => {}, diagnostics);
  if (isGraphqlFile(path)) check(source);
  else if (sdlMatcher(config)(path)) embeddedSdl(source, diagnostics).forEach(check);
  else if (MAPPERS_FILE.test(path)) parseCodeFile(source, diagnostics);
  else if (mayContainGraphql(source) && clientsOf(config, path).length > 0)
    checkClientScript(source, config, diagnostics);
  return diagnostics;
}
