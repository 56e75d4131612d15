import {
  type ASTNode,
  type ExecutableDefinitionNode,
  GraphQLError,
  type GraphQLSchema,
  getEnterLeaveForKind,
  Kind,
  LoneAnonymousOperationRule,
  NoUnusedFragmentsRule,
  SingleFieldSubscriptionsRule,
  specifiedRules,
  UniqueFragmentNamesRule,
  UniqueOperationNamesRule,
  type ValidationRule,
} from "graphql";
import type { Diagnostics } from "../diagnostics/collector.js";
import { spanOf } from "../model/elements.js";
import { MAX_OPERATION_ERRORS } from "../util/size-limits.js";
import type { OperationDocuments } from "./documents.js";
import { INTERPOLATED } from "./file.js";
import { withLocalDefinitions } from "./local-schema.js";
import { type Request, requestsOf } from "./requests.js";
import { runRules, ValidationLimitError } from "./rules/run-rules.js";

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

export const RULES = [
  ...specifiedRules
    // A fragment that is unused in its own file may be used in another.
    .filter((rule) => rule !== NoUnusedFragmentsRule)
    .map((rule) => (rule === SingleFieldSubscriptionsRule ? singleFieldSubscriptionsRule : rule)),
  knownRootRule,
];

/** The rules about a document as a whole, which one operation with its fragments cannot break. */
export const DOCUMENT_RULES: readonly ValidationRule[] = [
  UniqueOperationNamesRule,
  LoneAnonymousOperationRule,
  UniqueFragmentNamesRule,
];

class TooManyErrors extends Error {}

/** Leaves out the errors that `isAllowed` accepts. */
export function errorsIn(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
  rules: readonly ValidationRule[],
  isAllowed?: (error: GraphQLError) => boolean,
): GraphQLError[] {
  const errors: GraphQLError[] = [];
  try {
    runRules(schema, definitions, rules, (error) => {
      // An interpolation has been reported when it was read, and the name that stands in for it is not the user's.
      if (error.message.includes(INTERPOLATED) || isAllowed?.(error)) return;
      if (errors.push(error) > MAX_OPERATION_ERRORS) throw new TooManyErrors();
    });
  } catch (error) {
    if (!(error instanceof TooManyErrors || error instanceof RangeError)) throw error;
    const message =
      error instanceof RangeError
        ? "With its fragments filled in, this is nested too deeply to be checked."
        : `There are more than ${MAX_OPERATION_ERRORS.toLocaleString("en")} errors in the operations, so the rest was not checked.`;
    errors.push(new ValidationLimitError(message));
  }
  return errors;
}

/** Why a server with this schema would refuse the request. */
export function errorsOf(schema: GraphQLSchema, { definitions, fragmentArguments }: Request): GraphQLError[] {
  return errorsIn(schema, definitions, RULES, ({ nodes = [] }) => nodes.some((it) => fragmentArguments.has(it)));
}

function hintFor(message: string): string {
  if (message.startsWith("Unknown fragment")) return "Define it, or add its file with another --operations.";
  if (message.startsWith("Unknown directive"))
    return "If only the client knows it, define it with `directive` in one of the files that --operations reads.";
  return "Change the operation, or add what it uses to the schema.";
}

/** `fallback` is the place for an error that has none. `hintOf` is asked unless graphql has a suggestion. */
export function report(
  error: GraphQLError,
  fallback: ASTNode | undefined,
  diagnostics: Diagnostics,
  hintOf = hintFor,
): void {
  const nodes = [...(error.nodes ?? []), ...(fallback && !error.nodes?.some(({ loc }) => loc) ? [fallback] : [])];
  const [at, ...others] = nodes.filter(({ loc }) => loc).map(spanOf);
  const [message = "", suggestion] = error.message.split(/ (?=Did you mean )/);
  if (error instanceof ValidationLimitError) {
    diagnostics.error("limit", { message, at, hint: "Correct any other errors, and split a large operation." });
    return;
  }
  diagnostics.error("invalid-operation", {
    message,
    at,
    related: others.map((other) => ["This is also involved.", other]),
    hint: suggestion ?? hintOf(message),
  });
}

export function validateOperations(
  serverSchema: GraphQLSchema,
  documents: OperationDocuments,
  diagnostics: Diagnostics,
): void {
  const schema = withLocalDefinitions(serverSchema, documents.localDefinitions);
  for (const definitions of documents.documents.filter(({ length }) => length > 1))
    for (const error of errorsIn(schema, definitions, DOCUMENT_RULES)) report(error, definitions[0], diagnostics);
  for (const request of requestsOf(documents, serverSchema))
    for (const error of errorsOf(schema, request)) report(error, request.root, diagnostics);
}
