import type { Span } from "../diagnostics/location.js";
import type { Recovery } from "../runtime/errors/status.js";
import type { EnumValue, Field, SchemaType, TypeLink } from "./schema.js";

/** One error of a catalog, with all defaults applied. */
export interface DeclaredError {
  readonly catalog: string;
  readonly key: string;
  readonly code: string;
  readonly status: number;
  /** A template, without the prefix. */
  readonly message: string;
  readonly params: readonly string[];
  readonly prefix: string | undefined;
  /** What clients see as `module`. */
  readonly label: string;
  readonly recovery: Recovery;
  readonly details: SchemaType | undefined;
  /** The number given with `@error(number:)`. */
  readonly writtenNumber: { readonly value: number; readonly span: Span } | undefined;
  number: number | undefined;
  /** The enum value that declares the error. Undefined in the standard catalog. */
  readonly value: EnumValue | undefined;
}

export interface ErrorCatalog {
  readonly name: string;
  /** Undefined for the standard catalog. */
  readonly type: SchemaType | undefined;
  readonly base: { readonly value: number; readonly span: Span } | undefined;
  /** The catalog's own errors, including those that other modules add with `extend enum`. */
  readonly errors: readonly DeclaredError[];
  /** The catalogs that it includes directly. */
  readonly includes: ErrorCatalog[];
}

/** What a field's `@throws` lists. */
export interface Throws {
  /** The catalogs that are listed by name, and the catalogs that they include. */
  readonly catalogs: readonly ErrorCatalog[];
  /** The errors that are listed individually. */
  readonly errors: readonly DeclaredError[];
}

export interface ErrorModel {
  /** The project's own catalogs, sorted by name. */
  readonly catalogs: ReadonlyMap<string, ErrorCatalog>;
  readonly throws: ReadonlyMap<Field, Throws>;
  /** The types that are named inside the string arguments of `@errors`, `@error` and `@throws`. */
  readonly mentions: readonly TypeLink[];
}

/** Returns the catalog, then every catalog that it includes at any depth, the nearest first. */
export function withIncluded(catalog: ErrorCatalog): ErrorCatalog[] {
  const all = new Set([catalog]);
  for (const { includes } of all) for (const included of includes) all.add(included);
  return [...all];
}

export function errorsIn({ catalogs, errors }: Throws): DeclaredError[] {
  return [...new Set([...catalogs.flatMap((catalog) => catalog.errors), ...errors])];
}

/** Returns an ID such as `CartError.EXPIRED`. */
export function errorIdOf({ catalog, key }: DeclaredError): string {
  return `${catalog}.${key}`;
}

export const RECOVERY_ADVICE: Readonly<Record<DeclaredError["recovery"], string>> = {
  AUTO: "try again",
  MANUAL: "try again once someone has fixed the cause",
  NEVER: "do not try again",
};

export function errorMessageOf({ prefix, message }: DeclaredError): string {
  return prefix ? `[${prefix}] ${message}` : message;
}

/** The enum value's description, unless the error's message was taken from that description. */
export function ownDescriptionOf({ value, message }: DeclaredError): string | undefined {
  return value?.description?.replace(/^\s*\d{3}:/, "").trim() === message.trim() ? undefined : value?.description;
}

/** The errors that each field declares, by `Type.field`. */
export function thrownByCoordinate(
  composition: (Pick<ErrorModel, "throws"> & { readonly types: ReadonlyMap<string, SchemaType> }) | undefined,
): Map<string, DeclaredError[]> {
  const thrown = new Map<string, DeclaredError[]>();
  for (const type of composition?.types.values() ?? []) {
    for (const field of type.fields) {
      const throws = composition?.throws.get(field);
      if (throws) thrown.set(`${type.name}.${field.name}`, errorsIn(throws));
    }
  }
  return thrown;
}
