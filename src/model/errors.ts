import type { Span } from "../diagnostics/location.js";
import type { Recovery } from "../runtime/errors/status.js";
import type { EnumValue, Field, SchemaType, TypeLink } from "./schema.js";

/** One error, with every property settled. */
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
  /** `@error(number:)` */
  readonly writtenNumber: { readonly value: number; readonly span: Span } | undefined;
  number: number | undefined;
  /** Absent in the standard catalog. */
  readonly value: EnumValue | undefined;
}

export interface ErrorCatalog {
  readonly name: string;
  /** Absent for the standard catalog. */
  readonly type: SchemaType | undefined;
  readonly base: { readonly value: number; readonly span: Span } | undefined;
  /** Its own errors, the ones that other modules add included. */
  readonly errors: readonly DeclaredError[];
  /** The catalogs that it includes directly. */
  readonly includes: ErrorCatalog[];
}

/** What a field's `@throws` lists. */
export interface Throws {
  /** Those listed whole, and the ones that they include. */
  readonly catalogs: readonly ErrorCatalog[];
  /** Those listed one by one. */
  readonly errors: readonly DeclaredError[];
}

export interface ErrorModel {
  /** The project's own, in the order of their names. */
  readonly catalogs: ReadonlyMap<string, ErrorCatalog>;
  readonly throws: ReadonlyMap<Field, Throws>;
  /** The types that markers name inside strings. */
  readonly mentions: readonly TypeLink[];
}

/** The catalog, then all that it includes, the nearest first. */
export function withIncluded(catalog: ErrorCatalog): ErrorCatalog[] {
  const all = new Set([catalog]);
  for (const { includes } of all) for (const included of includes) all.add(included);
  return [...all];
}

export function errorsIn({ catalogs, errors }: Throws): DeclaredError[] {
  return [...new Set([...catalogs.flatMap((catalog) => catalog.errors), ...errors])];
}

/** `AuthError.LOCKED` */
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

/** The value's description, unless the message was made from it. */
export function ownDescriptionOf({ value, message }: DeclaredError): string | undefined {
  return value?.description?.replace(/^\s*\d{3}:/, "").trim() === message.trim() ? undefined : value?.description;
}
