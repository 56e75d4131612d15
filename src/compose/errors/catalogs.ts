import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS, intArgument, markerOn, stringArgument, stringsArgument } from "../../model/elements.js";
import {
  type DeclaredError,
  type ErrorCatalog,
  type ErrorModel,
  errorIdOf,
  type Throws,
  withIncluded,
} from "../../model/errors.js";
import type { DirectiveUse, EnumValue, Field, SchemaType, TypeLink } from "../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import { getOrCreate, pushAll } from "../../util/collections.js";
import { findCycles } from "../../util/graphs.js";
import { typesByCoreName } from "../merge/cores.js";
import { checkStatus, declareError } from "./declared-error.js";

/** Reads `@errors`, `@error` and `@throws`, and resolves the names inside their strings. */
class CatalogReader implements ErrorModel {
  readonly catalogs = new Map<string, ErrorCatalog>();
  readonly throws = new Map<Field, Throws>();
  readonly mentions: TypeLink[] = [];
  readonly #types: Composition["types"];
  readonly #diagnostics: Diagnostics;
  readonly #cores: ReadonlyMap<string, SchemaType>;
  /**
   * For each catalog, its own and included errors by key, where the nearest catalog wins. The entry for `undefined` has
   * the errors of all catalogs.
   */
  readonly #errorsByKey = new Map<ErrorCatalog | undefined, Map<string, DeclaredError>>();

  constructor(types: Composition["types"], diagnostics: Diagnostics) {
    this.#types = types;
    this.#diagnostics = diagnostics;
    this.#cores = typesByCoreName(types);
    for (const type of types.values()) if (type.kind === "enum") this.#readCatalog(type);
    this.#readIncludes();
    for (const { fields } of types.values()) for (const field of fields) this.#readThrows(field);
  }

  #readCatalog(type: SchemaType): void {
    const marker = markerOn(type, "errors");
    if (!marker) {
      const errorMarker = type.values.map((value) => markerOn(value, "error")).find(Boolean);
      const message = `@error needs a catalog, and ${quoted(type.name)} is a plain enum.`;
      if (errorMarker)
        this.#diagnostics.error("marker-use", {
          message,
          at: errorMarker.span,
          hint: `Mark it: \`enum ${type.name} @errors\`.`,
        });
      return;
    }
    checkStatus(intArgument(marker, "status"), this.#diagnostics);
    const errors = type.values.map((value) =>
      declareError(type, marker, value, this.#detailsOf(value), this.#diagnostics),
    );
    this.catalogs.set(type.name, { name: type.name, type, base: intArgument(marker, "base"), errors, includes: [] });
  }

  #detailsOf(value: EnumValue): SchemaType | undefined {
    const named = stringArgument(markerOn(value, "error"), "details");
    if (!named) return undefined;
    const type = this.#types.get(named.value) ?? this.#cores.get(named.value);
    if (type?.kind === "object" && !type.root) {
      this.mentions.push({ name: type.name, writtenName: named.value, span: named.span, module: value.module });
      return type;
    }
    const hint = "Name an object type that is not a root type.";
    if (type || BUILT_IN_SCALARS.has(named.value))
      this.#diagnostics.error("wrong-kind", {
        message: `${quoted(named.value)} cannot be the details of an error.`,
        at: named.span,
        hint,
      });
    else {
      this.#diagnostics.error("unknown-type", {
        message: `Unknown type ${quoted(named.value)}.`,
        at: named.span,
        hint: this.#diagnostics.suggester.hint(
          named.value,
          this.#objectNames(),
          `Define it in one module with \`type ${named.value}\`.`,
        ),
        isUse: true,
      });
    }
    return undefined;
  }

  #errorsOf(catalog: ErrorCatalog | undefined): Map<string, DeclaredError> {
    return getOrCreate(this.#errorsByKey, catalog, () => {
      const errors = new Map<string, DeclaredError>();
      for (const other of catalog ? withIncluded(catalog) : [...this.catalogs.values(), STANDARD_ERROR_CATALOG])
        for (const error of other.errors) getOrCreate(errors, error.key, () => error);
      return errors;
    });
  }

  *#objectNames(): Iterable<string> {
    for (const { kind, root, name } of this.#types.values()) if (kind === "object" && !root) yield name;
  }

  *#catalogNames(): Iterable<string> {
    yield* this.catalogs.keys();
    yield STANDARD_ERROR_CATALOG.name;
  }

  #catalogNamed(name: string, span: Span, { module }: DirectiveUse): ErrorCatalog | undefined {
    const catalog =
      this.catalogs.get(name) ?? (name === STANDARD_ERROR_CATALOG.name ? STANDARD_ERROR_CATALOG : undefined);
    if (catalog) {
      this.mentions.push({ name, span, module });
      return catalog;
    }
    this.#diagnostics.error("unknown-error", {
      message: this.#types.has(name)
        ? `${quoted(name)} is not an error catalog.`
        : `Unknown error catalog ${quoted(name)}.`,
      at: span,
      hint: this.#unknownCatalogHint(name),
      isUse: true,
    });
    return undefined;
  }

  #unknownCatalogHint(name: string): string {
    const errorWithThatKey = this.#errorsOf(undefined).get(name);
    if (errorWithThatKey) return `Did you mean ${quoted(errorIdOf(errorWithThatKey))}?`;
    const otherwise = "A catalog is an enum marked @errors.";
    return this.#types.has(name) ? otherwise : this.#diagnostics.suggester.hint(name, this.#catalogNames(), otherwise);
  }

  #readIncludes(): void {
    const edges = new Map<ErrorCatalog, (readonly [{ catalog: ErrorCatalog; span: Span }, ErrorCatalog])[]>();
    for (const catalog of this.catalogs.values()) {
      const marker = catalog.type && markerOn(catalog.type, "errors");
      const own = stringsArgument(marker, "includes").flatMap(({ value, span }) => {
        const included = marker && this.#catalogNamed(value, span, marker);
        return included ? [[{ catalog, span }, included] as const] : [];
      });
      pushAll(
        catalog.includes,
        own.map(([, included]) => included),
      );
      edges.set(catalog, own);
    }
    for (const [first, ...rest] of findCycles(this.catalogs.values(), (catalog) => edges.get(catalog) ?? [])) {
      this.#diagnostics.error("include-cycle", {
        message: `${quoted(first.catalog.name)} includes itself${rest[0] ? ` through ${quoted(rest[0].catalog.name)}` : ""}.`,
        at: first.span,
        related: rest.slice(0, 10).map(({ span }) => ["The cycle continues here.", span]),
        hint: "Remove one of these from `includes`.",
      });
    }
  }

  #readThrows(field: Field): void {
    const marker = markerOn(field, "throws");
    if (!marker) return;
    const [catalogs, errors] = [new Set<ErrorCatalog>(), new Set<DeclaredError>()];
    for (const { value, span } of stringsArgument(marker, "errors")) {
      const dot = value.indexOf(".");
      const catalog = this.#catalogNamed(dot < 0 ? value : value.slice(0, dot), span, marker);
      if (!catalog) continue;
      if (dot < 0) {
        for (const included of withIncluded(catalog)) catalogs.add(included);
        continue;
      }
      const key = value.slice(dot + 1);
      const known = this.#errorsOf(catalog);
      const error = known.get(key);
      if (error) errors.add(error);
      else {
        const hint = this.#diagnostics.suggester.hint(
          key,
          known.keys(),
          "Add it to the catalog, or remove it here.",
          `${catalog.name}.`,
        );
        this.#diagnostics.error("unknown-error", {
          message: `${quoted(catalog.name)} has no error ${quoted(key)}.`,
          at: span,
          hint,
          isUse: true,
        });
      }
    }
    const catalogNames = new Set([...catalogs].map(({ name }) => name));
    this.throws.set(field, {
      catalogs: [...catalogs],
      errors: [...errors].filter((error) => !catalogNames.has(error.catalog)),
    });
  }
}

export function readCatalogs(types: Composition["types"], diagnostics: Diagnostics): ErrorModel {
  const { catalogs, throws, mentions } = new CatalogReader(types, diagnostics);
  return { catalogs, throws, mentions };
}
