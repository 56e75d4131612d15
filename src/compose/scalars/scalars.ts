import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import type { Scalar } from "../../model/schema.js";
import type { Project } from "../../project/project.js";
import { globalType, type TypeScriptType } from "../../project/type-reference.js";
import { GRAPHQL_SCALARS, libraryScalar } from "./graphql-scalars.js";
import { postgresScalar, resolverTypeOf } from "./postgres-scalars.js";

/** Whether the configured type clearly includes what the library's implementation passes to resolvers. */
export function acceptsLibraryType(configured: TypeScriptType, libraryType: string): boolean {
  if (libraryType === "unknown") return true;
  if (configured.kind !== "global") return false;
  const parts = configured.text
    .replaceAll("any", "unknown")
    .split("|")
    .map((part) => part.trim());
  return parts.includes("unknown") || libraryType.split(" | ").some((part) => parts.includes(part));
}

/**
 * Finds each custom scalar's TypeScript types: in the config, or else among the PostgreSQL scalars or graphql-scalars.
 */
export function resolveScalars(
  { config, ownPackage, serverPackage }: Project,
  types: Composition["types"],
): Map<string, Scalar> {
  const hasLibrary = [ownPackage, serverPackage].some((user) => user?.dependencies.has(GRAPHQL_SCALARS));
  const scalars = new Map<string, Scalar>();
  for (const { kind, name, hidden } of types.values()) {
    if (kind !== "scalar" || BUILT_IN_SCALARS.has(name)) continue;
    const configured = config.scalars.get(name);
    const library = hasLibrary ? libraryScalar(name) : undefined;
    const implementation =
      library && !hidden && (!configured || acceptsLibraryType(configured.input, library.input))
        ? library.implementation
        : undefined;
    const postgres = postgresScalar(name);
    if (configured) scalars.set(name, { ...configured, implementation });
    else if (postgres) {
      const input = globalType(resolverTypeOf(postgres));
      scalars.set(name, { input, output: input });
    } else if (library) {
      const input = globalType(library.input);
      scalars.set(name, {
        input,
        output: library.output === library.input ? input : globalType(library.output),
        implementation,
      });
    }
  }
  return scalars;
}
