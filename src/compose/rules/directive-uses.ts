import { listOf, quoted } from "../../diagnostics/wording.js";
import { isRequired, membersByName, spanOf } from "../../model/elements.js";
import { printWrittenInput } from "../../model/print.js";
import type { DirectiveDefinition, DirectiveUse, Element, Field, TypeKind } from "../../model/schema.js";
import { append } from "../../util/collections.js";
import { BUILT_IN_DIRECTIVES, MARKERS } from "../parse/predefined-directives.js";
import { checkBuiltInUse } from "./graphql-17.js";
import { LiteralChecker } from "./literals.js";
import type { RuleContext } from "./rule.js";
import { reportUnknownDirectives, type UnknownUse } from "./unknown-directives.js";

export const TYPE_LOCATIONS: Readonly<Record<TypeKind, string>> = {
  object: "OBJECT",
  interface: "INTERFACE",
  union: "UNION",
  enum: "ENUM",
  input: "INPUT_OBJECT",
  scalar: "SCALAR",
};

function checkArguments(
  { diagnostics }: RuleContext,
  use: DirectiveUse,
  definition: DirectiveDefinition,
  literals: LiteralChecker,
): void {
  const declared = membersByName(definition.args);
  const given = new Set<string>();
  const suggested = new Set<string | undefined>();
  for (const { name, value } of use.args) {
    const arg = declared.get(name.value);
    if (given.has(name.value)) {
      diagnostics.error("directive-use", {
        message: `${quoted(name.value)} is given twice.`,
        at: spanOf(name),
        hint: "Keep one of the two.",
      });
    } else if (arg) {
      literals.check(value, arg.type);
    } else {
      const suggestion = diagnostics.suggester.closest(name.value, declared.keys());
      const known =
        declared.size > 0 ? `It takes ${listOf([...declared.keys()].map(quoted), "and")}.` : "It takes none.";
      suggested.add(suggestion);
      const message = `@${use.name} has no argument ${quoted(name.value)}.`;
      diagnostics.error("directive-use", {
        message,
        at: spanOf(name),
        hint: suggestion ? `Did you mean ${quoted(suggestion)}?` : known,
      });
    }
    given.add(name.value);
  }
  for (const arg of definition.args) {
    if (!isRequired(arg) || given.has(arg.name) || suggested.has(arg.name)) continue;
    const message = `@${use.name} needs the argument ${quoted(arg.name)}.`;
    diagnostics.error("directive-use", {
      message,
      at: use.span,
      hint: `Give a value for \`${printWrittenInput(arg)}\`.`,
    });
  }
}

/** Checks that each directive or marker in use exists, is allowed at its location, and has the right arguments. */
export function directiveUses(context: RuleContext): void {
  const { types, directives, schemaBlock, diagnostics } = context;
  const markersOnExtensions = new Set(
    context.declared.types.flatMap(({ isExtension, markers }) => (isExtension ? markers : [])),
  );
  const implicit = context.featureData.implicitDirectives;
  const implicitLiterals = implicit && new LiteralChecker(implicit.types, diagnostics);
  const known = new Map([...BUILT_IN_DIRECTIVES, ...(implicit?.directives ?? []), ...directives]);
  const forDirectives = { definitions: known, literals: new LiteralChecker(types, diagnostics) };
  const forMarkers = { definitions: MARKERS.directives, literals: new LiteralChecker(MARKERS.types, diagnostics) };
  const unknown = new Map<string, UnknownUse[]>();

  function checkUses(
    uses: readonly DirectiveUse[],
    location: string,
    { definitions, literals }: typeof forMarkers,
  ): void {
    const seen = new Map<string, DirectiveUse>();
    for (const use of uses) {
      const definition = definitions.get(use.name);
      if (!definition && implicit?.acceptsAnyUse(use.name)) continue;
      if (!definition) {
        append(unknown, use.name, { use, location, isRepeated: seen.has(use.name) });
        seen.set(use.name, use);
        continue;
      }
      if (use.name === "deprecated" || use.name === "specifiedBy") checkBuiltInUse(context, use);
      // Each module may choose the `@property` case of the members that it adds.
      const key =
        definitions === MARKERS.directives && use.name === "property" ? `${use.name} ${use.module.name}` : use.name;
      const first = seen.get(key);
      seen.set(key, first ?? use);
      // `@core` on an extension is already reported as misplaced.
      const isSecondCore = definition === MARKERS.directives.get("core") && markersOnExtensions.has(use);
      if (!definition.locations.includes(location)) {
        const hint = `It is allowed on ${listOf(definition.locations, "or")}.`;
        diagnostics.error("directive-use", {
          message: `@${use.name} cannot be used on ${location}.`,
          at: use.span,
          hint,
        });
      } else if (first && !definition.repeatable && !isSecondCore) {
        diagnostics.error("duplicate-directive", {
          message: `@${use.name} is used twice in one place.`,
          at: use.span,
          related: [["It is first used here.", first.span]],
          hint:
            directives.get(use.name) === definition
              ? "Remove one, or define the directive as `repeatable`."
              : "Remove one of the two.",
        });
      }
      const isImplicit = definition === implicit?.directives.get(use.name);
      checkArguments(context, use, definition, (isImplicit && implicitLiterals) || literals);
    }
  }

  const checkerFor =
    (location: string) =>
    ({ directives: own, markers }: Element): void => {
      if (own.length > 0) checkUses(own, location, forDirectives);
      if (markers.length > 0) checkUses(markers, location, forMarkers);
    };
  const checkArgument = checkerFor("ARGUMENT_DEFINITION");
  const checkValue = checkerFor("ENUM_VALUE");
  const checkInputField = checkerFor("INPUT_FIELD_DEFINITION");
  const checkFieldItself = checkerFor("FIELD_DEFINITION");
  function checkField(field: Field): void {
    checkFieldItself(field);
    if (field.args.length > 0) field.args.forEach(checkArgument);
  }

  if (schemaBlock) checkerFor("SCHEMA")(schemaBlock);
  for (const directive of directives.values()) directive.args.forEach(checkArgument);
  for (const type of types.values()) {
    checkerFor(TYPE_LOCATIONS[type.kind])(type);
    type.values.forEach(checkValue);
    type.inputFields.forEach(checkInputField);
    type.fields.forEach(checkField);
  }
  reportUnknownDirectives(context, unknown, known);
}
