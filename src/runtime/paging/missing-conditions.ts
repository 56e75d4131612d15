// A filter ignores a condition that has no value. That suits a search, but it would widen an update or a delete.
import { type GraphQLFieldResolver, type GraphQLResolveInfo, Kind, type ValueNode } from "graphql";
import { variablesOf } from "../variables.js";

/** A registered symbol, because two packages may each have their own copy of the runtime. */
const OMITTED_VARIABLE = Symbol.for("gqlx.omittedVariable");

function findOmittedVariable(node: ValueNode, variables: object): string | undefined {
  if (node.kind === Kind.VARIABLE) return Object.hasOwn(variables, node.name.value) ? undefined : node.name.value;
  const inner = node.kind === Kind.OBJECT ? node.fields.map(({ value }) => value) : "values" in node ? node.values : [];
  return inner.map((value) => findOmittedVariable(value, variables)).find(Boolean);
}

function omittedFromFilter(info: GraphQLResolveInfo): string | undefined {
  const filter = info.fieldNodes[0]?.arguments?.find(({ name }) => name.value === "filter")?.value;
  // A variable for the whole filter leaves no other condition that it could widen.
  if (!filter || filter.kind === Kind.VARIABLE) return undefined;
  return findOmittedVariable(filter, variablesOf(info));
}

/**
 * graphql removes an input field whose variable was not given, so the arguments alone cannot show that a condition is
 * gone. This wrapper notes the variable's name on them.
 */
export function withOmittedVariables<Parent>(
  resolve: GraphQLFieldResolver<Parent, unknown>,
): GraphQLFieldResolver<Parent, unknown> {
  return (parent, args, context, info) => {
    // A test that calls the field's resolver directly may pass no `info`.
    const variable = info?.fieldNodes && omittedFromFilter(info);
    if (variable) args[OMITTED_VARIABLE] = variable;
    return resolve(parent, args, context, info);
  };
}

export function omittedVariableOf(args: object): string | undefined {
  return Reflect.get(args, OMITTED_VARIABLE);
}

function isEmpty(value: unknown): boolean {
  return value === null || value === undefined || Object.values(value).every((item) => item === undefined);
}

/** An undefined item of `in` would match the rows whose value is null. */
function lacksValue(comparison: string, operand: unknown): boolean {
  return operand === undefined || (comparison === "in" && Array.isArray(operand) && operand.includes(undefined));
}

/**
 * Returns the path of the first part of a filter that has no condition, such as `id` in `{ id: {} }`. Unless
 * `isUndefinedMissing`, a column whose whole entry is undefined counts as left out on purpose.
 */
export function findMissingCondition(filter: object, isUndefinedMissing: boolean): string | undefined {
  for (const [name, value] of Object.entries(filter)) {
    if (value === undefined && !isUndefinedMissing) continue;
    // An empty `or` matches no row, so it widens nothing.
    if (name === "or" && Array.isArray(value) && value.length === 0) continue;
    if (isEmpty(value)) return name;
    const isCombinator = name === "and" || name === "or" || name === "not";
    if (!isCombinator) {
      const comparison = Object.keys(value).find((key) => lacksValue(key, value[key]));
      if (comparison !== undefined) return `${name}.${comparison}`;
      continue;
    }
    for (const inner of [value].flat()) {
      if (isEmpty(inner)) return name;
      const path = findMissingCondition(inner, isUndefinedMissing);
      if (path !== undefined) return `${name}.${path}`;
    }
  }
  return undefined;
}
