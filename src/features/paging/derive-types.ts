import { reasonForResolver } from "../../compose/resolvers/resolver-needs.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { isNonNull, KIND_NOUNS, markerOn } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { Declaration, DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import { convertCase } from "../../util/letter-case.js";
import type { ComparableField, ItemType } from "./model.js";
import type { PreMergeSchema } from "./pre-merge-schema.js";
import {
  comparisonName,
  comparisonSdl,
  connectionSdl,
  declareAt,
  filterSdl,
  orderSdl,
  PAGE_INFO,
} from "./sdl-templates.js";

/** The part of a field's `orderBy` values before the direction. */
export function orderPrefixOf(fieldName: string): string {
  return convertCase("SCREAMING_SNAKE_CASE", fieldName);
}

const COMBINATORS = new Set(["and", "or", "not"]);

/**
 * The marker with this name that the type's own module put on the type. A marker from another module is ignored here,
 * because the check of `ownerOnlyMarkers` reports it.
 */
export function ownerMarker(type: SchemaType, name: string): DirectiveUse | undefined {
  const canHave = !type.root && (type.kind === "object" || type.kind === "interface");
  return canHave ? type.markers.find((use) => use.name === name && use.module === type.module) : undefined;
}

/** Derives each type's connection, filter and order, and the types that those share. */
export class DerivedTypes {
  readonly declarations: Declaration[] = [];
  readonly #shared = new Map<string, Declaration>();
  readonly #schema: PreMergeSchema;
  readonly #diagnostics: Diagnostics;

  constructor(schema: PreMergeSchema, diagnostics: Diagnostics) {
    this.#schema = schema;
    this.#diagnostics = diagnostics;
  }

  /** `cause` is the marker in the type's own module that requires the connection. */
  derive(type: SchemaType, cause: DirectiveUse): ItemType {
    const [filterable, sortable] = [ownerMarker(type, "filterable"), ownerMarker(type, "sortable")];
    const fields = filterable || sortable ? this.#schema.comparableFields(type) : [];
    const audiences = this.#schema.restrictions.get(type);
    const markers = audiences ? `@gqlx_audience(only: ${JSON.stringify(audiences)})` : "";
    const orders = sortable ? this.#sortFields(type, fields) : new Map<string, Field>();
    return {
      fields,
      connection: this.#connection(type, cause, markers),
      filter: filterable && this.#filter(type, filterable, markers, fields),
      order: sortable && this.#order(type, sortable, markers, orders),
      orderPrefixes: new Map([...orders].map(([prefix, { name }]) => [name, prefix])),
    };
  }

  #connection(type: SchemaType, cause: DirectiveUse, markers: string): string | undefined {
    const names = [`${type.name}Connection`, `${type.name}Edge`];
    if (names.filter((name) => !this.#checkNameIsFree(name, cause)).length > 0 || !this.#ensurePageInfo(cause))
      return undefined;
    for (const derived of this.#declare(cause, connectionSdl(type.name, markers))) {
      derived.isCore = type.isCore;
      for (const field of derived.fields) field.isLazy = field.name === "totalCount";
    }
    return names[0];
  }

  #ensurePageInfo(cause: DirectiveUse): boolean {
    const userDefined = this.#schema.types.get("PageInfo");
    if (!userDefined) {
      // If these fields took resolvers, one module's resolver map would depend on which other modules paginate.
      for (const field of this.#declareShared("PageInfo", cause, PAGE_INFO).fields) field.takesNoResolver = true;
      return true;
    }
    const reason = whyUnusableAsPageInfo(userDefined);
    if (!reason) return true;
    this.#diagnostics.error("duplicate-type", {
      message: `The generated connections cannot use this "PageInfo": ${reason}.`,
      at: userDefined.span,
      hint: "Remove or rename it, and gqlx generates its own. If you keep it, any extra field must be nullable or have a @resolver.",
    });
    return false;
  }

  #filter(
    type: SchemaType,
    use: DirectiveUse,
    markers: string,
    candidates: readonly ComparableField[],
  ): string | undefined {
    const name = `${type.name}Filter`;
    if (candidates.length === 0) return this.#warnNoUsableField(type, use);
    if (!this.#checkNameIsFree(name, use)) return undefined;
    const fields = candidates.filter((candidate) => {
      if (!COMBINATORS.has(candidate.field.name)) return this.#checkNameIsFree(comparisonName(candidate), use);
      this.#diagnostics.error("marker-use", {
        message: `${quoted(`${type.name}.${candidate.field.name}`)} cannot be used in a filter, because ${quoted(candidate.field.name)} is reserved for combining filters.`,
        at: candidate.field.span,
        related: [["The type is @filterable here.", use.span]],
        hint: `Rename the field. To keep its name in TypeScript, add @property(name: "${candidate.field.name}").`,
      });
      return false;
    });
    for (const candidate of fields)
      this.#declareShared(comparisonName(candidate), use, comparisonSdl(candidate, this.#schema.hasTextFilters));
    this.#declare(use, filterSdl(name, markers, fields));
    return name;
  }

  #sortFields(type: SchemaType, candidates: readonly ComparableField[]): Map<string, Field> {
    const orders = new Map<string, Field>();
    for (const { field, kind } of candidates) {
      // `_` is a common placeholder field. It would give `__ASC`, and GraphQL reserves names that start with `__`.
      if (kind === "json" || field.name === "_") continue;
      const prefix = orderPrefixOf(field.name);
      const first = orders.get(prefix);
      if (!first) orders.set(prefix, field);
      else {
        this.#diagnostics.error("marker-use", {
          message: `${quoted(first.name)} and ${quoted(field.name)} would both be ${prefix}_ASC in ${quoted(`${type.name}OrderBy`)}.`,
          at: field.span,
          related: [["The other is here.", first.span]],
          hint: "Rename one of the two fields, or add @resolver to one to leave it out of filters and sort orders.",
        });
      }
    }
    return orders;
  }

  #order(type: SchemaType, use: DirectiveUse, markers: string, orders: Map<string, Field>): string | undefined {
    const name = `${type.name}OrderBy`;
    if (orders.size === 0) return this.#warnNoUsableField(type, use);
    if (!this.#checkNameIsFree(name, use)) return undefined;
    this.#declare(use, orderSdl(name, markers, orders));
    return name;
  }

  #warnNoUsableField(type: SchemaType, use: DirectiveUse): undefined {
    this.#diagnostics.warn("marker-use", {
      message: `${quoted(type.name)} has no field that @${use.name} can use.`,
      at: use.span,
      hint: markerOn(type, "auth")
        ? "Fields with @auth are left out, and @auth on a type applies to all of them. Move @auth to the fields that return the type."
        : "Only scalar and enum data fields can be used, and only those without @hidden, @auth or @audience.",
    });
  }

  #checkNameIsFree(name: string, cause: DirectiveUse): boolean {
    const other = this.#schema.types.get(name);
    if (!other) return true;
    this.#diagnostics.error("duplicate-type", {
      message: `${quoted(name)} is defined here, but @${cause.name} generates a type with the same name.`,
      at: other.span,
      related: [["The directive is here.", cause.span]],
      hint: "Rename this type or remove it. To add to the generated type, use `extend`.",
    });
    return false;
  }

  #declare(cause: DirectiveUse, sdl: string): Declaration[] {
    const declarations = declareAt(cause, sdl, this.#diagnostics);
    this.declarations.push(...declarations);
    return declarations;
  }

  /**
   * Declares a shared type once. Every module that needs the type becomes a co-owner, so that the type creates no
   * dependency between packages.
   */
  #declareShared(name: string, cause: DirectiveUse, sdl: string): Declaration {
    const shared = this.#shared.get(name) ?? (this.#declare(cause, sdl)[0] as Declaration);
    this.#shared.set(name, shared);
    if (shared.module !== cause.module && !shared.coOwners.includes(cause.module)) shared.coOwners.push(cause.module);
    return shared;
  }
}

/** The fields of `pageInfo` that `paginate` returns, and the types that a project may declare for each. */
const PAGE_INFO_FIELDS = new Map([
  ["hasNextPage", ["Boolean!", "Boolean"]],
  ["hasPreviousPage", ["Boolean!", "Boolean"]],
  ["startCursor", ["String"]],
  ["endCursor", ["String"]],
]);

/** Why connections cannot use the project's own `PageInfo` type, or undefined if they can. */
function whyUnusableAsPageInfo(type: SchemaType): string | undefined {
  if (type.kind !== "object") return `it is ${KIND_NOUNS[type.kind]}`;
  if (markerOn(type, "hidden")) return "it is hidden";
  const data = type.fields.filter((field) => !reasonForResolver(type, field));
  if ([type, ...data].some((element) => markerOn(element, "property"))) return "it renames properties";
  for (const { name, type: fieldType } of data) {
    const allowedTypes = PAGE_INFO_FIELDS.get(name);
    if (allowedTypes && !allowedTypes.includes(printType(fieldType)))
      return `\`${name}\` is not of type \`${allowedTypes[0]}\``;
    if (!allowedTypes && isNonNull(fieldType)) return `gqlx has no value for its non-null field \`${name}\``;
  }
  return undefined;
}
