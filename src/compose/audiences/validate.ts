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

/** The whole schema has passed the same rules, so whatever they find in a view comes from its limits. */
class ViewProblems extends Diagnostics {
  readonly #audience: string;
  readonly #into: Diagnostics;

  constructor(audience: string, into: Diagnostics) {
    super();
    this.#audience = audience;
    this.#into = into;
  }

  override error(rule: RuleName, finding: DiagnosticInput): void {
    this.#into.error("audience", {
      ...finding,
      message: `For the audience ${quoted(this.#audience)}, ${finding.message.replace(/^This /, "this ")}`,
      hint: HINTS[rule] ?? "Use a value that the audience sees, or limit what holds this one too.",
    });
  }
}

function visibleTypes(audienceSchema: Composition, whole: Composition, diagnostics: Diagnostics): void {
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
  forEachInputList(audienceSchema, (values, holder) => {
    for (const value of values) check(holder.nameOf(value), value.type);
  });
}

/** No one could call a field, or write an input object, without seeing all that it requires. */
function requiredInputs(audienceSchemas: readonly Composition[], whole: Composition, diagnostics: Diagnostics): void {
  const lacking = new Set<InputValue>();
  function compare(shown: readonly InputValue[], all: readonly InputValue[] = []): void {
    if (shown.length === all.length) return;
    for (const value of all)
      if (isRequired(value) && !shown.some(({ name }) => name === value.name)) lacking.add(value);
  }
  for (const audienceSchema of audienceSchemas) {
    for (const { name, args } of audienceSchema.directives.values()) compare(args, whole.directives.get(name)?.args);
    for (const type of audienceSchema.types.values()) {
      const full = whole.types.get(type.name);
      compare(type.inputFields, full?.inputFields);
      for (const { name, args } of type.fields) compare(args, membersByName(full?.fields ?? []).get(name)?.args);
    }
  }
  for (const { name, span } of lacking) {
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
  requiredInputs(audienceSchemas, whole, whole.diagnostics);
  for (const audienceSchema of audienceSchemas) {
    visibleTypes(audienceSchema, whole, whole.diagnostics);
    const context = {
      ...whole,
      ...audienceSchema,
      diagnostics: new ViewProblems(audienceSchema.audience ?? "", whole.diagnostics),
    };
    for (const rule of [nonEmptyTypes, implementations, inputValues, directiveUses]) rule(context);
  }
}
