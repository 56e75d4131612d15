import { type DetailsDefinition, publicDetails } from "./details.js";
import { type ErrorFacts, type ErrorOptions, ServiceError } from "./service-error.js";
import type { Recovery } from "./status.js";
import { fillTemplate, type TemplateParameter } from "./template.js";

/** An error as a generated `errors.ts` states it. Files from every earlier release must keep working. */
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

/** Makes an error, and tells what the SDL declares of it. */
export interface ErrorEntry<Failure extends ServiceError = ServiceError, Args extends readonly unknown[] = never>
  extends ErrorFacts<Failure["catalog"], Failure["key"], Failure["code"]> {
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

/** The errors that a catalog, or one of its entries, makes. */
export type ErrorOf<Source> = Source extends (...args: never) => infer Failure
  ? Failure
  : { [Key in keyof Source]: Source[Key] extends (...args: never) => infer Failure ? Failure : never }[keyof Source];

/** On a catalog: the names of the catalogs whose errors all belong to it, also those that other modules add. */
export const COVERS = Symbol.for("gqlx.catalog");

export function entryOf<Failure extends ServiceError, Args extends readonly unknown[]>(
  facts: ErrorFacts<Failure["catalog"], Failure["key"], Failure["code"]>,
  create: (...args: Args) => Failure,
): ErrorEntry<Failure, Args> {
  function construct(...args: Args): Failure {
    const error = create(...args);
    // Where the engine allows it, the stack starts at the caller.
    (Error as { captureStackTrace?: (target: object, below: unknown) => void }).captureStackTrace?.(error, construct);
    return error;
  }
  return Object.freeze(Object.assign(construct, facts));
}

export function catalogOf<Entries extends object>(entries: Entries, covers: readonly string[]): Readonly<Entries> {
  return Object.freeze(Object.defineProperty(entries, COVERS, { value: new Set(covers) }));
}

function entryFor(catalogName: string, name: string, definition: ErrorDefinition): ErrorEntry {
  const { catalog = catalogName, key = name, code, status, number, recovery, module, prefix, message } = definition;
  const facts = { catalog, key, code, status, number, recovery, module };
  return entryOf(
    facts,
    (
      params: Record<string, TemplateParameter> = {},
      { cause, retryAfter, details }: ErrorOptions & { details?: unknown } = {},
    ) => {
      const extensions = { details: definition.details && publicDetails(definition.details, details) };
      return new ServiceError(facts, {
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

/** For generated code only: declare a catalog in the SDL instead. */
export function defineCatalog<
  const Name extends string,
  const Definitions extends Readonly<Record<string, ErrorDefinition | ErrorEntry>>,
>(name: Name, covers: readonly string[], definitions: Definitions): Catalog<Name, Definitions> {
  const entries = Object.entries(definitions).map(([key, given]) => [
    key,
    typeof given === "function" ? given : entryFor(name, key, given),
  ]);
  return catalogOf(Object.fromEntries(entries), covers) as Catalog<Name, Definitions>;
}
