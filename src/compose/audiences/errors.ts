import type { Composition } from "../../model/composition.js";
import type { DeclaredError, ErrorCatalog, Throws } from "../../model/errors.js";
import type { AudienceFilter } from "./filter.js";

/** One audience's copies of the catalogs that it reaches. The standard catalog is the same for all. */
export class ViewErrors {
  readonly #catalogs = new Map<ErrorCatalog, ErrorCatalog>();
  readonly #errors = new Map<DeclaredError, DeclaredError>();

  /** `types` are the view's. */
  constructor(audienceFilter: AudienceFilter, reached: ReadonlySet<ErrorCatalog>, types: Composition["types"]) {
    for (const catalog of audienceFilter.whole.catalogs.values()) {
      if (!catalog.type || !reached.has(catalog)) continue;
      for (const error of catalog.errors) {
        if (!error.value || !audienceFilter.sees(error.value)) continue;
        const value = { ...error.value, directives: audienceFilter.directivesOn(error.value) };
        this.#errors.set(error, { ...error, value, details: error.details && types.get(error.details.name) });
      }
      // A hidden catalog is no type of the view.
      const type = types.get(catalog.name) ?? { ...catalog.type, values: audienceFilter.among(catalog.type.values) };
      this.#catalogs.set(catalog, { ...catalog, type, errors: this.#errorsAmong(catalog.errors), includes: [] });
    }
    for (const [{ includes }, copy] of this.#catalogs) copy.includes.push(...this.#catalogsAmong(includes));
  }

  get catalogs(): Composition["catalogs"] {
    return new Map([...this.#catalogs.values()].map((catalog) => [catalog.name, catalog]));
  }

  within({ catalogs, errors }: Throws): Throws {
    return { catalogs: this.#catalogsAmong(catalogs), errors: this.#errorsAmong(errors) };
  }

  #catalogsAmong(catalogs: readonly ErrorCatalog[]): ErrorCatalog[] {
    return catalogs.flatMap((catalog) => (catalog.type ? (this.#catalogs.get(catalog) ?? []) : catalog));
  }

  #errorsAmong(errors: readonly DeclaredError[]): DeclaredError[] {
    return errors.flatMap((error) => (error.value ? (this.#errors.get(error) ?? []) : error));
  }
}
