import { quoted } from "../../diagnostics/wording.js";
import { KIND_NOUNS, kindOf } from "../../model/elements.js";
import { writtenNameOf } from "../../model/print.js";
import { hasOnlyClients } from "../../project/config/config.js";
import { reportForGraphql17 } from "./graphql-17.js";
import type { RuleContext } from "./rule.js";

export function rootTypes(context: RuleContext): void {
  const { roots, types, schemaBlock, project, diagnostics } = context;
  const isMisspelt = (): boolean =>
    !schemaBlock && context.orphanExtensions.some(({ name }) => diagnostics.suggester.closest(name, ["Query"]));
  if (!roots.has("query") && !context.isSubgraph && !hasOnlyClients(project.config) && !isMisspelt()) {
    diagnostics.error("root-type", {
      message: "The schema has no query root.",
      at: schemaBlock?.span ?? project.config.file.valueAt(["modules"]),
      hint:
        schemaBlock?.isExtension === false
          ? "Add `query: Query` to the schema block."
          : "Add `type Query { … }` with at least one field to any module.",
    });
  }
  for (const [operation, root] of roots) {
    const { name, span } = root;
    const kind = kindOf(context, name);
    const otherOperation = types.get(name)?.root;
    if (kind !== undefined && kind !== "object") {
      diagnostics.error("root-type", {
        message: `${quoted(writtenNameOf(root))} is the ${operation} root, so it must be an object type, not ${KIND_NOUNS[kind]}.`,
        at: span,
        hint:
          schemaBlock?.isExtension === false
            ? "Name an object type here."
            : "Rename it, or name the roots in a `schema { … }` block.",
      });
    } else if (otherOperation && otherOperation !== operation) {
      const both = `both the ${otherOperation} root and the ${operation} root`;
      const rootName = quoted(writtenNameOf(root));
      const rest = { at: span, hint: "Give each operation a type of its own." };
      if (project.graphqlMajor > 16 || operation === "subscription")
        diagnostics.error("root-type", { message: `${rootName} cannot be ${both}.`, ...rest });
      else reportForGraphql17(context, { message: `${rootName} is ${both}, which graphql 17 rejects.`, ...rest });
    }
  }
}
