import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { directiveOn, isRequired, KEYWORDS, kindOf } from "../../model/elements.js";
import { describeFieldType, printFieldSignature, printInputSignature, printType } from "../../model/print.js";
import type { Field, SchemaType, TypeLink, TypeRef } from "../../model/schema.js";
import { isSubtype } from "../../model/subtypes.js";
import { indexByName } from "../../util/collections.js";
import type { RuleContext } from "./rule.js";

/** A type's field beside the interface's field that it implements. */
interface FieldPair {
  readonly type: SchemaType;
  readonly field: Field;
  readonly interfaceType: SchemaType;
  readonly expected: Field;
}

function checkField(context: RuleContext, { type, field, interfaceType, expected }: FieldPair): void {
  function mismatch(reason: string, at: Span, hint: string): void {
    context.diagnostics.error("interface-mismatch", {
      message: `${quoted(`${type.name}.${field.name}`)} ${reason}.`,
      at,
      related: [[`The interface ${quoted(interfaceType.name)} declares it here.`, expected.span]],
      hint,
    });
  }
  const areKnown = (a: TypeRef, b: TypeRef): boolean =>
    kindOf(context, a.name) !== undefined && kindOf(context, b.name) !== undefined;

  if (!isSubtype(context.types, field.type, expected.type) && areKnown(field.type, expected.type)) {
    mismatch(
      `is ${describeFieldType(field)}, where its interface has ${describeFieldType(expected)}`,
      field.type.span,
      `Make it ${describeFieldType(expected)} or a subtype of that.`,
    );
  }
  if (field.hidden && !expected.hidden && !interfaceType.hidden && !type.hidden) {
    mismatch("is hidden, but its interface shows it", field.span, "Hide it on both, or on neither.");
  }
  const isOnlyDeprecatedHere = directiveOn(field, "deprecated") && !directiveOn(expected, "deprecated");
  if (
    isOnlyDeprecatedHere &&
    context.project.graphqlMajor > 16 &&
    !expected.hidden &&
    !interfaceType.hidden &&
    !type.hidden
  ) {
    mismatch(
      "is deprecated and its interface's field is not, which graphql 17 refuses",
      field.span,
      "Deprecate both, or neither.",
    );
  }
  if (field.args.length + expected.args.length === 0) return;

  const unmatched = indexByName(field.args);
  for (const expectedArg of indexByName(expected.args).values()) {
    const arg = unmatched.get(expectedArg.name);
    unmatched.delete(expectedArg.name);
    if (!arg) {
      mismatch(
        `lacks the argument ${quoted(expectedArg.name)} of its interface`,
        field.span,
        `Add \`${printInputSignature(expectedArg)}\`.`,
      );
    } else if (printType(arg.type) !== printType(expectedArg.type) && areKnown(arg.type, expectedArg.type)) {
      const reason = `takes ${quoted(arg.name)} as \`${printType(arg.type)}\`, where its interface has \`${printType(expectedArg.type)}\``;
      mismatch(reason, arg.type.span, "Give the argument exactly the interface's type.");
    }
  }
  for (const arg of unmatched.values()) {
    if (!isRequired(arg)) continue;
    mismatch(
      `requires the argument ${quoted(arg.name)}, which its interface does not have`,
      arg.span,
      "Make it nullable, or give it a default.",
    );
  }
}

function checkAncestors(
  { types, diagnostics }: RuleContext,
  type: SchemaType,
  link: TypeLink,
  interfaceType: SchemaType,
  listed: ReadonlySet<string>,
): void {
  if (
    interfaceType === type ||
    interfaceType.interfaces.some(({ name }) => name === type.name && type.kind === "interface")
  ) {
    const message = `${quoted(type.name)} implements itself${interfaceType === type ? "" : ` through ${quoted(interfaceType.name)}`}.`;
    diagnostics.error("interface-mismatch", {
      message,
      at: link.span,
      hint: "Remove one `implements` from the cycle.",
    });
    return;
  }
  for (const ancestor of interfaceType.interfaces) {
    if (listed.has(ancestor.name) || types.get(ancestor.name)?.kind !== "interface") continue;
    diagnostics.error("interface-mismatch", {
      message: `${quoted(type.name)} must also implement ${quoted(ancestor.name)}, because ${quoted(interfaceType.name)} does.`,
      at: link.span,
      related: [["That is declared here.", ancestor.span]],
      hint: `Add \`& ${ancestor.name}\`.`,
    });
  }
}

function reportMissing(
  { diagnostics }: RuleContext,
  { type, interfaceType, expected }: Omit<FieldPair, "field">,
  link: TypeLink,
): void {
  const signature = printFieldSignature(expected) + (expected.hidden ? " @hidden" : "");
  const isAddedByThirdModule = expected.module !== interfaceType.module && expected.module !== link.module;
  const add = isAddedByThirdModule
    ? `Add \`extend ${KEYWORDS[type.kind]} ${type.name} { ${signature} }\` to the module ${quoted(expected.module.name)}`
    : `Add \`${signature}\``;
  diagnostics.error("interface-mismatch", {
    message: `${quoted(type.name)} lacks the field ${quoted(expected.name)} of its interface ${quoted(interfaceType.name)}.`,
    at: link.span,
    related: [["The interface declares it here.", expected.span]],
    hint: type.kind === "object" ? `${add}, or mark ${quoted(type.name)} @inherit.` : `${add}.`,
  });
}

export function implementations(context: RuleContext): void {
  for (const type of context.types.values()) {
    if (type.interfaces.length === 0) continue;
    const fields = indexByName(type.fields);
    const listed = new Set(type.interfaces.map(({ name }) => name));
    for (const link of type.interfaces) {
      const interfaceType = context.types.get(link.name);
      if (interfaceType?.kind !== "interface") continue;
      checkAncestors(context, type, link, interfaceType, listed);
      for (const expected of interfaceType.fields) {
        const field = fields.get(expected.name);
        if (field) checkField(context, { type, field, interfaceType, expected });
        else reportMissing(context, { type, interfaceType, expected }, link);
      }
    }
  }
}
