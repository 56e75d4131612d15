import type { Composition } from "../../model/composition.js";
import type { DeclaredError, ErrorCatalog, Throws } from "../../model/errors.js";
import type { AudienceFilter } from "./filter.js";

/** One audience's copies of its reachable catalogs. The standard catalog is shared by all audiences. */
export class AudienceErrors {
  readonly #catalogs = new Map<ErrorCatalog, ErrorCatalog>();
  readonly #errors = new Map<DeclaredError, DeclaredError>();

  /** `types` are the types of the audience's schema. */
  constructor(audienceFilter: AudienceFilter, reachable: ReadonlySet<ErrorCatalog>, types: Composition["types"]) {
    for (const catalog of audienceFilter.whole.catalogs.values()) {
      if (!catalog.type || !reachable.has(catalog)) continue;
      for (const error of catalog.errors) {
        if (!error.value || !audienceFilter.sees(error.value)) continue;
        const value = { ...error.value, directives: audienceFilter.directivesOn(error.value) };
        this.#errors.set(error, { ...error, value, details: error.details && types.get(error.details.name) });
      }
      // A hidden catalog is not among the audience's types, so it is copied here.
      const type = types.get(catalog.name) ?? { ...catalog.type, values: audienceFilter.visible(catalog.type.values) };
      this.#catalogs.set(catalog, { ...catalog, type, errors: this.#visibleErrors(catalog.errors), includes: [] });
    }
    for (const [{ includes }, copy] of this.#catalogs) copy.includes.push(...this.#visibleCatalogs(includes));
  }

  get catalogs(): Composition["catalogs"] {
    return new Map([...this.#catalogs.values()].map((catalog) => [catalog.name, catalog]));
  }

  filterThrows({ catalogs, errors }: Throws): Throws {
    return { catalogs: this.#visibleCatalogs(catalogs), errors: this.#visibleErrors(errors) };
  }

  #visibleCatalogs(catalogs: readonly ErrorCatalog[]): ErrorCatalog[] {
    return catalogs.flatMap((catalog) => (catalog.type ? (this.#catalogs.get(catalog) ?? []) : catalog));
  }

  #visibleErrors(errors: readonly DeclaredError[]): DeclaredError[] {
    return errors.flatMap((error) => (error.value ? (this.#errors.get(error) ?? []) : error));
  }
}
