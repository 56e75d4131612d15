import type { Composition } from "../../model/composition.js";
import { publicFields } from "../../model/elements.js";
import { type DeclaredError, type ErrorCatalog, withIncluded } from "../../model/errors.js";
import { extendersOf } from "../../model/module-graph.js";
import type { SchemaType } from "../../model/schema.js";

/**
 * Removes everything that is hidden from clients. The page is built only from the result, so it cannot leak anything.
 */
export function withoutHidden(composition: Composition): Composition {
  // An audience's schema has a hidden catalog in `catalogs` but not in `types`, so look in both.
  const isPublic = ({ name }: { name: string }): boolean =>
    !(composition.types.get(name) ?? composition.catalogs.get(name)?.type)?.hidden;
  const types = [...composition.types.values()].filter(isPublic).map(
    (type): SchemaType => ({
      ...type,
      fields: publicFields(type),
      interfaces: type.interfaces.filter(isPublic),
      members: type.members.filter(isPublic),
    }),
  );
  const publicError = (error: DeclaredError): DeclaredError =>
    error.details?.hidden ? { ...error, details: undefined } : error;
  // Replace a hidden catalog by the public catalogs that it includes.
  const publicIncludes = ({ includes }: ErrorCatalog): ErrorCatalog[] => [
    ...new Set(
      includes.flatMap((included) => (isPublic(included) ? included : withIncluded(included).filter(isPublic))),
    ),
  ];
  const catalogs = [...composition.catalogs.values()]
    .filter(isPublic)
    .map((catalog) => ({ ...catalog, errors: catalog.errors.map(publicError), includes: publicIncludes(catalog) }));
  const contributors = new Set([
    ...types.flatMap((type) => [...(type.root ? [] : [type.module]), ...type.coOwners, ...extendersOf(type)]),
    ...[...composition.directives.values()].map(({ module }) => module),
  ]);
  return {
    ...composition,
    modules: composition.modules.filter((module) => contributors.has(module)),
    types: new Map(types.map((type) => [type.name, type])),
    catalogs: new Map(catalogs.map((catalog) => [catalog.name, catalog])),
    throws: new Map(
      [...composition.throws].map(([field, listed]) => [
        field,
        {
          catalogs: listed.catalogs.filter(isPublic),
          errors: listed.errors.filter(({ catalog }) => isPublic({ name: catalog })),
        },
      ]),
    ),
  };
}
