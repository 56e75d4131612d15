import { type AnyCatalog, COVERS, type ErrorEntry, type ErrorOf } from "./catalog.js";
import { isServiceError, type ServiceError } from "./service-error.js";

type Source = AnyCatalog | ErrorEntry;

function belongsTo(error: ServiceError, source: Source): boolean {
  if (typeof source === "function") return error.catalog === source.catalog && error.key === source.key;
  const covers = Reflect.get(source, COVERS) as ReadonlySet<string> | undefined;
  return covers?.has(error.catalog) || Object.values(source).some((entry) => belongsTo(error, entry));
}

/** Whether the value is an error of this catalog, or this one error. Without a second argument, of any catalog. */
export function isError(value: unknown): value is ServiceError;
export function isError<From extends Source>(value: unknown, source: From): value is ErrorOf<From>;
export function isError(value: unknown, source?: Source): boolean {
  return isServiceError(value) && (source === undefined || belongsTo(value, source));
}

/** The value, then what it wraps, from the outside in: graphql's `originalError`, `cause`, and an aggregate's `errors`. */
export function chainOf(value: unknown): Iterable<unknown> {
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

/** The first matching error inside graphql's wrapper or a chain of causes. */
export function findError(value: unknown): ServiceError | undefined;
export function findError<From extends Source>(value: unknown, source: From): ErrorOf<From> | undefined;
export function findError(value: unknown, source?: Source): unknown {
  for (const link of chainOf(value)) if (source === undefined ? isError(link) : isError(link, source)) return link;
  return undefined;
}
