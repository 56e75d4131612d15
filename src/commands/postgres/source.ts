import type { Catalog } from "./catalog.js";

/** A database whose structure can be asked for again and again. */
export interface CatalogSource {
  read(schemas: readonly string[]): Promise<Catalog>;
  close(): Promise<void>;
}
