import { type AnyCatalog, COVERED_CATALOGS, type ErrorEntry, type ErrorOf } from "./catalog.js";
import { isServiceError, type ServiceError } from "./service-error.js";

type Source = AnyCatalog | ErrorEntry;

function belongsTo(error: ServiceError, source: Source): boolean {
  if (typeof source === "function") return error.catalog === source.catalog && error.key === source.key;
  const coveredCatalogs = Reflect.get(source, COVERED_CATALOGS) as ReadonlySet<string> | undefined;
  return coveredCatalogs?.has(error.catalog) || Object.values(source).some((entry) => belongsTo(error, entry));
}

/**
 * Checks whether the value is a catalog error, and narrows its type. Pass a catalog or one of its entries as the second
 * argument to match only those errors. To look inside wrappers and causes too, use `findError`.
 */
export function isError(value: unknown): value is ServiceError;
/** Checks whether the value is an error of the given catalog or catalog entry, and narrows its type. */
export function isError<From extends Source>(value: unknown, source: From): value is ErrorOf<From>;
export function isError(value: unknown, source?: Source): boolean {
  return isServiceError(value) && (source === undefined || belongsTo(value, source));
}

/** Lists the value and all that it wraps, outermost first: `originalError`, `cause` and `AggregateError.errors`. */
export function causeChain(value: unknown): Iterable<unknown> {
  const chain = new Set([value]);
  for (const link of chain) {
    if (typeof link !== "object" || link === null) continue;
    const { originalError, cause } = link as { originalError?: unknown; cause?: unknown };
    for (const inner of [originalError, cause, ...(link instanceof AggregateError ? link.errors : [])]) {
      if (inner !== undefined && inner !== null) chain.add(inner);
    }
  }
  return chain;
}

/** Returns the first catalog error in the value itself, in graphql's wrapper or in the chain of causes. */
export function findError(value: unknown): ServiceError | undefined;
/** Returns the first error of the given catalog or entry in the value, its wrappers or its chain of causes. */
export function findError<From extends Source>(value: unknown, source: From): ErrorOf<From> | undefined;
export function findError(value: unknown, source?: Source): unknown {
  for (const link of causeChain(value)) if (source === undefined ? isError(link) : isError(link, source)) return link;
  return undefined;
}
