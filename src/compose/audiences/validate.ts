import { type DiagnosticInput, Diagnostics } from "../../diagnostics/collector.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isRequired, kindOf, membersByName } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import { writtenNameOf } from "../../model/print.js";
import type { InputValue, TypeMention } from "../../model/schema.js";
import { directiveUses } from "../rules/directive-uses.js";
import { implementations } from "../rules/implementations.js";
import { inputValues } from "../rules/input-values.js";
import { nonEmptyTypes } from "../rules/non-empty-types.js";
import type { RuleContext } from "../rules/rule.js";

const HINTS: Partial<Record<RuleName, string>> = {
  "empty-type": "Show the audience one, or limit the whole type. Every audience needs a field of the query root.",
  "interface-mismatch":
    "Give both the same audiences. A field that @inherit takes from a limited interface is limited: declare it on the type.",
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
      hint: HINTS[rule] ?? "Use a value that the audience sees, or limit what holds this one too.",
    });
  }
}

function checkTypesAreVisible(audienceSchema: Composition, whole: Composition, diagnostics: Diagnostics): void {
  function check(user: string, mention: TypeMention): void {
    const { name, span } = mention;
    const type = kindOf(audienceSchema, name) === undefined ? whole.types.get(name) : undefined;
    if (!type) return;
    const only = whole.restrictions.get(type) ?? [];
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} sees ${quoted(user)}, but not its type ${quoted(writtenNameOf(mention))}.`,
      at: span,
      related: [[`The type is only for ${listOf(only.map(quoted), "and") || "no one"}.`, type.span]],
      hint: `Mark it @audience(only: [${only.map(quoted).join(", ")}]) too, or add the audience to the type.`,
    });
  }
  const query = audienceSchema.roots.get("query");
  if (query && !audienceSchema.types.has(query.name)) {
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} has no query root.`,
      at: query.span,
      hint: `Limit the fields of ${quoted(query.name)}, and leave each audience at least one.`,
    });
  }
  for (const type of audienceSchema.types.values())
    for (const field of type.fields) check(`${type.name}.${field.name}`, field.type);
  forEachInputList(audienceSchema, (values, parent) => {
    for (const value of values) check(parent.nameOf(value), value.type);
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
      message: `${quoted(name)} is required, so it cannot be limited to an audience.`,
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
  }
}
