import { dirname, extname, join } from "node:path";
import { formatLocation, locationOf } from "../../../diagnostics/location.js";
import { quoted } from "../../../diagnostics/wording.js";
import { RESERVED_WORDS } from "../../../emit/typescript/syntax.js";
import { type Changes, Refused } from "../files/changes.js";
import { moduleAround, type ProjectFile } from "../model/project-file.js";
import { matcherOf, type Occurrences } from "../requests/references.js";
import type { ResolverKey } from "../resolvers/resolver-key.js";
import { coordinateOf, isSame, writtenTextOf } from "../syntax/name.js";
import type { NewName } from "./new-names.js";

function refuse({ span }: ResolverKey, reason: string): never {
  throw new Refused(`The resolver at ${formatLocation(locationOf(span))} cannot be renamed safely, because ${reason}`);
}

function newTextOf(key: ResolverKey, to: string): string {
  if (writtenTextOf(key) !== key.name) refuse(key, "its key is computed. Write the key itself first.");
  if (key.form === "shorthand") return `${to}: ${key.name}`;
  if (key.form === "export") return `${key.name} as ${to}`;
  if (key.isUsedAsVariable || (key.namesFile && RESERVED_WORDS.has(to)))
    refuse(key, `its variable cannot take the new name. Export it with \`export { … as ${key.name} }\` first.`);
  return to;
}

/** A resolver that the search cannot see would keep its old key, and the server would refuse to start. */
function checkAllFound({ snapshot }: ProjectFile, { resolverKeys, scripts }: Occurrences, newName: NewName): void {
  const field = newName.kind === "field" ? snapshot.schema.field(newName.owner, newName.name) : undefined;
  if (field?.resolver !== "required" || resolverKeys.some((key) => isSame(key, newName))) return;
  const { modules } = snapshot.composition.project;
  const asKey = new RegExp(`(?<![\\w.])${field.name}["'\`]?\\s*[:(,=}\\]]|["'\`]${field.name}["'\`]`, "g");
  for (const source of scripts.filter(({ path }) => moduleAround(modules, path) === field.module)) {
    if (field.module.sources.some(({ path }) => path === source.path)) continue;
    const isKnown = (at: number): boolean =>
      resolverKeys.some(({ span }) => span.source.path === source.path && Math.abs(span.start - at) <= 1);
    const start = [...source.body.matchAll(asKey)].find(({ index }) => !isKnown(index))?.index;
    if (start === undefined) continue;
    throw new Refused(
      `gqlx cannot tell whether ${formatLocation(locationOf({ source, start, end: start }))} is the resolver of ${quoted(coordinateOf(newName))}. Write the resolver as a key of an object, or rename it by hand.`,
    );
  }
}

export function changesInResolvers(file: ProjectFile, found: Occurrences, newNames: readonly NewName[]): Changes {
  const isRenamed = matcherOf(newNames);
  for (const newName of newNames) checkAllFound(file, found, newName);
  const renamed = found.resolverKeys.flatMap((key) => {
    const newName = newNames.find((other) => isSame(other, key) && other.from === key.name);
    return newName ? { key, to: newName.to } : [];
  });
  const others = found.resolverKeys.filter((key) => !isRenamed(key));
  for (const { key } of renamed) {
    const sharer = others.find(
      ({ span }) => span.start === key.span.start && span.source.path === key.span.source.path,
    );
    if (sharer) refuse(key, `it also resolves ${quoted(coordinateOf(sharer))}. Give each type its own key first.`);
  }
  return {
    replacements: renamed.map(({ key, to }) => ({ span: key.span, text: newTextOf(key, to) })),
    moves: renamed
      .filter(({ key }) => key.namesFile)
      .map(({ key, to }) => {
        const { path } = key.span.source;
        const target = join(dirname(path), to + extname(path));
        if (file.project.files.current.kindOf(target)) refuse(key, `${to + extname(path)} already exists beside it.`);
        return { from: path, to: target };
      }),
  };
}
