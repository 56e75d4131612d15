import type { FieldNode, InlineFragmentNode, SelectionNode } from "graphql";
import { LiteralChecker } from "../../compose/rules/literals.js";
import { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isRequired, publicFields, spanOf } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { Field, Literal, SchemaType } from "../../model/schema.js";
import { append, getOrCreate, indexByName } from "../../util/collections.js";
import { compositeType, objectTypesOf, selectionOf } from "./build-selection.js";
import { type SelectedField, type Selection, TYPENAME } from "./model.js";

/** A valid field of `select:`, and the object types for which it is selected. */
interface CheckedField {
  readonly node: FieldNode;
  readonly objects: readonly SchemaType[];
  readonly inner: readonly CheckedField[];
}

function printArguments({ arguments: args = [] }: FieldNode): string {
  const texts = args.map(({ name, value }) => `${name.value}: ${printLiteral(value as Literal)}`).sort();
  return texts.length > 0 ? `(${texts.join(", ")})` : "";
}

/**
 * Validates `select:` and converts it to a `Selection`. A field that is reported is also left out, which is how an
 * audience's selection drops the fields that the audience cannot see.
 */
export class SelectReader {
  readonly #types: Composition["types"];
  readonly #diagnostics: Diagnostics;
  readonly #publicFields = new Map<SchemaType, Map<string, Field>>();
  readonly #allFields = new Map<SchemaType, Map<string, Field>>();

  constructor(types: Composition["types"], diagnostics: Diagnostics) {
    this.#types = types;
    this.#diagnostics = diagnostics;
  }

  read(nodes: readonly SelectionNode[], type: SchemaType): Selection {
    return this.#merge(this.#checkSelections(nodes, type, objectTypesOf(this.#types, type)), type);
  }

  #report(node: { readonly loc?: unknown }, message: string, hint: string): [] {
    this.#diagnostics.error("route-select", { message, at: spanOf(node), hint });
    return [];
  }

  #checkSelections(
    nodes: readonly SelectionNode[],
    parent: SchemaType,
    objects: readonly SchemaType[],
  ): CheckedField[] {
    return nodes.flatMap((node) => {
      const [directive] = node.directives ?? [];
      if (directive) return this.#report(directive, "A route's selection cannot use directives.", "Remove it.");
      if (node.kind === "Field") return this.#checkField(node, parent, objects);
      if (node.kind === "InlineFragment") return this.#checkFragment(node, parent, objects);
      return this.#report(node, "A route's selection cannot use named fragments.", "Write `... on Type { field }`.");
    });
  }

  #checkFragment(node: InlineFragmentNode, parent: SchemaType, objects: readonly SchemaType[]): CheckedField[] {
    const name = node.typeCondition?.name.value ?? parent.name;
    const type = compositeType(this.#types, name);
    const matching = type && !type.hidden ? objectTypesOf(this.#types, type) : [];
    const possible = objectTypesOf(this.#types, parent);
    if (!type || (type !== parent && !matching.some((object) => possible.includes(object)))) {
      const names = possible.map((object) => object.name);
      return this.#report(
        node.typeCondition ?? node,
        `A value of type ${quoted(parent.name)} can never be of type ${quoted(name)}.`,
        this.#diagnostics.suggester.hint(name, names, "Use one of its possible types."),
      );
    }
    const shared = objects.filter((object) => matching.includes(object));
    return this.#checkSelections(node.selectionSet.selections, type, shared);
  }

  #checkField(node: FieldNode, parent: SchemaType, objects: readonly SchemaType[]): CheckedField[] {
    const name = node.name.value;
    const fields = getOrCreate(this.#publicFields, parent, () => indexByName(publicFields(parent)));
    const field = fields.get(name);
    if (!field && name !== TYPENAME.key) {
      const fallbackHint = parent.kind === "object" ? "Remove it." : "Select it on a member: `... on Type { field }`.";
      const hint = this.#diagnostics.suggester.hint(name, fields.keys(), fallbackHint);
      return this.#report(node.name, `${quoted(parent.name)} has no field ${quoted(name)}.`, hint);
    }
    if (node.alias?.value.startsWith("__"))
      return this.#report(node.alias, "An alias cannot start with two underscores.", "Choose another.");
    if (!this.#checkArguments(node, field)) return [];
    const type = field && compositeType(this.#types, field.type.name);
    const nodes = node.selectionSet?.selections;
    if (type && !nodes)
      return this.#report(node.name, `${quoted(name)} needs a selection of its own.`, `Write \`${name} { … }\`.`);
    if (!type && nodes)
      return this.#report(node.name, `${quoted(name)} has no fields to select.`, "Remove the braces.");
    return [
      {
        node,
        objects,
        inner: type && nodes ? this.#checkSelections(nodes, type, objectTypesOf(this.#types, type)) : [],
      },
    ];
  }

  #checkArguments({ name: fieldName, arguments: given = [] }: FieldNode, field: Field | undefined): boolean {
    const args = field?.args ?? [];
    const remaining = new Map(args.map((arg) => [arg.name, arg]));
    for (const { name, value } of given) {
      const arg = remaining.get(name.value);
      if (!arg) {
        if (args.some((known) => known.name === name.value)) {
          this.#report(name, `${quoted(name.value)} is given twice.`, "Keep one of the two.");
        } else {
          const hint = this.#diagnostics.suggester.hint(name.value, remaining.keys(), "Remove it.");
          this.#report(name, `${quoted(fieldName.value)} has no argument ${quoted(name.value)}.`, hint);
        }
        return false;
      }
      remaining.delete(name.value);
      const literalDiagnostics = new Diagnostics();
      for (const into of [literalDiagnostics, this.#diagnostics])
        new LiteralChecker(this.#types, into).check(value as Literal, arg.type);
      if (literalDiagnostics.hasErrors) return false;
    }
    const missing = [...remaining.values()].find(isRequired);
    if (missing) {
      const hint = `Write \`${fieldName.value}(${missing.name}: …)\`.`;
      this.#report(fieldName, `${quoted(fieldName.value)} needs the argument ${quoted(missing.name)}.`, hint);
    }
    return !missing;
  }

  #merge(checkedFields: readonly CheckedField[], type: SchemaType): Selection {
    return selectionOf(this.#types, type, true, (object) => {
      const byKey = new Map<string, CheckedField[]>();
      for (const checked of checkedFields)
        if (checked.objects.includes(object)) append(byKey, (checked.node.alias ?? checked.node.name).value, checked);
      return [...byKey].flatMap(([key, sameKey]) => this.#mergeField(key, sameKey, object));
    });
  }

  #mergeField(key: string, checkedFields: readonly CheckedField[], object: SchemaType): SelectedField[] {
    const { node } = checkedFields[0] as CheckedField;
    const args = printArguments(node);
    const other = checkedFields.find(
      (checked) => checked.node.name.value !== node.name.value || printArguments(checked.node) !== args,
    );
    if (other)
      return this.#report(
        other.node,
        `${quoted(key)} is selected in two different ways.`,
        "Give one of them an alias.",
      );
    // Look the field up on the object type, where its type may be narrower than on the interface.
    const field = getOrCreate(this.#allFields, object, () => indexByName(object.fields)).get(node.name.value);
    const type = field && compositeType(this.#types, field.type.name);
    const inner = checkedFields.flatMap((checked) => checked.inner);
    return [{ key, field, args, selection: type && this.#merge(inner, type) }];
  }
}
