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
import { withoutHint } from "../errors/request-faults.js";
import type { RouteWiring } from "../schema/http-wiring.js";
import { invalidInput, invalidParameter } from "./faults.js";
import type { Parameter } from "./parameters.js";

export interface PreparedOperation {
  readonly document: DocumentNode;
  readonly fieldName: string;
  /** The field's named type, if it is a subscription's. */
  readonly eventType: string | undefined;
  /** Whether an event's own `__typename` names it. */
  readonly isAbstract: boolean;
  readonly parameters: readonly Parameter[];
}

/** Two members of a union may have fields of one name and different types. A route documents each member apart. */
const RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

/** Parses and validates, once for all requests. */
export function prepare(
  schema: GraphQLSchema,
  route: RouteWiring,
  jsonScalars: ReadonlySet<string>,
): PreparedOperation {
  const document = parse(route.operation, { noLocation: true });
  const [fault] = validate(schema, document, RULES);
  if (fault) throw new Error(`The route ${route.method} ${route.path} does not fit this schema: ${fault.message}`);

  const { operation, selectionSet, variableDefinitions = [] } = document.definitions[0] as OperationDefinitionNode;
  const fieldName = (selectionSet.selections[0] as FieldNode).name.value;
  const stream = operation === "subscription" ? schema.getSubscriptionType()?.getFields()[fieldName] : undefined;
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
  const type = stream && getNamedType(stream.type);
  return { document, fieldName, eventType: type?.name, isAbstract: isAbstractType(type), parameters };
}

/** What graphql says of a variable, in the terms of the request. Any other error stays as it is. */
export function blameRequest(error: GraphQLError, { parameters }: PreparedOperation): Error {
  if (error.path) return error;
  if ([error, error.originalError].some((layer) => layer instanceof RangeError) && !error.nodes)
    return invalidInput("The input is nested too deeply.");
  const node = error.nodes?.[0];
  const name = node?.kind === "VariableDefinition" ? node.variable.name.value : undefined;
  const parameter = parameters.find(({ variable }) => variable === name);
  return parameter ? invalidParameter(parameter, withoutHint(error.message).replace(/^Variable "\$\w+" /, "")) : error;
}
