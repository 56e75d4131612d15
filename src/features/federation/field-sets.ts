// Parses and checks the `fields` of `@key`, `@requires` and `@provides`.
import { type DefinitionNode, type FieldNode, Kind, print, type SelectionSetNode } from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import { LiteralChecker } from "../../compose/rules/literals.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isAbstract, isRequired, spanOf, stringArgument } from "../../model/elements.js";
import type { DirectiveUse, Field, Literal, SchemaType, SelectedField } from "../../model/schema.js";
import { MAX_FIELD_SET_LENGTH } from "../../util/size-limits.js";
import { sourceOfString } from "../http/source-of-string.js";

export interface Selection {
  readonly parent: SchemaType;
  readonly field: Field;
  readonly node: FieldNode;
  /** True inside a fragment that applies only to some of the values. */
  readonly isConditional: boolean;
  readonly selections: readonly Selection[];
}

export interface FieldSet {
  readonly use: DirectiveUse;
  /** As one line. */
  readonly text: string;
  readonly selections: readonly Selection[];
}

export function oneLine(node: SelectionSetNode | FieldNode): string {
  const text = print(node).replace(/\n\s*/g, " ");
  return node.kind === Kind.FIELD ? text : text.slice("{ ".length, -" }".length);
}

export function allSelections(selections: readonly Selection[]): Selection[] {
  return selections.flatMap((selection) => [selection, ...allSelections(selection.selections)]);
}

/** The selections as the generated types need them. A field that is selected twice appears once. */
export function selectedFieldsOf(selections: readonly Selection[]): SelectedField[] {
  const properties = [...new Set(selections.map(({ field }) => field.property))];
  return properties.flatMap((property) => {
    const same = selections.filter(({ field }) => field.property === property);
    const fields = selectedFieldsOf(same.flatMap((selection) => selection.selections));
    return same[0]
      ? { property, type: same[0].field.type, isConditional: same.every(({ isConditional }) => isConditional), fields }
      : [];
  });
}

export class FieldSetChecker {
  readonly #types: Composition["types"];
  readonly #diagnostics: Diagnostics;

  constructor(types: Composition["types"], diagnostics: Diagnostics) {
    this.#types = types;
    this.#diagnostics = diagnostics;
  }

  /** Returns undefined after an error. A missing or malformed argument is reported with the directive's other mistakes. */
  read(use: DirectiveUse, type: SchemaType, isKey: boolean): FieldSet | undefined {
    const argument = stringArgument(use, "fields");
    if (!argument) return undefined;
    const inner = sourceOfString(argument);
    if (inner.body.length > MAX_FIELD_SET_LENGTH) {
      this.#diagnostics.error("limit", {
        message: `This field set has more than ${MAX_FIELD_SET_LENGTH.toLocaleString("en")} characters, which is the limit.`,
        at: use.span,
        hint: "Select fewer fields. The gateway sends all of them with each reference.",
      });
      return undefined;
    }
    const origin = {
      source: inner,
      offsetOf: (at: number): number => Math.min(Math.max(at - 1, 0), inner.body.length),
    };
    const definitions: DefinitionNode[] = [];
    const reportCount = this.#diagnostics.reportCount;
    const hint = 'Write the fields as in a query, without the outer braces: "id" or "depot { code } slot".';
    parseFile(
      new SdlParser({ ...inner, body: `{${inner.body}\n}`, origin }),
      (node) => definitions.push(node),
      this.#diagnostics,
      hint,
    );
    const [operation, extra] = definitions;
    if (extra) this.#report("This brace closes nothing.", argument.span, hint);
    if (operation?.kind !== Kind.OPERATION_DEFINITION || extra) return undefined;
    const selections = this.#check(operation.selectionSet, type, isKey, false);
    return this.#diagnostics.reportCount === reportCount
      ? { use, text: oneLine(operation.selectionSet), selections }
      : undefined;
  }

  #report(message: string, at: Span, hint: string): [] {
    this.#diagnostics.error("field-set", { message, at, hint });
    return [];
  }

  #check({ selections }: SelectionSetNode, parent: SchemaType, isKey: boolean, isConditional: boolean): Selection[] {
    return selections.flatMap((node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD || node.directives?.length || (node.kind === Kind.FIELD && node.alias))
        return this.#report(
          "A field set cannot have aliases, directives or named fragments.",
          spanOf(node),
          "Write only the fields.",
        );
      if (node.kind === Kind.FIELD)
        return node.name.value === "__typename" ? [] : this.#checkField(node, parent, isKey, isConditional);
      const name = node.typeCondition?.name.value ?? parent.name;
      const condition = this.#types.get(name);
      const objectsOf = (type: SchemaType): string[] =>
        isAbstract(type) ? type.members.map((member) => member.name) : [type.name];
      if (
        condition &&
        (condition === parent || objectsOf(condition).some((object) => objectsOf(parent).includes(object)))
      )
        return this.#check(
          node.selectionSet,
          condition,
          isKey,
          isConditional || (condition !== parent && isAbstract(parent)),
        );
      const hint = this.#diagnostics.suggester.hint(name, objectsOf(parent), "Name one of its possible types.");
      return this.#report(
        `A value of ${quoted(parent.name)} is never a ${quoted(name)}.`,
        spanOf(node.typeCondition ?? node),
        hint,
      );
    });
  }

  #checkField(node: FieldNode, parent: SchemaType, isKey: boolean, isConditional: boolean): Selection[] {
    const at = spanOf(node.name);
    const names = parent.fields.map(({ name }) => name);
    const field = parent.fields[names.indexOf(node.name.value)];
    if (!field) {
      const hint = this.#diagnostics.suggester.hint(
        node.name.value,
        names,
        "Declare the field, or remove it from the field set.",
      );
      return this.#report(`${quoted(parent.name)} has no field ${quoted(node.name.value)}.`, at, hint);
    }
    const coordinate = quoted(`${parent.name}.${field.name}`);
    const type = this.#types.get(field.type.name);
    const composite = type && (type.kind === "object" || isAbstract(type)) ? type : undefined;
    if (isKey && (field.args.length > 0 || (composite && isAbstract(composite))))
      return this.#report(
        `${coordinate} cannot be part of a key.`,
        at,
        "A key's field has no arguments, and is not an interface or a union.",
      );
    this.#checkArguments(node, field, coordinate);
    if (composite && !node.selectionSet)
      return this.#report(`${coordinate} needs a selection of its fields.`, at, `Write \`${field.name} { … }\`.`);
    if (!composite && node.selectionSet)
      return this.#report(`${coordinate} has no fields to select.`, at, "Remove the braces.");
    const selections = composite && node.selectionSet ? this.#check(node.selectionSet, composite, isKey, false) : [];
    return [{ parent, field, node, isConditional, selections }];
  }

  #checkArguments({ arguments: given = [], name }: FieldNode, field: Field, coordinate: string): void {
    const names = field.args.map((arg) => arg.name);
    for (const argument of given) {
      const declared = field.args[names.indexOf(argument.name.value)];
      const hint = this.#diagnostics.suggester.hint(argument.name.value, names, "Remove it.");
      if (!declared)
        this.#report(`${coordinate} has no argument ${quoted(argument.name.value)}.`, spanOf(argument.name), hint);
      else if (
        print(argument.value)
          .replace(/"(\\.|[^"\\])*"/g, "")
          .includes("$")
      )
        this.#report("A field set cannot use a variable.", spanOf(argument.value), "Write the value itself.");
      else new LiteralChecker(this.#types, this.#diagnostics).check(argument.value as Literal, declared.type);
    }
    for (const arg of field.args.filter(
      (other) => isRequired(other) && !given.some((argument) => argument.name.value === other.name),
    ))
      this.#report(
        `${coordinate} needs the argument ${quoted(arg.name)}.`,
        spanOf(name),
        "Give it a value in the field set.",
      );
  }
}
