import { type DetailsDefinition, publicDetails } from "./details.js";
import { type ErrorMetadata, type ErrorOptions, ServiceError } from "./service-error.js";
import type { Recovery } from "./status.js";
import { fillTemplate, type TemplateParameter } from "./template.js";

/** An error as a generated `errors.ts` describes it. Files from every earlier release must keep working. */
interface ErrorDefinition {
  /** Only for an included error: the catalog that declares it, and its name there. */
  readonly catalog?: string;
  readonly key?: string;
  readonly code: string;
  readonly status: number;
  readonly number?: number;
  readonly recovery: Recovery;
  readonly module: string;
  readonly prefix?: string;
  readonly message: string;
  readonly params?: readonly string[];
  readonly details?: DetailsDefinition;
}

/** One error of a catalog. Call it to create the error. Its properties give what the SDL declares about it. */
export interface ErrorEntry<Failure extends ServiceError = ServiceError, Args extends readonly unknown[] = never>
  extends ErrorMetadata<Failure["catalog"], Failure["key"], Failure["code"]> {
  (...args: Args): Failure;
}

type DetailsOf<Definition> = Definition extends { details: DetailsDefinition<infer Value> } ? Value : undefined;

type ParamsOf<Definition> = Definition extends { params: readonly (infer Name extends string)[] }
  ? { readonly [Key in Name]: TemplateParameter }
  : Readonly<Record<string, never>>;

type ArgsOf<Definition> = Definition extends { details: object }
  ? [params: ParamsOf<Definition>, options: ErrorOptions & { readonly details: DetailsOf<Definition> }]
  : Definition extends { params: object }
    ? [params: ParamsOf<Definition>, options?: ErrorOptions]
    : [params?: ParamsOf<Definition>, options?: ErrorOptions];

type EntryFor<Name extends string, Key, Definition> = Definition extends ErrorDefinition
  ? ErrorEntry<
      ServiceError<
        Definition extends { catalog: infer Own extends string } ? Own : Name,
        Definition extends { key: infer Own extends string } ? Own : Key & string,
        Definition["code"],
        DetailsOf<Definition>
      >,
      ArgsOf<Definition>
    >
  : Definition;

/** A generated catalog: one entry for each error. */
export type Catalog<Name extends string, Definitions> = {
  readonly [Key in keyof Definitions]: EntryFor<Name, Key, Definitions[Key]>;
};

export type AnyCatalog = Readonly<Record<string, ErrorEntry>>;

/** The type of the errors that a catalog, or one of its entries, creates: `ErrorOf<typeof StandardError>`. */
export type ErrorOf<Source> = Source extends (...args: never) => infer Failure
  ? Failure
  : { [Key in keyof Source]: Source[Key] extends (...args: never) => infer Failure ? Failure : never }[keyof Source];

/**
 * The key under which a catalog stores the names of the catalogs that it covers. Every error of a covered catalog
 * belongs to it, including errors that other modules add.
 */
export const COVERED_CATALOGS = Symbol.for("gqlx.catalog");

export function createEntry<Failure extends ServiceError, Args extends readonly unknown[]>(
  metadata: ErrorMetadata<Failure["catalog"], Failure["key"], Failure["code"]>,
  create: (...args: Args) => Failure,
): ErrorEntry<Failure, Args> {
  function construct(...args: Args): Failure {
    const error = create(...args);
    // Where the engine allows it, the stack starts at the caller.
    (Error as { captureStackTrace?: (target: object, below: unknown) => void }).captureStackTrace?.(error, construct);
    return error;
  }
  return Object.freeze(Object.assign(construct, metadata));
}

export function createCatalog<Entries extends object>(
  entries: Entries,
  coveredCatalogs: readonly string[],
): Readonly<Entries> {
  return Object.freeze(Object.defineProperty(entries, COVERED_CATALOGS, { value: new Set(coveredCatalogs) }));
}

function entryFor(catalogName: string, name: string, definition: ErrorDefinition): ErrorEntry {
  const { catalog = catalogName, key = name, code, status, number, recovery, module, prefix, message } = definition;
  const metadata = { catalog, key, code, status, number, recovery, module };
  return createEntry(
    metadata,
    (
      params: Record<string, TemplateParameter> = {},
      { cause, retryAfter, details }: ErrorOptions & { details?: unknown } = {},
    ) => {
      const extensions = { details: definition.details && publicDetails(definition.details, details) };
      return new ServiceError(metadata, {
        rawMessage: fillTemplate(message, params),
        prefix,
        cause,
        retryAfter,
        details,
        extensions,
      });
    },
  );
}

/** Creates an error catalog. Only generated code should call this: declare catalogs in the SDL instead. */
export function defineCatalog<
  const Name extends string,
  const Definitions extends Readonly<Record<string, ErrorDefinition | ErrorEntry>>,
>(name: Name, coveredCatalogs: readonly string[], definitions: Definitions): Catalog<Name, Definitions> {
  const entries = Object.entries(definitions).map(([key, definition]) => [
    key,
    typeof definition === "function" ? definition : entryFor(name, key, definition),
  ]);
  return createCatalog(Object.fromEntries(entries), coveredCatalogs) as Catalog<Name, Definitions>;
}
