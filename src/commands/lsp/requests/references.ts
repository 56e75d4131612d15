import { isDeepStrictEqual } from "node:util";
import type { SourceText } from "../../../diagnostics/location.js";
import { isScript } from "../../../operations/scripts/parse.js";
import { isGenerated } from "../../../project/files/generated-header.js";
import { type Place, placeOf } from "../files/places.js";
import type { ProjectFile } from "../model/project-file.js";
import { NO_MODULE, type SchemaLookup } from "../model/schema-lookup.js";
import type { ResolverKey } from "../resolvers/resolver-key.js";
import { mentions, ResolverSearch } from "../resolvers/resolver-search.js";
import { certainNamesIn, errorCodesIn } from "../syntax/code-names.js";
import { definitionsIn } from "../syntax/graphql-in-file.js";
import { coordinateOf, type Name, type Referent } from "../syntax/name.js";
import { namesIn } from "../syntax/names.js";
import { resolvingModulesOf } from "./implementation.js";

const idOf = (referent: Referent): string => `${referent.kind} ${coordinateOf(referent)}`;

export function matcherOf(referents: readonly Referent[]): (name: Referent) => boolean {
  const ids = new Set(referents.map(idOf));
  return (name) => ids.has(idOf(name));
}

/** The same field or argument on the type's interfaces, and on the types that implement it. */
export function relativesOf(schema: SchemaLookup, referent: Referent): Referent[] {
  const [typeName = "", ...field] = referent.owner.split(".");
  if (referent.kind !== "field" && referent.kind !== "argument") return [];
  return [...(schema.type(typeName)?.interfaces ?? []), ...schema.implementersOf(typeName)]
    .map(({ name }) => ({ kind: referent.kind, owner: [name, ...field].join("."), name: referent.name }))
    .filter((other) => schema.elementOf(other));
}

/** The files that can mention the same thing, each with the schema that its names refer to. */
function scopeOf(file: ProjectFile, referent: Referent): Map<string, SchemaLookup> {
  const { project, snapshot, client, source } = file;
  const { config, modules } = snapshot.composition.project;
  const isClientsOwn = referent.kind === "fragment" || file.schema.elementOf(referent)?.module === NO_MODULE;
  const scope = new Map<string, SchemaLookup>();
  if (!isClientsOwn && file.schema.composition)
    for (const { path } of modules.flatMap(({ sources }) => sources)) scope.set(path, snapshot.schema);
  for (const other of config.clients) {
    const hasSameSchema = isDeepStrictEqual(other.schema, client?.settings.schema ?? []);
    if (!hasSameSchema) continue;
    const { schema } = project.clientView(snapshot, other);
    const paths = project.clientPaths(other);
    // Two clients can each have a fragment of the same name.
    if (referent.kind === "fragment" && !paths.some((path) => project.files.isSame(path, source.path))) continue;
    for (const path of paths) scope.set(path, schema);
  }
  if (![...scope.keys()].some((path) => project.files.isSame(path, source.path))) scope.set(source.path, file.schema);
  return scope;
}

export interface Occurrences {
  /** In GraphQL, and in code where they cannot mean anything else. */
  readonly names: readonly Name[];
  /** All keys of the resolver maps that were searched, including those for other things. */
  readonly resolverKeys: readonly ResolverKey[];
  /** The scripts that have one of the words. */
  readonly scripts: readonly SourceText[];
}

/** Searches all modules and clients. The first referent decides which schema is meant. */
export async function findOccurrences(
  file: ProjectFile,
  referents: readonly [Referent, ...Referent[]],
): Promise<Occurrences> {
  const { project, schema, snapshot } = file;
  const matches = matcherOf(referents);
  const spellings = referents.flatMap(({ kind, name }) => [
    name,
    (kind === "type" && schema.type(name)?.coreName) || name,
  ]);
  const words = [...new Set(spellings)];
  const scope = scopeOf(file, referents[0]);
  const mayBeInCode = schema.composition && ["type", "field", "value"].includes(referents[0].kind);
  const search = ResolverSearch.of(file);
  const sources = [...new Set([...scope.keys(), ...(mayBeInCode ? search.scriptsWith(words) : [])])]
    .flatMap((path) => project.currentText(path) ?? [])
    .filter(({ body }) => words.some((word) => mentions(body, word)) && !isGenerated(body));
  const scripts = mayBeInCode ? sources.filter(({ path }) => isScript(path)) : [];
  const inGraphql = sources.flatMap((source) => {
    const own = scope.get(source.path);
    return own ? namesIn(definitionsIn(source), own).filter(matches) : [];
  });
  const inCode = scripts.flatMap((source) => certainNamesIn(source, snapshot.composition).filter(matches));
  const resolverKeys = mayBeInCode ? await search.everywhere(resolvingModulesOf(file, referents), words) : [];
  return { names: [...inGraphql, ...inCode], resolverKeys, scripts };
}

export async function referencesOf(file: ProjectFile, name: Name, withDeclarations: boolean): Promise<Place[]> {
  const referents: [Referent, ...Referent[]] = [name, ...relativesOf(file.schema, name)];
  const matches = matcherOf(referents);
  async function find(): Promise<Name[]> {
    if (name.kind === "variable" || name.kind === "operation")
      return namesIn(name.within ? [name.within] : [], file.schema).filter(matches);
    const { names, resolverKeys, scripts } = await findOccurrences(file, referents);
    const codes = scripts.flatMap((source) => errorCodesIn(source, file.snapshot.composition));
    // A resolver for another type is not a use of this type's field, although a selection on an interface is.
    const isOwn = matcherOf([name]);
    return [
      ...names.filter((it) => it.role === "use" || isOwn(it)),
      ...resolverKeys.filter(isOwn),
      ...codes.filter(isOwn),
    ];
  }
  const places = (await find())
    .filter(({ role }) => withDeclarations || role !== "definition")
    .map(({ span }) => placeOf(span));
  // A constant that two operations interpolate is found twice.
  return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
}
