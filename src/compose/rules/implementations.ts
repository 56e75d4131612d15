import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { directiveOn, isRequired, KEYWORDS, kindOf } from "../../model/elements.js";
import { describeFieldType, printFieldSignature, printInputSignature, printType } from "../../model/print.js";
import type { Field, SchemaType, TypeLink, TypeRef } from "../../model/schema.js";
import { isSubtype } from "../../model/subtypes.js";
import { indexByName } from "../../util/collections.js";
import type { RuleContext } from "./rule.js";

/** A type's field beside the interface's field that it implements. */
interface Pair {
  readonly type: SchemaType;
  readonly field: Field;
  readonly parent: SchemaType;
  readonly wanted: Field;
}

function checkField(context: RuleContext, { type, field, parent, wanted }: Pair): void {
  function mismatch(fault: string, at: Span, hint: string): void {
    context.diagnostics.error("interface-mismatch", {
      message: `${quoted(`${type.name}.${field.name}`)} ${fault}.`,
      at,
      related: [[`The interface ${quoted(parent.name)} declares it here.`, wanted.span]],
      hint,
    });
  }
  const areKnown = (a: TypeRef, b: TypeRef): boolean =>
    kindOf(context, a.name) !== undefined && kindOf(context, b.name) !== undefined;

  if (!isSubtype(context.types, field.type, wanted.type) && areKnown(field.type, wanted.type)) {
    mismatch(
      `is ${describeFieldType(field)}, where its interface has ${describeFieldType(wanted)}`,
      field.type.span,
      `Make it ${describeFieldType(wanted)} or a subtype of that.`,
    );
  }
  if (field.hidden && !wanted.hidden && !parent.hidden && !type.hidden) {
    mismatch("is hidden, but its interface shows it", field.span, "Hide it on both, or on neither.");
  }
  const isDeprecatedAlone = directiveOn(field, "deprecated") && !directiveOn(wanted, "deprecated");
  if (isDeprecatedAlone && context.project.graphqlMajor > 16 && !wanted.hidden && !parent.hidden && !type.hidden) {
    mismatch(
      "is deprecated and its interface's field is not, which graphql 17 refuses",
      field.span,
      "Deprecate both, or neither.",
    );
  }
  if (field.args.length + wanted.args.length === 0) return;

  const unmatched = indexByName(field.args);
  for (const wantedArg of indexByName(wanted.args).values()) {
    const arg = unmatched.get(wantedArg.name);
    unmatched.delete(wantedArg.name);
    if (!arg) {
      mismatch(
        `lacks the argument ${quoted(wantedArg.name)} of its interface`,
        field.span,
        `Add \`${printInputSignature(wantedArg)}\`.`,
      );
    } else if (printType(arg.type) !== printType(wantedArg.type) && areKnown(arg.type, wantedArg.type)) {
      const fault = `takes ${quoted(arg.name)} as \`${printType(arg.type)}\`, where its interface has \`${printType(wantedArg.type)}\``;
      mismatch(fault, arg.type.span, "Give the argument exactly the interface's type.");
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
  parent: SchemaType,
  listed: ReadonlySet<string>,
): void {
  if (parent === type || parent.interfaces.some(({ name }) => name === type.name && type.kind === "interface")) {
    const message = `${quoted(type.name)} implements itself${parent === type ? "" : ` through ${quoted(parent.name)}`}.`;
    diagnostics.error("interface-mismatch", {
      message,
      at: link.span,
      hint: "Remove one `implements` from the cycle.",
    });
    return;
  }
  for (const ancestor of parent.interfaces) {
    if (listed.has(ancestor.name) || types.get(ancestor.name)?.kind !== "interface") continue;
    diagnostics.error("interface-mismatch", {
      message: `${quoted(type.name)} must also implement ${quoted(ancestor.name)}, because ${quoted(parent.name)} does.`,
      at: link.span,
      related: [["That is declared here.", ancestor.span]],
      hint: `Add \`& ${ancestor.name}\`.`,
    });
  }
}

function reportMissing(
  { diagnostics }: RuleContext,
  { type, parent, wanted }: Omit<Pair, "field">,
  link: TypeLink,
): void {
  const signature = printFieldSignature(wanted) + (wanted.hidden ? " @hidden" : "");
  const isAddedLater = wanted.module !== parent.module && wanted.module !== link.module;
  const add = isAddedLater
    ? `Add \`extend ${KEYWORDS[type.kind]} ${type.name} { ${signature} }\` to the module ${quoted(wanted.module.name)}`
    : `Add \`${signature}\``;
  diagnostics.error("interface-mismatch", {
    message: `${quoted(type.name)} lacks the field ${quoted(wanted.name)} of its interface ${quoted(parent.name)}.`,
    at: link.span,
    related: [["The interface declares it here.", wanted.span]],
    hint: type.kind === "object" ? `${add}, or mark ${quoted(type.name)} @inherit.` : `${add}.`,
  });
}

export function implementations(context: RuleContext): void {
  for (const type of context.types.values()) {
    if (type.interfaces.length === 0) continue;
    const fields = indexByName(type.fields);
    const listed = new Set(type.interfaces.map(({ name }) => name));
    for (const link of type.interfaces) {
      const parent = context.types.get(link.name);
      if (parent?.kind !== "interface") continue;
      checkAncestors(context, type, link, parent, listed);
      for (const wanted of parent.fields) {
        const field = fields.get(wanted.name);
        if (field) checkField(context, { type, field, parent, wanted });
        else reportMissing(context, { type, parent, wanted }, link);
      }
    }
  }
}
