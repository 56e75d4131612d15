import {
  GraphQLError,
  type GraphQLSchema,
  getEnterLeaveForKind,
  Kind,
  NoUnusedFragmentsRule,
  SingleFieldSubscriptionsRule,
  specifiedRules,
  type ValidationRule,
  validate,
} from "graphql";
import type { Diagnostics } from "../diagnostics/collector.js";
import { spanOf } from "../model/elements.js";
import type { OperationDocuments } from "./documents.js";

/** graphql 16 accepts anything in an operation whose root the schema lacks. */
const knownRootRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`The schema has no ${node.operation} root.`, { nodes: node }));
  },
});

/**
 * graphql 16's rule evaluates `@skip` and `@include` without variables, and throws if they use one. A server would
 * throw too, so this wrapper reports the operation as invalid.
 */
const singleFieldSubscriptionsRule: ValidationRule = (context) => {
  const { enter } = getEnterLeaveForKind(SingleFieldSubscriptionsRule(context), Kind.OPERATION_DEFINITION);
  return {
    OperationDefinition(...visited) {
      try {
        enter?.(...visited);
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error;
        const message = "At the top of a subscription, @skip and @include take only true or false.";
        context.reportError(new GraphQLError(message, { nodes: error.nodes }));
      }
    },
  };
};

const RULES = [
  ...specifiedRules
    // A fragment that is unused in its own file may be used in another.
    .filter((rule) => rule !== NoUnusedFragmentsRule)
    .map((rule) => (rule === SingleFieldSubscriptionsRule ? singleFieldSubscriptionsRule : rule)),
  knownRootRule,
];

export function validateOperations(
  schema: GraphQLSchema,
  documents: OperationDocuments,
  diagnostics: Diagnostics,
): void {
  for (const file of documents.files) {
    const document = { kind: Kind.DOCUMENT, definitions: documents.withFragments(file) } as const;
    for (const error of validate(schema, document, RULES, { maxErrors: Number.POSITIVE_INFINITY })) {
      const [at, ...others] = (error.nodes ?? file.slice(0, 1)).map(spanOf);
      const [message = "", suggestion] = error.message.split(/ (?=Did you mean )/);
      diagnostics.error("invalid-operation", {
        message,
        at,
        related: others.map((other) => ["This is also involved.", other]),
        hint:
          suggestion ??
          (message.startsWith("Unknown fragment")
            ? "Define it, or add its file with another --operations."
            : "Change the operation, or add what it uses to the schema."),
      });
    }
  }
}
