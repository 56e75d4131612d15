import type { FieldNode, InlineFragmentNode, SelectionNode } from "graphql";
import { LiteralChecker } from "../../compose/rules/literals.js";
import { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isRequired, publicFields, spanOf } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { Field, Literal, SchemaType } from "../../model/schema.js";
import { append, getOrCreate, indexByName } from "../../util/collections.js";
import { type SelectedField, type Selection, TYPENAME } from "./model.js";
import { compositeNamed, objectTypesOf, selectionOf } from "./selections.js";

/** A field that passed its checks, and the object types for which it is selected. */
interface PickedField {
  readonly node: FieldNode;
  readonly objects: readonly SchemaType[];
  readonly inner: readonly PickedField[];
}

function printArguments({ arguments: args = [] }: FieldNode): string {
  const texts = args.map(({ name, value }) => `${name.value}: ${printLiteral(value as Literal)}`).sort();
  return texts.length > 0 ? `(${texts.join(", ")})` : "";
}

/** Reads `select:`. What it reports it also leaves out, which is how an audience's selection loses what is limited. */
export class SelectReader {
  readonly #types: Composition["types"];
  readonly #problems: Diagnostics;
  readonly #publicFields = new Map<SchemaType, Map<string, Field>>();
  readonly #allFields = new Map<SchemaType, Map<string, Field>>();

  constructor(types: Composition["types"], diagnostics: Diagnostics) {
    this.#types = types;
    this.#problems = diagnostics;
  }

  read(nodes: readonly SelectionNode[], type: SchemaType): Selection {
    return this.#merge(this.#picks(nodes, type, objectTypesOf(this.#types, type)), type);
  }

  #refuse(node: { readonly loc?: unknown }, message: string, hint: string): [] {
    this.#problems.error("route-select", { message, at: spanOf(node), hint });
    return [];
  }

  #picks(nodes: readonly SelectionNode[], parent: SchemaType, objects: readonly SchemaType[]): PickedField[] {
    return nodes.flatMap((node) => {
      const [directive] = node.directives ?? [];
      if (directive) return this.#refuse(directive, "A route's selection takes no directives.", "Remove it.");
      if (node.kind === "Field") return this.#field(node, parent, objects);
      if (node.kind === "InlineFragment") return this.#fragment(node, parent, objects);
      return this.#refuse(node, "A route's selection has no named fragments.", "Write `... on Type { field }`.");
    });
  }

  #fragment(node: InlineFragmentNode, parent: SchemaType, objects: readonly SchemaType[]): PickedField[] {
    const name = node.typeCondition?.name.value ?? parent.name;
    const type = compositeNamed(this.#types, name);
    const covered = type && !type.hidden ? objectTypesOf(this.#types, type) : [];
    const possible = objectTypesOf(this.#types, parent);
    if (!type || (type !== parent && !covered.some((object) => possible.includes(object)))) {
      const names = possible.map((object) => object.name);
      return this.#refuse(
        node.typeCondition ?? node,
        `${quoted(parent.name)} is never ${quoted(name)}.`,
        this.#problems.suggester.hint(name, names, "Name one of the types that it can be."),
      );
    }
    const shared = objects.filter((object) => covered.includes(object));
    return this.#picks(node.selectionSet.selections, type, shared);
  }

  #field(node: FieldNode, parent: SchemaType, objects: readonly SchemaType[]): PickedField[] {
    const name = node.name.value;
    const fields = getOrCreate(this.#publicFields, parent, () => indexByName(publicFields(parent)));
    const field = fields.get(name);
    if (!field && name !== TYPENAME.key) {
      const otherwise = parent.kind === "object" ? "Remove it." : "Select it on a member: `... on Type { field }`.";
      const hint = this.#problems.suggester.hint(name, fields.keys(), otherwise);
      return this.#refuse(node.name, `${quoted(parent.name)} has no field ${quoted(name)}.`, hint);
    }
    if (node.alias?.value.startsWith("__"))
      return this.#refuse(node.alias, "An alias cannot start with two underscores.", "Choose another.");
    if (!this.#argumentsFit(node, field)) return [];
    const type = field && compositeNamed(this.#types, field.type.name);
    const nodes = node.selectionSet?.selections;
    if (type && !nodes)
      return this.#refuse(node.name, `${quoted(name)} needs a selection of its own.`, `Write \`${name} { … }\`.`);
    if (!type && nodes)
      return this.#refuse(node.name, `${quoted(name)} has no fields to select.`, "Remove the braces.");
    return [{ node, objects, inner: type && nodes ? this.#picks(nodes, type, objectTypesOf(this.#types, type)) : [] }];
  }

  #argumentsFit({ name: fieldName, arguments: given = [] }: FieldNode, field: Field | undefined): boolean {
    const args = field?.args ?? [];
    const left = new Map(args.map((arg) => [arg.name, arg]));
    for (const { name, value } of given) {
      const arg = left.get(name.value);
      if (!arg) {
        if (args.some((known) => known.name === name.value)) {
          this.#refuse(name, `${quoted(name.value)} is given twice.`, "Keep one of the two.");
        } else {
          const hint = this.#problems.suggester.hint(name.value, left.keys(), "Remove it.");
          this.#refuse(name, `${quoted(fieldName.value)} has no argument ${quoted(name.value)}.`, hint);
        }
        return false;
      }
      left.delete(name.value);
      const own = new Diagnostics();
      for (const into of [own, this.#problems]) new LiteralChecker(this.#types, into).check(value as Literal, arg.type);
      if (own.hasErrors) return false;
    }
    const missing = [...left.values()].find(isRequired);
    if (missing) {
      const hint = `Write \`${fieldName.value}(${missing.name}: …)\`.`;
      this.#refuse(fieldName, `${quoted(fieldName.value)} needs the argument ${quoted(missing.name)}.`, hint);
    }
    return !missing;
  }

  #merge(picks: readonly PickedField[], type: SchemaType): Selection {
    return selectionOf(this.#types, type, true, (object) => {
      const byKey = new Map<string, PickedField[]>();
      for (const pick of picks)
        if (pick.objects.includes(object)) append(byKey, (pick.node.alias ?? pick.node.name).value, pick);
      return [...byKey].flatMap(([key, alike]) => this.#selected(key, alike, object));
    });
  }

  #selected(key: string, picks: readonly PickedField[], object: SchemaType): SelectedField[] {
    const { node } = picks[0] as PickedField;
    const args = printArguments(node);
    const other = picks.find((pick) => pick.node.name.value !== node.name.value || printArguments(pick.node) !== args);
    if (other)
      return this.#refuse(
        other.node,
        `${quoted(key)} is selected in two different ways.`,
        "Give one of them an alias.",
      );
    // The object's own field may be narrower than its interface's.
    const field = getOrCreate(this.#allFields, object, () => indexByName(object.fields)).get(node.name.value);
    const type = field && compositeNamed(this.#types, field.type.name);
    const inner = picks.flatMap((pick) => pick.inner);
    return [{ key, field, args, selection: type && this.#merge(inner, type) }];
  }
}
