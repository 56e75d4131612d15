import { type Finding, Problems } from "../../diagnostics/problems.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { kindOf } from "../elements.js";
import type { Composition, TypeName } from "../model.js";
import { directiveUses } from "../rules/directive-uses.js";
import { implementations } from "../rules/implementations.js";
import { inputValues } from "../rules/input-values.js";
import { nonEmptyTypes } from "../rules/non-empty-types.js";
import { forEachInputList, type RuleContext } from "../rules/rule.js";

/** The whole schema has passed the same rules, so whatever they find in a view comes from its limits. */
class ViewProblems extends Problems {
  readonly #audience: string;
  readonly #into: Problems;

  constructor(audience: string, into: Problems) {
    super();
    this.#audience = audience;
    this.#into = into;
  }

  override error(_rule: RuleName, finding: Finding): void {
    this.#into.error("audience", {
      ...finding,
      message: `For the audience ${quoted(this.#audience)}, ${finding.message.replace(/^This /, "this ")}`,
      hint: "Limit this with @audience too, or show the audience what it lacks.",
    });
  }
}

function visibleTypes(view: Composition, whole: Composition, problems: Problems): void {
  function check(user: string, { name, span }: TypeName): void {
    const type = kindOf(view, name) === undefined ? whole.types.get(name) : undefined;
    if (!type) return;
    const only = whole.limits.get(type) ?? [];
    problems.error("audience", {
      message: `The audience ${quoted(view.audience ?? "")} sees ${quoted(user)}, but not its type ${quoted(name)}.`,
      at: span,
      related: [[`The type is only for ${listOf(only.map(quoted), "and") || "no one"}.`, type.span]],
      hint: `Mark it @audience(only: [${only.map(quoted).join(", ")}]) too, or add the audience to the type.`,
    });
  }
  for (const root of view.roots.values()) check("the query root", root);
  for (const type of view.types.values())
    for (const field of type.fields) check(`${type.name}.${field.name}`, field.type);
  forEachInputList(view, (values, holder) => {
    for (const value of values) check(holder.nameOf(value), value.type);
  });
}

/** Each audience's schema must be valid by itself. */
export function checkView(view: Composition, whole: RuleContext): void {
  visibleTypes(view, whole, whole.problems);
  const context = { ...whole, ...view, problems: new ViewProblems(view.audience ?? "", whole.problems) };
  for (const rule of [nonEmptyTypes, implementations, inputValues, directiveUses]) rule(context);
}
