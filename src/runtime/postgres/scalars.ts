import {
  GraphQLError,
  GraphQLFloat,
  GraphQLScalarType,
  Kind,
  type ValueNode,
  valueFromASTUntyped,
  visit,
} from "graphql";
import { isExactNumber } from "./json-numbers.js";
import { isTimestamp } from "./timestamps.js";

type Name = "BigInt" | "Decimal" | "DateTime" | "LocalDateTime" | "Date" | "LocalTime" | "UUID";

/** PostgreSQL's text for dates that plain ISO 8601 cannot express: infinity, years after 9999, and BC. */
const NON_ISO_DATE = /^(-?infinity|\d{5,7}-\d\d-\d\d[\d :.+-]*|\d{4}-\d\d-\d\d[\d :.+-]* BC)$/;

const matches = (pattern: RegExp) => (text: string) => pattern.test(text);
const isDate = (text: string): boolean => isTimestamp(text) || NON_ISO_DATE.test(text);

/** Creates a scalar that resolvers receive as a string, so that no digit is lost. */
function textScalar(name: Name, example: string, isValid: (text: string) => boolean): GraphQLScalarType<string> {
  function parse(value: unknown): string {
    // A larger number has already been rounded by the time it arrives here.
    const isExact = typeof value === "number" ? Math.abs(value) <= Number.MAX_SAFE_INTEGER : typeof value === "string";
    if ((isExact || typeof value === "bigint") && isValid(String(value))) return String(value);
    throw new GraphQLError(`${name} needs text such as "${example}".`);
  }
  return new GraphQLScalarType({
    name,
    serialize(value) {
      if (!(value instanceof Date)) return parse(value);
      return parse(name === "Date" ? value.toISOString().slice(0, 10) : value.toISOString());
    },
    parseValue: parse,
    parseLiteral: (node) => parse("value" in node && node.kind !== Kind.ENUM ? node.value : undefined),
  });
}

const isSpecialFloat = (value: unknown): boolean => /^(NaN|-?Infinity)$/.test(String(value));

/** GraphQL's own Float has no way to write NaN and the infinities, which a column can hold. */
function floatScalar(): GraphQLScalarType<number, number | string> {
  return new GraphQLScalarType<number, number | string>({
    name: "PgFloat",
    serialize: (value) => (isSpecialFloat(value) ? String(value) : GraphQLFloat.serialize(value)),
    parseValue: (value) => (isSpecialFloat(value) ? Number(value) : GraphQLFloat.parseValue(value)),
    parseLiteral: (node) =>
      node.kind === Kind.STRING && isSpecialFloat(node.value)
        ? Number(node.value)
        : GraphQLFloat.parseLiteral(node, undefined),
  });
}

function checkNumbers(literal: ValueNode): void {
  function check({ value }: { readonly value: string }): void {
    if (!isExactNumber(value)) throw new GraphQLError(`JSON would round the number ${value}. Write it as a string.`);
  }
  visit(literal, { IntValue: check, FloatValue: check });
}

function jsonScalar(): GraphQLScalarType {
  return new GraphQLScalarType({
    name: "JSON",
    parseValue: (value) => value,
    parseLiteral(node, variables) {
      checkNumbers(node);
      return valueFromASTUntyped(node, variables);
    },
  });
}

type Scalars = Record<Name, GraphQLScalarType<string>> & {
  Float: GraphQLScalarType<number, number | string>;
  JSON: GraphQLScalarType;
};

/**
 * GraphQL scalars for PostgreSQL types: `BigInt` (int8), `Decimal` (numeric), `DateTime` (timestamptz), `LocalDateTime`
 * (timestamp), `Date` (date), `LocalTime` (time, timetz), `UUID` (uuid), `Float` (float4, float8) and `JSON` (json,
 * jsonb). Resolvers receive all of them except `Float` and `JSON` as strings.
 */
export const scalars: Readonly<Scalars> = {
  BigInt: textScalar("BigInt", "9007199254740993", matches(/^-?\d+$/)),
  Decimal: textScalar("Decimal", "19.90", matches(/^(-?(\d+(\.\d+)?(e[+-]?\d{1,4})?|Infinity)|NaN)$/i)),
  DateTime: textScalar("DateTime", "2030-01-31T12:00:00Z", isDate),
  LocalDateTime: textScalar("LocalDateTime", "2030-01-31T12:00:00", isDate),
  Date: textScalar("Date", "2030-01-31", (text) => !/:/.test(text) && isDate(text)),
  LocalTime: textScalar("LocalTime", "12:00:00", matches(/^\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:\d\d){0,2})?$/)),
  UUID: textScalar(
    "UUID",
    "00000000-0000-4000-8000-000000000000",
    matches(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i),
  ),
  Float: floatScalar(),
  JSON: jsonScalar(),
};
