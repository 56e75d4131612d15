// The settings that follow from how a project's SDL and scripts are written.
import { Kind } from "graphql";
import { DEFAULT_ROOT_NAMES } from "../../compose/merge/roots.js";
import { MARKERS } from "../../compose/parse/predefined-directives.js";
import type { DraftConfig } from "./proposal.js";
import type { Survey } from "./survey.js";

export const ROOT_NAMES: ReadonlySet<string> = new Set(DEFAULT_ROOT_NAMES.values());

/** One entry for each definition in the sources, so a type that is defined twice has two. */
export function definedTypes({ sources }: Survey): [name: string, kind: Kind][] {
  return sources
    .flatMap(({ definitions }) => definitions)
    .flatMap((node) => ("name" in node && node.name && node.kind.endsWith("TypeDefinition") ? [node] : []))
    .map((node) => [node.name?.value ?? "", node.kind]);
}

function hasRepetitions(survey: Survey): boolean {
  const types = definedTypes(survey).filter(
    ([name, kind]) => kind !== Kind.SCALAR_TYPE_DEFINITION && !ROOT_NAMES.has(name),
  );
  const names = [...types.map(([name]) => name), ...survey.sources.flatMap(({ members }) => [...new Set(members)])];
  return new Set(names).size < names.length;
}

function ownDirectivesOf({ sources }: Survey): string[] {
  const names = sources
    .flatMap(({ definitions }) => definitions)
    .flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : []));
  return [...new Set(names)].filter((name) => MARKERS.directives.has(name)).sort();
}

/** What most of the project's own relative imports end in, as its tools are known to accept that. */
function importExtensionOf({ scripts }: Survey): DraftConfig["importExtension"] {
  const counts = { ".js": 0, ".ts": 0, "": 0 };
  for (const { body } of scripts.filter(({ path }) => /\.[cm]?ts$/.test(path))) {
    for (const [, specifier = ""] of body.matchAll(/\bfrom\s*["'](\.\.?\/[^"'\n]*)["']/g)) {
      if (/\.(json|graphqls?|gql|css)$/.test(specifier)) continue;
      if (/\.[cm]?js$/.test(specifier)) counts[".js"]++;
      else if (/\.[cm]?ts$/.test(specifier)) counts[".ts"]++;
      else counts[""]++;
    }
  }
  if (counts[".js"] >= Math.max(counts[".ts"], counts[""])) return undefined;
  return counts[".ts"] > counts[""] ? ".ts" : "";
}

/** The interfaces and unions that a script with a `__resolveType` names as an entry of a resolver map. */
function resolvedTypesOf(survey: Survey): string[] {
  const bodies = survey.scripts.map(({ body }) => body).filter((body) => body.includes("__resolveType"));
  const names = definedTypes(survey)
    .filter(([, kind]) => kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION)
    .map(([name]) => name);
  return [...new Set(names)].sort().filter((name) => {
    const entry = new RegExp(`\\b${name}(["']?\\s*[:=]\\s*\\{|Resolvers\\b|["']\\])`, "i");
    return bodies.some((body) => entry.test(body));
  });
}

export function habitsOf(survey: Survey): Partial<DraftConfig> {
  return {
    resolveType: resolvedTypesOf(survey),
    importExtension: importExtensionOf(survey),
    ownDirectives: ownDirectivesOf(survey),
    duplicates: hasRepetitions(survey) ? "merge" : undefined,
  };
}
