import { MapperKind, mapSchema } from "@graphql-tools/utils";
import {
  GraphQLScalarType,
  type GraphQLSchema,
  getDirectiveValues,
  getIntrospectionQuery,
  graphql,
  parse,
  subscribe,
} from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { ask, loadSchema } from "../support/served.js";

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  add() {
    this.#cents++;
  }
  toJSON() {
    return this.#cents;
  }
}

const [RED, BLUE] = [{ rgb: "f00" }, { rgb: "00f" }].map((color) => Object.freeze(color));

/** Changes every part of a value that can be changed. */
function spoil(value): void {
  if (typeof value !== "object" || value === null || value === RED || value === BLUE) return;
  if (value instanceof Money) value.add();
  else if (value instanceof Date) value.setUTCFullYear(value.getUTCFullYear() + 1);
  else {
    Object.values(value).forEach(spoil);
    if (Array.isArray(value)) value.push(value[0]);
    else value.spoiled = true;
  }
}

function showAndSpoil(args: unknown): string {
  const text = JSON.stringify(args, (_, value) => (value === RED ? "RED" : value));
  spoil(args);
  return text;
}

async function setUp(audience = "staff") {
  const project = createProject(
    {
      "@a": `
        scalar Json scalar Day scalar Money
        enum Color @model(type: "./color.ts#Color") { RED BLUE }
        input Inner { tags: [String!] = ["a"], price: Money = 5, color: Color = RED }
        input Outer { inner: Inner = {}, more: [Inner!], next: Outer, seenBy: [ID!] = [1] @audience(only: ["staff"]) @property(name: "seen_by") }
        input Plain { size: Int = 1, color: Color = RED, tags: [String!] }
        directive @mark(tags: [String!] = ["m"], inner: Inner) on FIELD
        interface Node { echo(grid: [[Int!]!] = [[1]]): String! }
        type Item implements Node @inherit { id: ID! }
        type Query {
          all(outer: Outer = {}, json: Json = { a: [{ b: 1 }] }, days: [Day!] = "2030-01-01", colors: [Color!] = [RED], staff: Inner = {} @audience(only: ["staff"])): String!
          given(outer: Outer!): String!
          plain(plain: Plain, color: Color = RED, size: Int = 1, json: Json = 1): String!
          marked: String!
          items: [Item!]!
        }
        type Subscription { resolved(tags: [String!] = ["s"]): String!, yielded(tags: [String!] = ["s"]): String! }`,
      "modules/a/color.ts": "export type Color = object;",
    },
    { audiences: ["public", "staff"] },
  );
  const echo = (_, args) => showAndSpoil(args);
  const a = {
    Color: { RED, BLUE },
    Day: new GraphQLScalarType({
      name: "Day",
      parseValue: (text) => new Date(text as string),
      serialize: (day) => (day as Date).toISOString(),
    }),
    Money: new GraphQLScalarType({
      name: "Money",
      parseValue: (cents) => new Money(cents as number),
      serialize: (money) => (money as Money).toJSON(),
    }),
    Node: { echo },
    Query: {
      all: echo,
      given: echo,
      plain: echo,
      marked: (_, __, ___, { schema, fieldNodes }) =>
        showAndSpoil(getDirectiveValues(schema.getDirective("mark"), fieldNodes[0])),
      items: () => [{ id: 1 }, { id: 2 }],
    },
    Subscription: {
      resolved: {
        async *subscribe(_, args) {
          spoil(args);
          yield* [1, 2];
        },
        resolve: echo,
      },
      yielded: {
        async *subscribe() {
          yield* [{ yielded: showAndSpoil }, { yielded: showAndSpoil }];
        },
      },
    },
  };
  const createSchema = await loadSchema(project);
  return { schema: createSchema({ resolvers: { a }, audience }) as GraphQLSchema, echo };
}

const inner = { tags: ["a"], price: 5, color: "RED" };
const outer = { inner, seen_by: ["1"] };
const all = { outer, json: { a: [{ b: 1 }] }, days: ["2030-01-01T00:00:00.000Z"], colors: ["RED"], staff: inner };

function parsed(data) {
  return Object.values(data).map((text) => JSON.parse(text as string));
}

test.each(["staff", "public"])("each call gets its own defaults, at any depth (%s)", async (audience) => {
  const { schema } = await setUp(audience);
  const introspected = await ask(schema, getIntrospectionQuery());
  const source = `query ($outer: Outer!, $absent: Outer) {
    a: all, b: all(outer: $absent)
    c: given(outer: { more: [{ price: 7 }], next: {} }), d: given(outer: $outer), e: given(outer: $outer)
  }`;
  const given = { outer: { ...outer, more: [{ ...inner, price: 7 }], next: outer } };
  const fromVariable = { outer: { ...outer, more: [inner], next: outer } };
  for (let round = 0; round < 2; round++) {
    const { data, errors } = await graphql({ schema, source, variableValues: { outer: { more: [{}], next: {} } } });
    expect(errors).toBeUndefined();
    expect(parsed(data)).toEqual([all, all, given, fromVariable, fromVariable]);
  }
  expect(await ask(schema, getIntrospectionQuery())).toEqual(introspected);
});

test("so do inherited resolvers, directives and subscriptions", async () => {
  const { schema } = await setUp();
  const echo = '{"grid":[[1]]}';
  expect(await ask(schema, "{ items { echo } }")).toEqual({ items: [{ echo }, { echo }] });
  const marks = await ask(schema, "{ a: marked @mark(inner: {}), b: marked @mark(inner: {}) }");
  expect(parsed(marks)).toEqual(Array(2).fill({ tags: ["m"], inner }));
  for (const field of ["resolved", "yielded"]) {
    const events = await subscribe({ schema, document: parse(`subscription { ${field} }`) });
    const seen: unknown[] = [];
    for await (const { data } of events as AsyncIterable<{ data }>) seen.push(...parsed(data));
    expect(seen).toEqual(Array(2).fill({ tags: ["s"] }));
  }
});

test("so does a transformed schema, which has its own defaults", async () => {
  const { schema } = await setUp();
  const transformed = mapSchema(schema, { [MapperKind.OBJECT_FIELD]: (field) => ({ ...field }) });
  expect(parsed(await ask(transformed, "{ a: all, b: all }"))).toEqual([all, all]);
});

test("a field whose defaults cannot be changed gets no wrapper", async () => {
  const { schema, echo } = await setUp();
  expect(schema.getQueryType()?.getFields().plain?.resolve).toBe(echo);
});
