import type { DiagnosticInput } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { directiveOn, isRequired, KEYWORDS, kindOf } from "../../model/elements.js";
import {
  describeFieldType,
  isGeneratedArgument,
  printDirectiveUse,
  printType,
  printWrittenField,
  printWrittenInput,
  printWrittenType,
  writtenCoordinateOf,
  writtenNameAt,
  writtenNameOf,
} from "../../model/print.js";
import type { Field, SchemaType, TypeLink, TypeRef } from "../../model/schema.js";
import { isSubtype } from "../../model/subtypes.js";
import type { Module } from "../../project/modules.js";
import { indexByName } from "../../util/collections.js";
import { MARKER_PREFIX } from "../parse/predefined-directives.js";
import { reportForGraphql17 } from "./graphql-17.js";
import type { RuleContext } from "./rule.js";

/** A type's field beside the interface's field that it implements. */
interface FieldPair {
  readonly type: SchemaType;
  readonly field: Field;
  readonly interfaceType: SchemaType;
  readonly expected: Field;
}

/** The SDL that declares an interface's field again. A replaced type only comes back if the markers are repeated. */
function declarationOf({ project }: RuleContext, field: Field): string {
  const markers = field.markers
    .filter(({ name }) => field.writtenType || name === "hidden")
    .map((use) => (project.config.ownDirectives.includes(use.name) ? { ...use, name: MARKER_PREFIX + use.name } : use));
  return [printWrittenField(field), ...markers.map(printDirectiveUse)].join(" ");
}

/**
 * Whether `declarationOf(field)` is sure to be accepted in `module`. A feature that replaces a field's type generates
 * the replacement in the module that owns the written type, and may refuse to do that for other modules.
 */
function canRedeclare({ types }: RuleContext, field: Field, module: Module): boolean {
  return !field.writtenType || field.module === module || types.get(field.writtenType.name)?.module !== field.module;
}

/** If a feature rewrote either field, the fix is to change what the user wrote, not the generated signature. */
function rewrittenFieldHint(context: RuleContext, { type, field, expected }: FieldPair): string {
  if (type.kind === "object" && !canRedeclare(context, expected, field.module))
    return `Remove the field, and mark ${quoted(writtenNameAt(type, field.span))} @inherit to copy it from the interface.`;
  const caveat = expected.writtenType ? "" : ", without a directive that replaces its type";
  return `Declare the field as its interface does: \`${declarationOf(context, expected)}\`${caveat}.`;
}

function checkField(context: RuleContext, pair: FieldPair): void {
  const { type, field, interfaceType, expected } = pair;
  function describe(reason: string, at: Span, hint: string): DiagnosticInput {
    return {
      message: `${quoted(writtenCoordinateOf(type, field))} ${reason}.`,
      at,
      related: [
        [`The interface ${quoted(writtenNameAt(interfaceType, expected.span))} declares it here.`, expected.span],
      ],
      hint,
    };
  }
  function mismatch(reason: string, at: Span, hint: string): void {
    context.diagnostics.error("interface-mismatch", describe(reason, at, hint));
  }
  const areKnown = (a: TypeRef, b: TypeRef): boolean =>
    kindOf(context, a.name) !== undefined && kindOf(context, b.name) !== undefined;

  const hasOtherType = !isSubtype(context.types, field.type, expected.type) && areKnown(field.type, expected.type);
  if (hasOtherType) {
    mismatch(
      `is ${describeFieldType(field)}, where its interface has ${describeFieldType(expected)}`,
      field.type.span,
      field.writtenType || expected.writtenType
        ? rewrittenFieldHint(context, pair)
        : `Make it ${describeFieldType(expected)} or a subtype of that.`,
    );
  }
  if (field.hidden && !expected.hidden && !interfaceType.hidden && !type.hidden) {
    mismatch("is hidden, but its interface's field is public", field.span, "Hide it on both, or on neither.");
  }
  const isOnlyDeprecatedHere = directiveOn(field, "deprecated") && !directiveOn(expected, "deprecated");
  if (isOnlyDeprecatedHere && !expected.hidden && !interfaceType.hidden && !type.hidden) {
    const diagnostic = describe(
      "is deprecated and its interface's field is not, which graphql 17 rejects",
      field.span,
      "Deprecate both, or neither.",
    );
    if (context.project.graphqlMajor > 16) context.diagnostics.error("interface-mismatch", diagnostic);
    else reportForGraphql17(context, diagnostic);
  }
  if (field.args.length + expected.args.length === 0) return;

  const unmatched = indexByName(field.args);
  const notGenerated: string[] = [];
  for (const expectedArg of indexByName(expected.args).values()) {
    const arg = unmatched.get(expectedArg.name);
    unmatched.delete(expectedArg.name);
    if (!arg && isGeneratedArgument(expected, expectedArg)) {
      notGenerated.push(quoted(expectedArg.name));
    } else if (!arg) {
      const hint = `Add \`${printWrittenInput(expectedArg)}\`.`;
      mismatch(`lacks the argument ${quoted(expectedArg.name)} of its interface`, field.span, hint);
    } else if (printType(arg.type) !== printType(expectedArg.type) && areKnown(arg.type, expectedArg.type)) {
      const reason = `takes ${quoted(arg.name)} as \`${printWrittenType(arg.type)}\`, where its interface has \`${printWrittenType(expectedArg.type)}\``;
      const hint = isGeneratedArgument(field, arg)
        ? rewrittenFieldHint(context, pair)
        : "Give the argument exactly the interface's type.";
      mismatch(reason, arg.type.span, hint);
    }
  }
  // One missing marker is the cause of all of these, and of the other type.
  if (notGenerated.length > 0 && !hasOtherType) {
    const reason = `lacks the argument${notGenerated.length > 1 ? "s" : ""} ${listOf(notGenerated, "and")} of its interface`;
    mismatch(reason, field.span, rewrittenFieldHint(context, pair));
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
    const message = `${quoted(writtenNameAt(type, link.span))} implements itself${interfaceType === type ? "" : ` through ${quoted(writtenNameOf(link))}`}.`;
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
      message: `${quoted(writtenNameAt(type, link.span))} must also implement ${quoted(writtenNameOf(ancestor))}, because ${quoted(writtenNameOf(link))} does.`,
      at: link.span,
      related: [["That is declared here.", ancestor.span]],
      hint: `Add \`& ${writtenNameOf(ancestor)}\`.`,
    });
  }
}

function missingFieldHint(
  context: RuleContext,
  { type, interfaceType, expected }: Omit<FieldPair, "field">,
  link: TypeLink,
): string {
  const typeName = writtenNameAt(type, link.span);
  const declaration = declarationOf(context, expected);
  const isAddedByThirdModule = expected.module !== interfaceType.module && expected.module !== link.module;
  const add = isAddedByThirdModule
    ? `Add \`extend ${KEYWORDS[type.kind]} ${typeName} { ${declaration} }\` to the module ${quoted(expected.module.name)}`
    : `Add \`${declaration}\``;
  if (type.kind !== "object") return `${add}.`;
  return isAddedByThirdModule || canRedeclare(context, expected, link.module)
    ? `${add}, or mark ${quoted(typeName)} @inherit.`
    : `Mark ${quoted(typeName)} @inherit to copy the field from the interface.`;
}

function reportMissing(context: RuleContext, pair: Omit<FieldPair, "field">, link: TypeLink): void {
  const { type, expected } = pair;
  context.diagnostics.error("interface-mismatch", {
    message: `${quoted(writtenNameAt(type, link.span))} lacks the field ${quoted(expected.name)} of its interface ${quoted(writtenNameOf(link))}.`,
    at: link.span,
    related: [["The interface declares it here.", expected.span]],
    hint: missingFieldHint(context, pair, link),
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
