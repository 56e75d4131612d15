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
  /** The catalogs whose errors all belong to this part. */
  readonly covers: readonly string[];
  /** By the name of their constructor. */
  readonly errors: ReadonlyMap<string, DeclaredError>;
}

/** The owner's part has its own values and the included ones; the part of a module that extends it has only what that adds. */
function partOf(catalog: ErrorCatalog, module: Module, own: readonly DeclaredError[]): CatalogPart {
  const covered = catalog.type?.module === module ? withIncluded(catalog) : [];
  const errors = new Map<string, DeclaredError>();
  for (const from of covered.length > 0 ? covered : [catalog]) {
    for (const error of from === catalog ? own : from.errors) {
      const declarer = error.value?.module;
      const isIncluded = from !== catalog && declarer === from.type?.module;
      // The nearer catalog keeps a name that two have.
      if (declarer === module || isIncluded) errors.set(errors.has(error.key) ? errorIdOf(error) : error.key, error);
    }
  }
  return { catalog, covers: covered.map(({ name }) => name), errors };
}

export function catalogPartsOf({ catalogs }: Composition, diagnostics: Diagnostics): Map<Module, CatalogPart[]> {
  const parts = new Map<Module, CatalogPart[]>();
  let included = 0;
  for (const catalog of catalogs.values()) {
    for (const { errors } of withIncluded(catalog).slice(1)) included += errors.length;
    if (included > MAX_INCLUDED_ERRORS) {
      diagnostics.error("limit", {
        message: `With ${quoted(catalog.name)} the catalogs include more than ${MAX_INCLUDED_ERRORS} errors in all, which is the limit.`,
        at: catalog.type?.span,
        hint: "Shorten the chains of `includes`: each catalog repeats every error below it.",
      });
      return new Map();
    }
    const byModule = new Map<Module, DeclaredError[]>(catalog.type && [[catalog.type.module, []]]);
    for (const error of catalog.errors) if (error.value) append(byModule, error.value.module, error);
    for (const [module, own] of byModule) append(parts, module, partOf(catalog, module, own));
  }
  return parts;
}
