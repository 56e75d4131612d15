// Detects config settings from the way that a project's SDL and code are written.
import { Kind } from "graphql";
import { isDefaultRootName } from "../../compose/merge/roots.js";
import { MARKERS } from "../../compose/parse/predefined-directives.js";
import type { ProjectScan } from "./project-scan.js";
import type { ProposedConfig } from "./proposal.js";

/** One entry for each definition in the sources, so a type that is defined twice has two. */
export function definedTypes({ sources }: ProjectScan): [name: string, kind: Kind][] {
  return sources
    .flatMap(({ definitions }) => definitions)
    .flatMap((node) => ("name" in node && node.name && node.kind.endsWith("TypeDefinition") ? [node] : []))
    .map((node) => [node.name?.value ?? "", node.kind]);
}

function hasDuplicates(scan: ProjectScan): boolean {
  const types = definedTypes(scan).filter(
    ([name, kind]) => kind !== Kind.SCALAR_TYPE_DEFINITION && !isDefaultRootName(name),
  );
  const names = [...types.map(([name]) => name), ...scan.sources.flatMap(({ members }) => [...new Set(members)])];
  return new Set(names).size < names.length;
}

function detectOwnDirectives({ sources }: ProjectScan): string[] {
  const names = sources
    .flatMap(({ definitions }) => definitions)
    .flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : []));
  return [...new Set(names)].filter((name) => MARKERS.directives.has(name)).sort();
}

/** The extension that most of the project's relative imports use, because its tools are known to accept that one. */
function detectImportExtension({ codeFiles }: ProjectScan): ProposedConfig["importExtension"] {
  const counts = { ".js": 0, ".ts": 0, "": 0 };
  for (const { body } of codeFiles.filter(({ path }) => /\.[cm]?ts$/.test(path))) {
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

/** The interfaces and unions that have a member with a resolver map entry in a file that contains `__isTypeOf`. */
function detectTestedTypes({ codeFiles, sources }: ProjectScan): string[] {
  const bodies = codeFiles.map(({ body }) => body).filter((body) => body.includes("__isTypeOf"));
  const isTested = (name: string): boolean => bodies.some((body) => entryPattern(name).test(body));
  return sources
    .flatMap(({ definitions }) => (bodies.length > 0 ? definitions : []))
    .flatMap((node) => {
      if (node.kind === Kind.UNION_TYPE_DEFINITION)
        return node.types?.some(({ name }) => isTested(name.value)) ? node.name.value : [];
      return node.kind === Kind.OBJECT_TYPE_DEFINITION && isTested(node.name.value)
        ? (node.interfaces ?? []).map(({ name }) => name.value)
        : [];
    });
}

function entryPattern(name: string): RegExp {
  return new RegExp(`\\b${name}(["']?\\s*[:=]\\s*\\{|Resolvers\\b|["']\\])`, "i");
}

/** The interfaces and unions that appear as resolver map entries in a file that contains `__resolveType`. */
function detectResolvedTypes(scan: ProjectScan): string[] {
  const bodies = scan.codeFiles.map(({ body }) => body).filter((body) => body.includes("__resolveType"));
  const names = definedTypes(scan)
    .filter(([, kind]) => kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION)
    .map(([name]) => name);
  const resolved = names.filter((name) => bodies.some((body) => entryPattern(name).test(body)));
  return [...new Set([...resolved, ...detectTestedTypes(scan)])].sort();
}

/** A subgraph links Federation's spec, or uses `@key` without defining it. */
function isSubgraph({ sources }: ProjectScan): boolean {
  const definitions = sources.flatMap((source) => source.definitions);
  const uses = definitions.flatMap((node) => ("directives" in node && node.directives) || []);
  const linksFederation = uses.some(
    ({ name, arguments: args = [] }) =>
      name.value === "link" &&
      args.some(({ value }) => value.kind === Kind.STRING && value.value.includes("/federation/v")),
  );
  const definesKey = definitions.some((node) => node.kind === Kind.DIRECTIVE_DEFINITION && node.name.value === "key");
  return linksFederation || (!definesKey && uses.some(({ name }) => name.value === "key"));
}

export function detectSettings(scan: ProjectScan): Partial<ProposedConfig> {
  return {
    resolveType: detectResolvedTypes(scan),
    importExtension: detectImportExtension(scan),
    ownDirectives: detectOwnDirectives(scan),
    duplicates: hasDuplicates(scan) ? "merge" : undefined,
    ...(isSubgraph(scan) && { federation: true }),
  };
}
