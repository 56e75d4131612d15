import { quoted } from "../../diagnostics/wording.js";
import { KIND_NOUNS, kindOf } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import { writtenNameOf } from "../../model/print.js";
import type { TypeKind, TypeMention } from "../../model/schema.js";
import type { RuleContext } from "./rule.js";

interface Position {
  readonly kinds: readonly TypeKind[];
  readonly role: string;
  readonly hint: string;
}

const RESULT: Position = {
  kinds: ["scalar", "object", "enum", "interface", "union"],
  role: "the result of a field",
  hint: "Declare an object `type` with the same fields, and return that.",
};
const INPUT: Position = {
  kinds: ["scalar", "input", "enum"],
  role: "the type of an argument or an input field",
  hint: "Use a scalar, an enum or an `input` type.",
};
const IMPLEMENTED: Position = {
  kinds: ["interface"],
  role: "implemented",
  hint: "Only an `interface` can follow `implements`.",
};
const UNION_MEMBER: Position = {
  kinds: ["object"],
  role: "a member of a union",
  hint: "A union lists only object types.",
};

export function typePositions(context: RuleContext): void {
  function check(mention: TypeMention, position: Position): void {
    const { name, span } = mention;
    const kind = kindOf(context, name);
    if (kind === undefined || position.kinds.includes(kind)) return;
    const { role, hint } = position;
    const defined = context.types.get(name);
    context.diagnostics.error("wrong-kind", {
      message: `${quoted(writtenNameOf(mention))} is ${KIND_NOUNS[kind]}, so it cannot be ${role}.`,
      at: span,
      related: defined ? [["It is defined here.", defined.span]] : [],
      hint,
    });
  }
  for (const type of context.types.values()) {
    for (const field of type.fields) check(field.type, RESULT);
    for (const link of type.interfaces) check(link, IMPLEMENTED);
    if (type.kind === "union") for (const link of type.members) check(link, UNION_MEMBER);
  }
  forEachInputList(context, (values) => {
    for (const value of values) check(value.type, INPUT);
  });
}
