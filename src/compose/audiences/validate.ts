import { type DiagnosticInput, Diagnostics } from "../../diagnostics/collector.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isRequired, kindOf, membersByName } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import { writtenCoordinateOf, writtenNameOf } from "../../model/print.js";
import type { InputValue, TypeMention } from "../../model/schema.js";
import { directiveUses } from "../rules/directive-uses.js";
import { oneOfCycles } from "../rules/graphql-17.js";
import { implementations } from "../rules/implementations.js";
import { inputValues } from "../rules/input-values.js";
import { nonEmptyTypes } from "../rules/non-empty-types.js";
import type { RuleContext } from "../rules/rule.js";

const HINTS: Partial<Record<RuleName, string>> = {
  "empty-type":
    "Make at least one visible to this audience, or restrict the whole type with @audience. Every audience needs a field on the query root.",
  "interface-mismatch":
    "Give both fields the same audiences. If @inherit copies the field from a restricted interface, the copy is restricted too, so declare the field on the type itself.",
};

/**
 * Rewords the errors that rules find in an audience's schema. The whole schema has passed the same rules, so each of
 * these errors is caused by `@audience`.
 */
class AudienceDiagnostics extends Diagnostics {
  readonly #audience: string;
  readonly #target: Diagnostics;

  constructor(audience: string, target: Diagnostics) {
    super();
    this.#audience = audience;
    this.#target = target;
  }

  override error(rule: RuleName, diagnostic: DiagnosticInput): void {
    this.#target.error("audience", {
      ...diagnostic,
      message: `For the audience ${quoted(this.#audience)}, ${diagnostic.message.replace(/^This /, "this ")}`,
      hint:
        HINTS[rule] ??
        "Use a value that the audience can see, or also restrict the field, argument or type that uses this value.",
    });
  }
}

function checkTypesAreVisible(audienceSchema: Composition, whole: Composition, diagnostics: Diagnostics): void {
  function check(userName: () => string, mention: TypeMention): void {
    const { name, span } = mention;
    const type = kindOf(audienceSchema, name) === undefined ? whole.types.get(name) : undefined;
    if (!type) return;
    const only = whole.restrictions.get(type) ?? [];
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} sees ${quoted(userName())}, but not its type ${quoted(writtenNameOf(mention))}.`,
      at: span,
      related: [[`The type is only for ${listOf(only.map(quoted), "and") || "no one"}.`, type.span]],
      hint:
        only.length > 0
          ? `Mark it @audience(only: [${only.map(quoted).join(", ")}]) too, or add the audience to the type.`
          : "Add the audience to each @audience on the type.",
    });
  }
  const query = audienceSchema.roots.get("query");
  if (query && !audienceSchema.types.has(query.name)) {
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} has no query root.`,
      at: query.span,
      hint: `Put @audience on the individual fields of ${quoted(writtenNameOf(query))}, and leave each audience at least one.`,
    });
  }
  for (const type of audienceSchema.types.values()) {
    for (const field of type.fields) {
      // A generated type is restricted along with the written type that it replaces, so blame the written one.
      const { writtenType } = field;
      const isCause = writtenType && [writtenType, field.type].every(({ name }) => !audienceSchema.types.has(name));
      check(() => writtenCoordinateOf(type, field), isCause ? writtenType : field.type);
    }
  }
  forEachInputList(audienceSchema, (values, parent) => {
    for (const value of values) check(() => parent.nameOf(value), value.type);
  });
}

/** A client cannot call a field or write an input object unless it sees all the required arguments or input fields. */
function checkRequiredInputs(
  audienceSchemas: readonly Composition[],
  whole: Composition,
  diagnostics: Diagnostics,
): void {
  const restrictedInputs = new Set<InputValue>();
  function compare(visible: readonly InputValue[], all: readonly InputValue[] = []): void {
    if (visible.length === all.length) return;
    for (const value of all)
      if (isRequired(value) && !visible.some(({ name }) => name === value.name)) restrictedInputs.add(value);
  }
  for (const audienceSchema of audienceSchemas) {
    for (const { name, args } of audienceSchema.directives.values()) compare(args, whole.directives.get(name)?.args);
    for (const type of audienceSchema.types.values()) {
      const full = whole.types.get(type.name);
      compare(type.inputFields, full?.inputFields);
      for (const { name, args } of type.fields) compare(args, membersByName(full?.fields ?? []).get(name)?.args);
    }
  }
  for (const { name, span } of restrictedInputs) {
    diagnostics.error("audience", {
      message: `${quoted(name)} is required, so it cannot be restricted to an audience.`,
      at: span,
      hint: "Make it nullable, or give it a default, which the other audiences then get.",
    });
  }
}

/** Each audience's schema must be valid by itself. */
export function validateAudienceSchemas(whole: RuleContext): void {
  const audienceSchemas = [...whole.audienceSchemas.values()];
  checkRequiredInputs(audienceSchemas, whole, whole.diagnostics);
  for (const audienceSchema of audienceSchemas) {
    checkTypesAreVisible(audienceSchema, whole, whole.diagnostics);
    const context = {
      ...whole,
      ...audienceSchema,
      diagnostics: new AudienceDiagnostics(audienceSchema.audience ?? "", whole.diagnostics),
    };
    for (const rule of [nonEmptyTypes, implementations, inputValues, directiveUses]) rule(context);
    oneOfCycles({ ...context, diagnostics: whole.diagnostics }, whole);
  }
}
