import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { type DeclaredError, type ErrorCatalog, errorIdOf, withIncluded } from "../../model/errors.js";
import type { Module } from "../../project/modules.js";
import { append } from "../../util/collections.js";
import { MAX_INCLUDED_ERRORS } from "../../util/size-limits.js";

/** One module's part of a catalog. */
export interface CatalogPart {
  readonly catalog: ErrorCatalog;
  /** The names of the catalogs whose errors are all in this part. */
  readonly covers: readonly string[];
  /** Keyed by the name of each error's constructor. */
  readonly errors: ReadonlyMap<string, DeclaredError>;
}

/**
 * The owner's part has the owner's values and the included errors. The part of a module that extends the catalog has
 * only the values that this module adds.
 */
function partOf(catalog: ErrorCatalog, module: Module, moduleErrors: readonly DeclaredError[]): CatalogPart {
  const covered = catalog.type?.module === module ? withIncluded(catalog) : [];
  const errors = new Map<string, DeclaredError>();
  for (const source of covered.length > 0 ? covered : [catalog]) {
    for (const error of source === catalog ? moduleErrors : source.errors) {
      const declaringModule = error.value?.module;
      const isIncluded = source !== catalog && declaringModule === source.type?.module;
      // If two catalogs use the same key, the nearer one keeps it and the other error goes under its full id.
      if (declaringModule === module || isIncluded)
        errors.set(errors.has(error.key) ? errorIdOf(error) : error.key, error);
    }
  }
  return { catalog, covers: covered.map(({ name }) => name), errors };
}

export function catalogPartsOf({ catalogs }: Composition, diagnostics: Diagnostics): Map<Module, CatalogPart[]> {
  const parts = new Map<Module, CatalogPart[]>();
  let includedCount = 0;
  for (const catalog of catalogs.values()) {
    for (const { errors } of withIncluded(catalog).slice(1)) includedCount += errors.length;
    if (includedCount > MAX_INCLUDED_ERRORS) {
      diagnostics.error("limit", {
        message: `With ${quoted(catalog.name)} the catalogs include more than ${MAX_INCLUDED_ERRORS} errors in all, which is the limit.`,
        at: catalog.type?.span,
        hint: "Shorten the chains of `includes`: each catalog repeats every error below it.",
      });
      return new Map();
    }
    const byModule = new Map<Module, DeclaredError[]>(catalog.type && [[catalog.type.module, []]]);
    for (const error of catalog.errors) if (error.value) append(byModule, error.value.module, error);
    for (const [module, moduleErrors] of byModule) append(parts, module, partOf(catalog, module, moduleErrors));
  }
  return parts;
}
