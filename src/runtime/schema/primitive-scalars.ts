import { GraphQLError, GraphQLScalarType, print, type ValueNode, valueFromASTUntyped } from "graphql";
import type { PrimitiveWiring } from "./wiring.js";

const PRIMITIVE_LITERALS: readonly string[] = ["StringValue", "IntValue", "FloatValue", "BooleanValue"];

/** The names of a scalar's functions for input, in graphql 16 and 17. */
const INPUT_COERCIONS = ["parseValue", "parseLiteral", "coerceInputValue", "coerceInputLiteral"];

/** A scalar that accepts only the values of its TypeScript type. */
function checkedScalar(name: string, { types = [], values = [] }: PrimitiveWiring): GraphQLScalarType {
  const allowed = new Set<unknown>(values);
  const choices = [...types.map((type) => `a ${type}`), ...values.map((value) => JSON.stringify(value))];
  const expected = choices.join(" or ") || "null";
  function accepts(value: unknown): boolean {
    return (
      allowed.has(value) || (types.includes(typeof value) && (typeof value !== "number" || Number.isFinite(value)))
    );
  }
  return new GraphQLScalarType({
    name,
    parseValue(value: unknown): unknown {
      if (accepts(value)) return value;
      throw new GraphQLError(`${name} must be ${expected}.`);
    },
    parseLiteral(node: ValueNode): unknown {
      // An unquoted word would be read as a string, which `String` does not allow either.
      const value = PRIMITIVE_LITERALS.includes(node.kind) ? valueFromASTUntyped(node) : undefined;
      if (accepts(value)) return value;
      throw new GraphQLError(`${name} must be ${expected}, but got ${print(node)}.`, { nodes: node });
    },
  });
}

/** Returns the implementation of a scalar that is typed as a primitive. It checks input, unless `supplied` parses it. */
export function withInputCheck(
  name: string,
  primitive: PrimitiveWiring,
  supplied: GraphQLScalarType | undefined,
): GraphQLScalarType {
  const checked = checkedScalar(name, primitive);
  if (!supplied) return checked;
  // graphql uses one identity function for every coercion that a scalar leaves out.
  if (supplied.parseValue !== checked.serialize) return supplied;
  const coercions = Object.entries(checked.toConfig()).filter(([key]) => INPUT_COERCIONS.includes(key));
  return new GraphQLScalarType({ ...supplied.toConfig(), ...Object.fromEntries(coercions) });
}
