// Works out which types and fields one subgraph has: its modules' own, and what those need from other subgraphs.
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isExecutableLocation, markerOn, spanOf } from "../../model/elements.js";
import type { DirectiveDefinition, Element, Field, InputValue, SchemaType } from "../../model/schema.js";
import type { FieldSets } from "../federation/entities.js";
import { allSelections, type Selection } from "../federation/field-sets.js";
import { type RequiredFields, requiredFieldsOf } from "./required-fields.js";
import type { Subgraph } from "./settings.js";

/** What a subgraph has of one type. */
export interface TypePart {
  /** The fields that the subgraph can answer. Empty for a kind of type that is always copied whole. */
  readonly fields: Set<Field>;
  readonly externalFields: Set<Field>;
  readonly interfaces: Set<string>;
  /** True for an interface that one of the subgraph's fields returns. All its implementers are then there too. */
  isReturned: boolean;
}

/** The place where a subgraph needs a type. */
export interface TypeUse {
  readonly coordinate: string;
  readonly span: Span;
}

export class SubgraphContents {
  readonly subgraph: Subgraph;
  readonly parts = new Map<SchemaType, TypePart>();
  readonly directives = new Set<DirectiveDefinition>();
  readonly requiredFields = new Map<Field, RequiredFields>();
  /** For each type of another subgraph, the first place that needs it. */
  readonly foreignTypeUses = new Map<SchemaType, TypeUse>();
  readonly #whole: Composition;
  readonly #fieldSets: FieldSets;
  readonly #diagnostics: Diagnostics;
  /** A queue of steps, so that a long chain of types needs no recursion. */
  readonly #pending: (() => void)[] = [];

  constructor(whole: Composition, fieldSets: FieldSets, subgraph: Subgraph, diagnostics: Diagnostics) {
    this.subgraph = subgraph;
    this.#whole = whole;
    this.#fieldSets = fieldSets;
    this.#diagnostics = diagnostics;
    for (const type of whole.types.values()) {
      if (type.hidden) continue;
      if (!type.root && this.owns(type)) this.#add(type.name, { coordinate: type.name, span: type.span });
      for (const field of type.kind === "object" ? type.fields : [])
        if (this.owns(field) && !field.hidden && (type.root || !this.owns(type))) this.#addField(type, field);
      for (const link of type.kind === "object" ? type.interfaces : [])
        if (this.owns(link))
          this.#pending.push(() => this.#implement(type, link.name, { coordinate: type.name, span: link.span }));
    }
    for (const directive of whole.directives.values())
      if (directive.locations.some(isExecutableLocation)) this.#addDirective(directive);
    do for (const step of this.#pending.splice(0)) step();
    while (this.#pending.length > 0 || this.#completeInterfaces());
  }

  owns({ module }: Pick<Element, "module">): boolean {
    return this.subgraph.modules.has(module);
  }

  /** Adds a hidden field that another subgraph requires. Call it before the SDL is built. */
  provide({ parent, field }: Selection): void {
    if (!field.hidden || !this.owns(field)) return;
    this.#addField(parent, field);
    while (this.#pending.length > 0) for (const step of this.#pending.splice(0)) step();
  }

  /** An interface keeps the fields that all its implementers have here. A gateway asks each type for the others. */
  interfaceFieldsOf(type: SchemaType): Field[] {
    const implementers = [...this.parts].filter(
      ([other, { interfaces }]) => other.kind === "object" && interfaces.has(type.name),
    );
    return type.fields.filter(
      ({ name, hidden }) =>
        !hidden && implementers.every(([, { fields }]) => [...fields].some((field) => field.name === name)),
    );
  }

  #refuse(message: string, { span }: TypeUse, hint: string, type?: SchemaType): void {
    const related = type ? [[`The module ${quoted(type.module.name)} defines it here.`, type.span] as const] : [];
    this.#diagnostics.error("cannot-split", { message, at: span, related, hint });
  }

  #add(name: string, typeUse: TypeUse): TypePart | undefined {
    const type = this.#whole.types.get(name);
    if (!type) return undefined;
    const known = this.parts.get(type);
    if (known) return known;
    const part = {
      fields: new Set<Field>(),
      externalFields: new Set<Field>(),
      interfaces: new Set<string>(),
      isReturned: false,
    };
    this.parts.set(type, part);
    if (!type.root && !this.owns(type)) this.foreignTypeUses.set(type, typeUse);
    this.#pending.push(() => this.#fill(type, typeUse));
    return part;
  }

  #fill(type: SchemaType, typeUse: TypeUse): void {
    for (const element of [type, ...type.values]) this.#followUses(element);
    this.#followInputs(type.name, type.inputFields);
    if (type.kind === "union")
      for (const { name, span } of type.members)
        this.#add(name, this.owns(type) ? { coordinate: type.name, span } : typeUse);
    if (type.kind === "interface") for (const { name } of type.interfaces) this.#implement(type, name, typeUse);
    if (type.kind !== "object" || type.root) return;
    const keys = this.#fieldSets.keys.get(type);
    if (this.owns(type)) {
      const inKeys = new Set(keys?.flatMap(({ selections }) => selections.map(({ field }) => field)));
      for (const field of type.fields)
        if (this.owns(field) && (!field.hidden || inKeys.has(field))) this.#addField(type, field);
      for (const selection of allSelections(keys?.flatMap(({ selections }) => selections) ?? []))
        if (selection.field.hidden) this.#addField(selection.parent, selection.field);
    } else if (keys?.[0]) {
      for (const { parent, field } of allSelections(keys[0].selections)) this.#addField(parent, field);
    } else {
      this.#copyPlainType(type, typeUse);
    }
  }

  #copyPlainType(type: SchemaType, typeUse: TypeUse): void {
    const computed = type.fields.find(({ isData }) => !isData);
    if (!computed && !type.model) {
      for (const field of type.fields) if (!field.hidden) this.#addField(type, field);
      return;
    }
    const cause = computed ? `its field ${quoted(computed.name)} has a resolver` : "it has a model";
    this.#refuse(
      `${quoted(typeUse.coordinate)} takes ${quoted(type.name)} into the subgraph ${quoted(this.subgraph.name)}. That type needs a @key, because ${cause}.`,
      typeUse,
      `Add @key(fields: "${type.fields.find(({ name }) => name === "id")?.name ?? "…"}") to its definition, or put both modules in one subgraph.`,
      type,
    );
  }

  #addField(type: SchemaType, field: Field, isExternal = false): void {
    const typeUse = { coordinate: `${type.name}.${field.name}`, span: field.span };
    const part = this.#add(type.name, typeUse);
    if (!part || part.fields.has(field) || (isExternal && part.externalFields.has(field))) return;
    (isExternal ? part.externalFields : part.fields).add(field);
    this.#pending.push(() => {
      this.#followField(type, field);
      if (!isExternal && this.owns(field)) this.#checkOwnField(field, typeUse);
    });
  }

  #followField(type: SchemaType, field: Field): void {
    const coordinate = `${type.name}.${field.name}`;
    // In a copied type, errors are reported at the field that made the subgraph need the type.
    const typeUse = (!this.owns(field) && this.foreignTypeUses.get(type)) || { coordinate, span: field.type.span };
    this.#followUses(field);
    this.#followInputs(coordinate, field.args);
    const part = this.#add(field.type.name, typeUse);
    const result = this.#whole.types.get(field.type.name);
    if (result?.root && !result.fields.some((other) => this.owns(other)))
      this.#refuse(
        `${quoted(coordinate)} returns ${quoted(result.name)}, but the subgraph ${quoted(this.subgraph.name)} has none of its fields.`,
        typeUse,
        "Add one, or return another type.",
      );
    if (!part || result?.kind !== "interface" || part.isReturned) return;
    part.isReturned = true;
    for (const member of result.members.flatMap(({ name }) => this.#whole.types.get(name) ?? []))
      this.#implement(member, result.name, typeUse);
  }

  #checkOwnField(field: Field, typeUse: TypeUse): void {
    const origin = field.inheritedFrom;
    if (origin && !field.isData && !this.owns(origin.field))
      this.#refuse(
        `${quoted(typeUse.coordinate)} inherits its resolver from ${quoted(origin.type.name)}, which is in another subgraph.`,
        typeUse,
        "Declare the field on the type itself, and give it a resolver there.",
      );
    const row = this.#whole.types.get((field.writtenType ?? field.type).name);
    const isQueried =
      (field.writtenType || field.args.some(({ name }) => name === "filter")) &&
      row &&
      (markerOn(row, "filterable") || markerOn(row, "sortable"));
    if (row && isQueried && !this.owns(row) && this.#fieldSets.keys.has(row))
      this.#refuse(
        `${quoted(typeUse.coordinate)} filters or sorts ${quoted(row.name)}, of which the subgraph ${quoted(this.subgraph.name)} has only the key.`,
        typeUse,
        "Move the field to the type's subgraph, or return a plain list.",
        row,
      );
    if (this.#fieldSets.requires.has(field)) this.#addRequiredFields(field);
  }

  /** Whether the subgraph can answer the field without a gateway. */
  #isAtHand(type: SchemaType, field: Field): boolean {
    const [key] = this.#fieldSets.keys.get(type) ?? [];
    return this.owns(field) || (key ? key.selections.some((selection) => selection.field === field) : !this.owns(type));
  }

  #addRequiredFields(field: Field): void {
    const required = requiredFieldsOf(this.#fieldSets.requires, field, (type, other) => this.#isAtHand(type, other));
    this.requiredFields.set(field, required);
    for (const selection of allSelections(required.sent)) {
      if (selection.parent.kind === "object")
        this.#addField(selection.parent, selection.field, !this.#isAtHand(selection.parent, selection.field));
      else
        this.#refuse(
          "@requires cannot select an interface's field from another subgraph.",
          { coordinate: "", span: spanOf(selection.node) },
          "Select it in a fragment for each type: `... on Book { title }`.",
        );
    }
    for (const selection of required.computed) {
      if (selection.field.hidden) this.#addField(selection.parent, selection.field);
      for (const { parent, field: inner, node } of allSelections(selection.selections)) {
        const needsGateway =
          !this.#isAtHand(parent, inner) || parent.kind !== "object" || this.#fieldSets.requires.has(inner);
        if (!needsGateway) this.#addField(parent, inner);
        else
          this.#refuse(
            `@requires cannot get ${quoted(`${parent.name}.${inner.name}`)} through ${quoted(selection.field.name)}, which is in the same subgraph as the field that requires it.`,
            { coordinate: "", span: spanOf(node.name) },
            "Move the requiring field to a module of another subgraph.",
          );
      }
    }
  }

  #implement(type: SchemaType, name: string, typeUse: TypeUse): void {
    const implemented = this.#whole.types.get(name);
    if (!implemented || implemented.hidden) return;
    for (const other of [implemented, ...implemented.interfaces].filter(
      (link) => !this.#whole.types.get(link.name)?.hidden,
    )) {
      this.#add(type.name, typeUse)?.interfaces.add(other.name);
      this.#add(other.name, typeUse);
    }
  }

  /** Adds the types that the interfaces' fields need. Returns whether there is more to do. */
  #completeInterfaces(): boolean {
    for (const [type, part] of [...this.parts].filter(([{ kind }]) => kind === "interface")) {
      for (const field of this.interfaceFieldsOf(type).filter((other) => !part.fields.has(other))) {
        part.fields.add(field);
        this.#pending.push(() => this.#followField(type, field));
      }
    }
    return this.#pending.length > 0;
  }

  #followInputs(owner: string, values: readonly InputValue[]): void {
    for (const value of values) {
      this.#followUses(value);
      this.#add(value.type.name, { coordinate: owner, span: value.type.span });
    }
  }

  #followUses({ directives }: Element): void {
    for (const { name } of directives) this.#addDirective(this.#whole.directives.get(name));
  }

  #addDirective(directive: DirectiveDefinition | undefined): void {
    if (!directive || this.directives.has(directive)) return;
    this.directives.add(directive);
    this.#followInputs(`@${directive.name}`, directive.args);
  }
}
