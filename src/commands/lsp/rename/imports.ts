import { basename } from "node:path";
import type { Replacement } from "../files/changes.js";
import type { ProjectFile } from "../model/project-file.js";
import { scriptsMentioning } from "../resolvers/resolver-search.js";
import type { NewName } from "./new-names.js";

/** An import or a re-export from a `types.ts` or an `errors.ts`, with its list of names and that file's folder. */
const NAMES_FROM_FILE =
  /\b(?:import|export)\s+(?:type\s+)?\{([^{}]*)\}\s*from\s*["']([^"'\n]*)\/(?:types|errors)(?:\.[jt]s)?["']/dg;
const IMPORTED_NAME = /(?<=(?:^|,)\s*(?:type\s+)?)(\w+)(?=\s*(?:,|$|(as)\s))/g;

/** Imports a renamed type from the generated files under its old name, so that the rest of each script still compiles. */
export function replacementsInImports({ project, snapshot }: ProjectFile, newNames: readonly NewName[]): Replacement[] {
  const { modules, catalogs } = snapshot.composition;
  const renamed = new Map<string, string>();
  for (const { from, to } of newNames.filter(({ kind }) => kind === "type")) {
    renamed.set(from, to);
    if (catalogs.has(from)) renamed.set(`${from}Code`, `${to}Code`);
  }
  if (renamed.size === 0) return [];
  const outputFolders = new Set(modules.map(({ output }) => basename(output)));
  return scriptsMentioning(project, snapshot, [...renamed.keys()]).flatMap((source) =>
    [...source.body.matchAll(NAMES_FROM_FILE)]
      .filter(({ 2: folder = "" }) => outputFolders.has(basename(folder)))
      .flatMap(({ 1: list = "", indices }) =>
        [...list.matchAll(IMPORTED_NAME)].flatMap(({ 1: name = "", 2: hasAlias, index }) => {
          const [to, start] = [renamed.get(name), (indices?.[1]?.[0] ?? 0) + index];
          return to
            ? { span: { source, start, end: start + name.length }, text: hasAlias ? to : `${to} as ${name}` }
            : [];
        }),
      ),
  );
}
