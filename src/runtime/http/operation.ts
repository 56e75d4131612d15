import {
  type DocumentNode,
  type FieldNode,
  type GraphQLError,
  type GraphQLInputType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  type OperationDefinitionNode,
  OverlappingFieldsCanBeMergedRule,
  parse,
  specifiedRules,
  typeFromAST,
  validate,
} from "graphql";
import { withoutHint } from "../errors/request-errors.js";
import type { RouteWiring } from "../schema/http-wiring.js";
import { invalidInput, invalidParameter } from "./errors.js";
import type { Parameter } from "./text-values.js";

export interface PreparedOperation {
  readonly document: DocumentNode;
  readonly fieldName: string;
  /** The name of the field's type for a subscription, and otherwise undefined. */
  readonly eventType: string | undefined;
  /** True if the event type is an interface or a union, so that each event is named by its `__typename`. */
  readonly isAbstract: boolean;
  readonly parameters: readonly Parameter[];
}

/**
 * Skips the overlap rule: union members may have same-named fields of different types, which is safe here because a
 * route documents each member separately.
 */
const RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

/** Parses and validates a route's operation once, for all requests. */
export function prepareOperation(
  schema: GraphQLSchema,
  route: RouteWiring,
  jsonScalars: ReadonlySet<string>,
): PreparedOperation {
  const document = parse(route.operation, { noLocation: true });
  const [error] = validate(schema, document, RULES);
  if (error) throw new Error(`The route ${route.method} ${route.path} is not valid for this schema: ${error.message}`);

  const { operation, selectionSet, variableDefinitions = [] } = document.definitions[0] as OperationDefinitionNode;
  const fieldName = (selectionSet.selections[0] as FieldNode).name.value;
  const subscriptionField =
    operation === "subscription" ? schema.getSubscriptionType()?.getFields()[fieldName] : undefined;
  const parameters = variableDefinitions.flatMap(({ variable, type, defaultValue }) =>
    route.parameters
      .filter((parameter) => parameter.variable === variable.name.value)
      .map((parameter) => ({
        ...parameter,
        type: typeFromAST(schema, type) as GraphQLInputType,
        isRequired: type.kind === "NonNullType" && !defaultValue,
        jsonScalars,
      })),
  );
  const type = subscriptionField && getNamedType(subscriptionField.type);
  return { document, fieldName, eventType: type?.name, isAbstract: isAbstractType(type), parameters };
}

/** Rewords graphql's error about a variable so that it names the HTTP parameter. Other errors are unchanged. */
export function toParameterError(error: GraphQLError, { parameters }: PreparedOperation): Error {
  if (error.path) return error;
  if ([error, error.originalError].some((layer) => layer instanceof RangeError) && !error.nodes)
    return invalidInput("The input is nested too deeply.");
  const node = error.nodes?.[0];
  const name = node?.kind === "VariableDefinition" ? node.variable.name.value : undefined;
  const parameter = parameters.find(({ variable }) => variable === name);
  return parameter ? invalidParameter(parameter, withoutHint(error.message).replace(/^Variable "\$\w+" /, "")) : error;
}
