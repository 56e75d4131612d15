// What graphql 17 refuses and graphql 16 accepts. The rules that already visit these elements call the checks.
import type { DiagnosticInput } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { directiveOn, isList, isNonNull, spanOf } from "../../model/elements.js";
import type { DirectiveUse, InputValue, SchemaType } from "../../model/schema.js";
import { append } from "../../util/collections.js";
import { findCycles } from "../../util/graphs.js";
import type { RuleContext } from "./rule.js";

const MAX_STEPS_SHOWN = 10;

/** Only a warning without `strict`, because the schema works with graphql 16. */
export function reportForGraphql17({ project, diagnostics }: RuleContext, input: DiagnosticInput): void {
  diagnostics[project.config.strict ? "error" : "warn"]("graphql-17", input);
}

function isOnHiddenElement({ types }: RuleContext, use: DirectiveUse): boolean {
  return [...types.values()].some((type) => {
    const fields = type.fields.filter((field) => type.hidden || field.hidden);
    const own = type.hidden ? [type, ...type.values, ...type.inputFields] : [];
    const isCopied = (): boolean =>
      [...types.values()].some(
        (other) => !other.hidden && other.fields.some((field) => !field.hidden && field.directives.includes(use)),
      );
    return (
      [...own, ...fields, ...fields.flatMap(({ args }) => args)].some(({ directives }) => directives.includes(use)) &&
      !isCopied()
    );
  });
}

/** graphql reads `@deprecated` and `@specifiedBy` by its own definitions, even if the project has others. */
export function checkBuiltInUse(context: RuleContext, use: DirectiveUse): void {
  const isDeprecation = use.name === "deprecated";
  const name = isDeprecation ? "reason" : "url";
  const value = use.args.find((arg) => arg.name.value === name)?.value;
  if (value?.kind === "StringValue" || (isDeprecation && !value)) return;
  // Against the built-in definition, every other mistake is already an error.
  const isOtherwiseValid = context.directives.has(use.name) || (isDeprecation && value?.kind === "NullValue");
  if (!isOtherwiseValid || isOnHiddenElement(context, use)) return;
  reportForGraphql17(context, {
    message: `The ${name} of @${use.name} is not a string, which graphql 17 rejects.`,
    at: value ? spanOf(value) : use.span,
    hint: isDeprecation ? "Write a reason in double quotes, or only `@deprecated`." : "Give `url` in double quotes.",
  });
}

/** The cycles of input types that have no finite value, although they are not made of required fields alone. */
function findOneOfCycles(types: RuleContext["types"]): { type: SchemaType; field: InputValue }[][] {
  const inputs = [...types.values()].filter(({ kind, hidden }) => kind === "input" && !hidden);
  const oneOfs = new Set(inputs.filter((type) => directiveOn(type, "oneOf")));
  if (oneOfs.size === 0) return [];
  const stepsOf = (type: SchemaType): (readonly [{ type: SchemaType; field: InputValue }, SchemaType])[] =>
    type.inputFields.flatMap((field) => {
      const target = types.get(field.type.name);
      const isNeeded = !isList(field.type) && (oneOfs.has(type) || isNonNull(field.type));
      return isNeeded && target?.kind === "input" ? [[{ type, field }, target] as const] : [];
    });

  // A plain input needs a value for each of its steps, and a @oneOf input for any one of its fields.
  const stillNeeded = new Map<SchemaType, number>();
  const users = new Map<SchemaType, SchemaType[]>();
  for (const type of inputs) {
    const steps = stepsOf(type);
    for (const [, target] of steps) append(users, target, type);
    const hasNoWayOut = steps.length > 0 && steps.length === type.inputFields.length;
    stillNeeded.set(type, oneOfs.has(type) ? Number(hasNoWayOut) : steps.length);
  }
  const finite = new Set(inputs.filter((type) => stillNeeded.get(type) === 0));
  for (const type of finite) {
    for (const user of users.get(type) ?? []) {
      stillNeeded.set(user, (stillNeeded.get(user) ?? 0) - 1);
      if (stillNeeded.get(user) === 0) finite.add(user);
    }
  }
  const starts = [...oneOfs].filter((type) => !finite.has(type));
  return findCycles(starts, (type) => stepsOf(type).filter(([, target]) => !finite.has(target))).flatMap((cycle) => {
    const first = cycle.findIndex(({ type }) => oneOfs.has(type));
    return first < 0 ? [] : [[...cycle.slice(first), ...cycle.slice(0, first)]];
  });
}

/** For an audience's schema, `whole` has the cycles that are reported already. */
export function oneOfCycles(context: RuleContext, whole?: RuleContext): void {
  const cycles = findOneOfCycles(context.types);
  const known = whole && cycles.length > 0 ? findOneOfCycles(whole.types).flat() : [];
  for (const [first, ...rest] of cycles) {
    if (!first || known.some(({ type }) => type.name === first.type.name)) continue;
    const name = quoted(first.type.name);
    const forAudience = whole ? ` for the audience ${quoted(context.audience ?? "")}` : "";
    reportForGraphql17(context, {
      message: `${name} can never be given a value${forAudience}, which graphql 17 rejects: it is @oneOf, and each of its fields needs another input without end.`,
      at: first.field.span,
      related: rest
        .slice(0, MAX_STEPS_SHOWN)
        .map(({ type, field }) => [`The cycle continues through ${type.name}.${field.name}.`, field.span]),
      hint: `Give ${name} a field that ends the nesting${forAudience}, such as a scalar or a list.`,
    });
  }
}
