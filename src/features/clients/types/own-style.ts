// gqlx's own types for operations: exactly what a server may send, and all that it accepts.
import { libraryScalar } from "../../../compose/scalars/graphql-scalars.js";
import { NON_FINITE_FLOATS, postgresScalar, resolverTypeOf } from "../../../compose/scalars/postgres-scalars.js";
import { type ImportingFile, writeUserType } from "../../../emit/typescript/user-types.js";
import { globalType, needsNoConversion, type TypeScriptType } from "../../../project/type-reference.js";
import { Naming } from "../../codegen/plugins/naming.js";
import type { CheckedClient } from "../check-client.js";
import { Names } from "../names.js";
import type { Direction, Style } from "./style.js";

/** The scalars whose JSON is not the type that resolvers receive. A pair is the input type and the output type. */
const WIRE_TYPES: ReadonlyMap<string, string | readonly [string, string]> = new Map<string, string | [string, string]>([
  ["ID", ["string | number", "string"]],
  ["String", "string"],
  ["Boolean", "boolean"],
  ["Int", "number"],
  ["Float", "number"],
  ...["Date", "DateTime", "DateTimeISO", "Time", "URL", "USCurrency"].map(
    (name) => [name, "string"] as [string, string],
  ),
  ["Timestamp", "number"],
  ["BigInt", "number | string"],
  ["Long", "number | string"],
  ["PgFloat", ["number", ...NON_FINITE_FLOATS.map((text) => JSON.stringify(text))].join(" | ")],
  ["Byte", ["string", '{ type: "Buffer"; data: number[] }']],
]);

function wireTypeOf({ settings, server }: CheckedClient, name: string, direction: Direction): TypeScriptType {
  const configured = settings.scalars.get(name);
  if (configured) return configured[direction];
  const library = libraryScalar(name);
  const own = server.composition?.project.config.scalars.get(name)?.[direction];
  const isLibrarys = server.composition?.scalars.get(name)?.implementation !== undefined;
  // The project has a scalar of its own under one of the library's names.
  if (library && own && !isLibrarys && needsNoConversion(own)) return own;
  const known = WIRE_TYPES.get(name) ?? library?.input;
  if (known) return globalType(typeof known === "string" ? known : known[direction === "input" ? 0 : 1]);
  const postgres = postgresScalar(name);
  return globalType(postgres ? resolverTypeOf(postgres) : "unknown");
}

export function ownStyle(client: CheckedClient, file: ImportingFile): Style {
  const naming = new Naming({});
  return {
    names: new Names(),
    typename: "never",
    skipsRootTypename: true,
    isNullableOptional: false,
    isReadonly: false,
    mergesMembers: true,
    memberTypes: undefined,
    conditions: "exact",
    // `{}` would accept any value, and a string index would let code read the fields of the other branches.
    emptyObject: "{ [key: symbol]: never }",
    omitsEmptyMembers: false,
    coercesLists: true,
    orNull: (type) => (type === "unknown" ? type : `${type} | null`),
    inputList: (item) => (/^[\w$.]+$/.test(item) ? `readonly ${item}[]` : `readonly (${item})[]`),
    isInputOptional: (_, isNullable, hasDefault) => isNullable || hasDefault,
    scalar(name, direction) {
      const text = writeUserType(file, wireTypeOf(client, name, direction));
      return /=>|\bextends\b/.test(text) ? `(${text})` : text;
    },
    schemaType: ({ name }) => ({ name: file.scope.claim(naming.type(name)) }),
  };
}
