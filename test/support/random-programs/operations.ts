// Writes operations that select every field, with random valid arguments.

import {
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from "graphql";
import type { Random } from "./random.js";

const SCALAR_VALUES: Record<string, unknown> = { Int: 1, Float: 1.5, Boolean: false, Count: 2, Stamp: 3 };

/** Together with `first`, these are refused or need a real cursor. */
const SKIPPED_ARGUMENTS = ["last", "before", "after"];

/** An input as a literal, and as a variable's value. */
type Input = [literal: string, value: unknown];

export function operationFor(
  schema: GraphQLSchema,
  kind: string,
  root: GraphQLField<unknown, unknown>,
  random: Random,
) {
  const { chance, pick, several } = random;
  const declarations: string[] = [];
  const variableValues: Record<string, unknown> = {};

  function inputOf(type: GraphQLInputType, depth: number, mayBeNull = !isNonNullType(type)): Input {
    if (mayBeNull && chance(0.2)) return ["null", null];
    const inner = getNullableType(type);
    if (isListType(inner)) {
      const items = several(0, 2, () => inputOf(inner.ofType, depth));
      return [`[${items.map(([literal]) => literal)}]`, items.map(([, value]) => value)];
    }
    if (isEnumType(inner)) {
      const { name } = pick(inner.getValues());
      return [name, name];
    }
    if (!isInputObjectType(inner)) {
      const value = SCALAR_VALUES[inner.name] ?? "text";
      return [JSON.stringify(value), value];
    }
    const fields = Object.values(inner.getFields());
    const given = inner.isOneOf ? [pick(fields)] : fields.filter((field) => isGiven(field, depth));
    const inputs = given.map(
      ({ name, type }) => [name, inputOf(type, depth + 1, !inner.isOneOf && !isNonNullType(type))] as const,
    );
    return [
      `{ ${inputs.map(([name, [literal]]) => `${name}: ${literal}`)} }`,
      Object.fromEntries(inputs.map(([name, [, value]]) => [name, value])),
    ];
  }

  function isGiven({ type, defaultValue }: { type: GraphQLInputType; defaultValue: unknown }, depth: number) {
    return (isNonNullType(type) && defaultValue === undefined) || (depth < 3 && chance(0.5));
  }

  function argumentsOf({ args }: GraphQLField<unknown, unknown>) {
    const given = args.filter((arg) => !SKIPPED_ARGUMENTS.includes(arg.name) && isGiven(arg, 0));
    const written = given.map(({ name, type }) => {
      const [literal, value] = inputOf(type, 0);
      if (chance(0.5)) return `${name}: ${literal}`;
      const variable = `v${declarations.length}`;
      declarations.push(`$${variable}: ${type}`);
      variableValues[variable] = value;
      return `${name}: $${variable}`;
    });
    return written.length > 0 ? `(${written.join(", ")})` : "";
  }

  function selectionOf(type: GraphQLOutputType, depth: number): string {
    const named = getNamedType(type);
    if (isLeafType(named)) return "";
    if (depth === 0) return " { __typename }";
    const fragments = (isAbstractType(named) ? schema.getPossibleTypes(named) : [named]).map((member) => {
      // Two members may give one field different arguments, so each field has an alias.
      const fields = Object.values(member.getFields()).map(
        (field) => `${member}_${field.name}: ${field.name}${argumentsOf(field)}${selectionOf(field.type, depth - 1)}`,
      );
      return `... on ${member} { ${fields.join(" ")} }`;
    });
    return ` { ${fragments.join(" ")} }`;
  }

  const body = `{ ${root.name}${argumentsOf(root)}${selectionOf(root.type, root.type.toString().includes("Connection") ? 3 : 2)} }`;
  return { source: `${kind}${declarations.length > 0 ? `(${declarations.join(", ")})` : ""} ${body}`, variableValues };
}
