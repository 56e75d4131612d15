import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { markerOn } from "../../model/elements.js";
import type { Declaration, DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import { inCase } from "../../util/letter-case.js";
import type { Covered, Listed } from "./model.js";
import { whyUnfit } from "./page-info.js";
import type { PreMergeSchema } from "./pre-merge-schema.js";
import { comparisonName, comparisonSdl, connectionSdl, declareAt, filterSdl, orderSdl, PAGE_INFO } from "./sdl.js";

const COMBINATORS = new Set(["and", "or", "not"]);

/** The owner's marker. One that another module wrote is reported with the other type markers. */
export function ownMarker(type: SchemaType, name: string): DirectiveUse | undefined {
  const canHave = !type.root && (type.kind === "object" || type.kind === "interface");
  return canHave ? type.markers.find((use) => use.name === name && use.module === type.module) : undefined;
}

/** Derives each type's connection, filter and order, and the types that those share. */
export class DerivedTypes {
  readonly declarations: Declaration[] = [];
  readonly #shared = new Map<string, Declaration>();
  readonly #survey: PreMergeSchema;
  readonly #problems: Diagnostics;

  constructor(survey: PreMergeSchema, diagnostics: Diagnostics) {
    this.#survey = survey;
    this.#problems = diagnostics;
  }

  /** `cause` is the marker, in the type's own module, that asks for the connection. */
  derive(type: SchemaType, cause: DirectiveUse): Listed {
    const [filterable, sortable] = [ownMarker(type, "filterable"), ownMarker(type, "sortable")];
    const fields = filterable || sortable ? this.#survey.coveredFields(type) : [];
    const only = this.#survey.restrictions.get(type);
    const markers = only ? `@gqlx_audience(only: ${JSON.stringify(only)})` : "";
    const orders = sortable ? this.#orders(type, fields) : new Map<string, Field>();
    return {
      fields,
      connection: this.#connection(type, cause, markers),
      filter: filterable && this.#filter(type, filterable, markers, fields),
      order: sortable && this.#order(type, sortable, markers, orders),
      orderNames: new Map([...orders].map(([stem, { name }]) => [name, stem])),
    };
  }

  #connection(type: SchemaType, cause: DirectiveUse, markers: string): string | undefined {
    const names = [`${type.name}Connection`, `${type.name}Edge`];
    if (names.filter((name) => !this.#isFree(name, cause)).length > 0 || !this.#pageInfo(cause)) return undefined;
    for (const derived of this.#declare(cause, connectionSdl(type.name, markers))) {
      derived.isCore = type.isCore;
      for (const field of derived.fields) field.isLazy = field.name === "totalCount";
    }
    return names[0];
  }

  #pageInfo(cause: DirectiveUse): boolean {
    const own = this.#survey.types.get("PageInfo");
    if (!own) {
      // Or else one module's resolver map would depend on which others have lists.
      for (const field of this.#share("PageInfo", cause, PAGE_INFO).fields) field.takesNoResolver = true;
      return true;
    }
    const reason = whyUnfit(own);
    if (!reason) return true;
    this.#problems.error("duplicate-type", {
      message: `Derived connections cannot use this "PageInfo": ${reason}.`,
      at: own.span,
      hint: "Remove it to get the derived one, or rename it. A field that you add must be nullable or have a @resolver.",
    });
    return false;
  }

  #filter(type: SchemaType, use: DirectiveUse, markers: string, covered: readonly Covered[]): string | undefined {
    const name = `${type.name}Filter`;
    if (covered.length === 0) return this.#warnOfNoField(type, use);
    if (!this.#isFree(name, use)) return undefined;
    const fields = covered.filter((one) => {
      if (!COMBINATORS.has(one.field.name)) return this.#isFree(comparisonName(one), use);
      this.#problems.error("marker-use", {
        message: `${quoted(`${type.name}.${one.field.name}`)} cannot be filtered by: ${quoted(one.field.name)} combines filters.`,
        at: one.field.span,
        related: [["The type is @filterable here.", use.span]],
        hint: `Rename the field. With @property(name: "${one.field.name}") its value stays as it is.`,
      });
      return false;
    });
    for (const one of fields) this.#share(comparisonName(one), use, comparisonSdl(one));
    this.#declare(use, filterSdl(name, markers, fields));
    return name;
  }

  #orders(type: SchemaType, covered: readonly Covered[]): Map<string, Field> {
    const orders = new Map<string, Field>();
    for (const { field, kind } of covered) {
      // `_` is the usual placeholder, and GraphQL reserves a name such as `__ASC`.
      if (kind === "json" || field.name === "_") continue;
      const stem = inCase("SCREAMING_SNAKE_CASE", field.name);
      const first = orders.get(stem);
      if (!first) orders.set(stem, field);
      else {
        this.#problems.error("marker-use", {
          message: `${quoted(first.name)} and ${quoted(field.name)} would both be ${stem}_ASC in ${quoted(`${type.name}OrderBy`)}.`,
          at: field.span,
          related: [["The other is here.", first.span]],
          hint: "Rename one of the two, or mark it @resolver, which leaves it out of filters and orders.",
        });
      }
    }
    return orders;
  }

  #order(type: SchemaType, use: DirectiveUse, markers: string, orders: Map<string, Field>): string | undefined {
    const name = `${type.name}OrderBy`;
    if (orders.size === 0) return this.#warnOfNoField(type, use);
    if (!this.#isFree(name, use)) return undefined;
    this.#declare(use, orderSdl(name, markers, orders));
    return name;
  }

  #warnOfNoField(type: SchemaType, use: DirectiveUse): undefined {
    this.#problems.warn("marker-use", {
      message: `@${use.name} finds no field of ${quoted(type.name)} that it can cover.`,
      at: use.span,
      hint: markerOn(type, "auth")
        ? "@auth on the type guards all its fields. Guard the fields that return the type instead."
        : "It covers scalar and enum data fields without @hidden, @auth or @audience.",
    });
  }

  #isFree(name: string, cause: DirectiveUse): boolean {
    const other = this.#survey.types.get(name);
    if (!other) return true;
    this.#problems.error("duplicate-type", {
      message: `${quoted(name)} is defined here, but @${cause.name} derives a type of that name.`,
      at: other.span,
      related: [["The marker is here.", cause.span]],
      hint: "Rename this type or remove it. To add to the derived type, use `extend`.",
    });
    return false;
  }

  #declare(cause: DirectiveUse, sdl: string): Declaration[] {
    const declarations = declareAt(cause, sdl, this.#problems);
    this.declarations.push(...declarations);
    return declarations;
  }

  /** Each module that needs a shared type owns it too, so that no package comes to depend on another for it. */
  #share(name: string, cause: DirectiveUse, sdl: string): Declaration {
    const shared = this.#shared.get(name) ?? (this.#declare(cause, sdl)[0] as Declaration);
    this.#shared.set(name, shared);
    if (shared.module !== cause.module && !shared.coOwners.includes(cause.module)) shared.coOwners.push(cause.module);
    return shared;
  }
}
