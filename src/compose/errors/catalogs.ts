import { findCycles } from "../../cycles.js";
import type { Span } from "../../diagnostics/place.js";
import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import { intArgument, markerOn, stringArgument, stringsArgument } from "../elements.js";
import type { Composition, DirectiveUse, EnumValue, Field, Link, SchemaType } from "../model.js";
import { checkStatus, declareError } from "./declared-error.js";
import { type DeclaredError, type ErrorCatalog, type ErrorModel, idOf, type Throws, withIncluded } from "./model.js";
import { STANDARD } from "./standard.js";

/** Reads `@errors`, `@error` and `@throws`, and resolves the names inside their strings. */
class CatalogReader implements ErrorModel {
  readonly catalogs = new Map<string, ErrorCatalog>();
  readonly throws = new Map<Field, Throws>();
  readonly mentions: Link[] = [];
  readonly #types: Composition["types"];
  readonly #problems: Problems;

  constructor(types: Composition["types"], problems: Problems) {
    this.#types = types;
    this.#problems = problems;
    for (const type of types.values()) if (type.kind === "enum") this.#readCatalog(type);
    this.#readIncludes();
    for (const { fields } of types.values()) for (const field of fields) this.#readThrows(field);
  }

  #readCatalog(type: SchemaType): void {
    const marker = markerOn(type, "errors");
    if (!marker) {
      const stray = type.values.map((value) => markerOn(value, "error")).find(Boolean);
      const message = `@error needs a catalog, and ${quoted(type.name)} is a plain enum.`;
      if (stray)
        this.#problems.error("marker-use", {
          message,
          at: stray.span,
          hint: `Mark it: \`enum ${type.name} @errors\`.`,
        });
      return;
    }
    checkStatus(intArgument(marker, "status"), this.#problems);
    const errors = type.values.map((value) =>
      declareError(type, marker, value, this.#detailsOf(value), this.#problems),
    );
    this.catalogs.set(type.name, { name: type.name, type, base: intArgument(marker, "base"), errors, includes: [] });
  }

  #detailsOf(value: EnumValue): SchemaType | undefined {
    const named = stringArgument(markerOn(value, "error"), "details");
    if (!named) return undefined;
    const objects = (): SchemaType[] =>
      [...this.#types.values()].filter(({ kind, root }) => kind === "object" && !root);
    const type = this.#types.get(named.value) ?? objects().find(({ coreName }) => coreName === named.value);
    if (type?.kind === "object" && !type.root) {
      this.mentions.push({ name: type.name, span: named.span, module: value.module });
      return type;
    }
    const hint = "Name an object type that is no root.";
    if (type)
      this.#problems.error("wrong-kind", {
        message: `${quoted(type.name)} cannot be the details of an error.`,
        at: named.span,
        hint,
      });
    else {
      const names = objects().map(({ name }) => name);
      this.#problems.error("unknown-type", {
        message: `Unknown type ${quoted(named.value)}.`,
        at: named.span,
        hint: this.#problems.speller.hint(named.value, names, hint),
      });
    }
    return undefined;
  }

  #catalogNamed(name: string, span: Span, { module }: DirectiveUse): ErrorCatalog | undefined {
    const catalog = this.catalogs.get(name) ?? (name === STANDARD.name ? STANDARD : undefined);
    if (catalog) {
      this.mentions.push({ name, span, module });
      return catalog;
    }
    this.#problems.error("unknown-error", {
      message: this.#types.has(name)
        ? `${quoted(name)} is not an error catalog.`
        : `Unknown error catalog ${quoted(name)}.`,
      at: span,
      hint: this.#unknownCatalogHint(name),
    });
    return undefined;
  }

  #unknownCatalogHint(name: string): string {
    const all = [...this.catalogs.values(), STANDARD];
    const error = all.flatMap(({ errors }) => errors).find(({ key }) => key === name);
    if (error) return `Did you mean ${quoted(idOf(error))}?`;
    const otherwise = "A catalog is an enum marked @errors.";
    const names = all.map((catalog) => catalog.name);
    return this.#types.has(name) ? otherwise : this.#problems.speller.hint(name, names, otherwise);
  }

  #readIncludes(): void {
    const edges = new Map<ErrorCatalog, (readonly [{ catalog: ErrorCatalog; span: Span }, ErrorCatalog])[]>();
    for (const catalog of this.catalogs.values()) {
      const marker = catalog.type && markerOn(catalog.type, "errors");
      const own = stringsArgument(marker, "includes").flatMap(({ value, span }) => {
        const included = marker && this.#catalogNamed(value, span, marker);
        return included ? [[{ catalog, span }, included] as const] : [];
      });
      catalog.includes.push(...own.map(([, included]) => included));
      edges.set(catalog, own);
    }
    for (const [first, ...rest] of findCycles(this.catalogs.values(), (catalog) => edges.get(catalog) ?? [])) {
      this.#problems.error("include-cycle", {
        message: `${quoted(first.catalog.name)} includes itself${rest[0] ? ` through ${quoted(rest[0].catalog.name)}` : ""}.`,
        at: first.span,
        related: rest.slice(0, 10).map(({ span }) => ["The cycle goes on here.", span]),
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
        for (const whole of withIncluded(catalog)) catalogs.add(whole);
        continue;
      }
      const key = value.slice(dot + 1);
      const known = withIncluded(catalog).flatMap((other) => other.errors);
      const error = known.find((other) => other.key === key);
      if (error) errors.add(error);
      else {
        const hint = this.#problems.speller.hint(
          key,
          known.map((other) => other.key),
          "Add it to the catalog, or remove it here.",
          `${catalog.name}.`,
        );
        this.#problems.error("unknown-error", {
          message: `${quoted(catalog.name)} has no error ${quoted(key)}.`,
          at: span,
          hint,
        });
      }
    }
    this.throws.set(field, {
      catalogs: [...catalogs],
      errors: [...errors].filter((error) => ![...catalogs].some(({ name }) => name === error.catalog)),
    });
  }
}

export function readCatalogs(types: Composition["types"], problems: Problems): ErrorModel {
  const { catalogs, throws, mentions } = new CatalogReader(types, problems);
  return { catalogs, throws, mentions };
}
