import { GraphQLScalarType, graphql, parse, subscribe } from "graphql";
import { createYoga } from "graphql-yoga";
import { describe, expect, test } from "vitest";
import { prelude } from "../../support/generated-code.js";
import { problemsOf } from "../../support/problems.js";
import { createProject } from "../../support/project.js";
import { ask, loadSchema, outcomeOf } from "../../support/served.js";

const config = { audiences: ["public", "staff"] };
const STAFF = '@audience(only: ["staff"])';

/** The SDL of the audience `public`, on one line. */
async function publicSchemaOf(sdl: string) {
  const project = createProject({ "@a": sdl }, config);
  await project.schema();
  return project
    .read("schema.public.graphql")
    .replace(/^#.*\n/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

describe("an audience's schema", () => {
  test.each([
    [
      "a field, and what is only reachable through it",
      `type Query { a: Int b: B ${STAFF} } type B { c: C } scalar C`,
      "type Query { a: Int }",
    ],
    ["a root with no field left", `type Query { a: Int } type Mutation ${STAFF} { b: Int }`, "type Query { a: Int }"],
    [
      "a root's block, with its description",
      `"For staff" type Query ${STAFF} { b: Int } extend type Query { a: Int }`,
      "type Query { a: Int }",
    ],
    [
      "what a block adds",
      `type Query { a: Int } extend type Query implements I @tag ${STAFF} { b: Int } interface I { b: Int } directive @tag on OBJECT`,
      "type Query { a: Int }",
    ],
    [
      "a union's member, restricted by an empty block",
      `type Query { u: U } union U = Query | B type B { b: Int } extend type B ${STAFF}`,
      "type Query { u: U } union U = Query",
    ],
    [
      "the fields inherited from a restricted interface",
      `type Query { a: A } type A implements I @inherit { a: Int } interface I ${STAFF} { b: Int }`,
      "type A { a: Int } type Query { a: A }",
    ],
    [
      "a directive's argument, and its values",
      `type Query { a: Int @tag(a: 1, b: 2) } directive @tag(a: Int, b: Int ${STAFF}) on FIELD_DEFINITION`,
      "directive @tag(a: Int) on FIELD_DEFINITION type Query { a: Int @tag(a: 1) }",
    ],
    [
      "a required argument of a field that is restricted too",
      `type Query { a: Int b(c: Int! ${STAFF}): Int ${STAFF} }`,
      "type Query { a: Int }",
    ],
  ])("leaves out %s", async (_, sdl, expected) => {
    expect(await publicSchemaOf(sdl)).toBe(expected);
  });

  test("has every catalog that is not restricted", async () => {
    const sdl = `type Query { a: Int b: Int @throws(errors: ["B.Y"]) ${STAFF} } enum B @errors(includes: ["C"]) { Y W ${STAFF} } enum C @errors { Z }`;
    expect(await publicSchemaOf(sdl)).toBe("enum B { Y } enum C { Z } type Query { a: Int }");
  });

  test("is removed with the audience", async () => {
    const project = createProject({ "@a": "type Query { a: Int }" }, config);
    const present = () => config.audiences.filter((name) => project.exists(`schema.${name}.graphql`));
    await project.schema();
    expect(present()).toEqual(["public", "staff"]);
    project.write({ "gqlx.config.json": { modules: ["modules/*"], audiences: ["public"] } });
    await project.schema();
    expect(present()).toEqual(["public"]);
  });
});

describe("diagnostics", () => {
  const of = (sdl: string, settings: object = config) => problemsOf({ "@a": sdl }, settings);

  test("the audiences' names", async () => {
    expect(await of("type Query { a: Int }", { audiences: ["a", "a", "../b"] })).toMatchInlineSnapshot(`
      "gqlx.config.json:7:5 error [invalid-config] The audience "a" is listed twice.
        hint: Keep one of the two.
      gqlx.config.json:8:5 error [invalid-config] An audience cannot be named "../b".
        hint: Use letters, digits, - and _: the name becomes part of a file name."
    `);
    expect(
      await of('type Query { a: Int @audience(only: ["staf", "x"]) b: Int @audience(only: []) }'),
    ).toMatchInlineSnapshot(`
      "@a:1:38 error [unknown-audience] Unknown audience "staf".
        hint: Did you mean "staff"?
      @a:1:46 error [unknown-audience] Unknown audience "x".
        hint: List all audiences in the config: "audiences": ["public", "staff", "x"].
      @a:1:59 error [marker-use] @audience names no audience.
        hint: List at least one audience in \`only\`."
    `);
    expect(await of(`type Query { a: Int ${STAFF} }`, {})).toMatchInlineSnapshot(`
      "@a:1:38 error [unknown-audience] Unknown audience "staff".
        hint: List all audiences in the config: "audiences": ["public", "staff"]."
    `);
  });

  test("a visible member of a restricted type", async () => {
    expect(await of(`type Query { a(b: B): B }\nscalar B ${STAFF}`)).toMatchInlineSnapshot(`
      "@a:1:19 error [audience] The audience "public" sees "Query.a(b:)", but not its type "B".
        @a:2:8 The type is only for "staff".
        hint: Mark it @audience(only: ["staff"]) too, or add the audience to the type.
      @a:1:23 error [audience] The audience "public" sees "Query.a", but not its type "B".
        @a:2:8 The type is only for "staff".
        hint: Mark it @audience(only: ["staff"]) too, or add the audience to the type."
    `);
  });

  test("a required input, once for all audiences", async () => {
    const sdl = `type Query { a(b: B! ${STAFF}, c: B): Int }\ninput B { x: Int y: Int! ${STAFF} }`;
    expect(await of(sdl, { audiences: ["public", "staff", "partner"] })).toMatchInlineSnapshot(`
      "@a:1:16 error [audience] "b" is required, so it cannot be restricted to an audience.
        hint: Make it nullable, or give it a default, which the other audiences then get.
      @a:2:18 error [audience] "y" is required, so it cannot be restricted to an audience.
        hint: Make it nullable, or give it a default, which the other audiences then get."
    `);
  });

  test("a type with no visible member", async () => {
    expect(await of(`type Query { a: Int ${STAFF} }`)).toMatchInlineSnapshot(`
      "@a:1:6 error [audience] For the audience "public", "Query" has no field.
        hint: Make at least one visible to this audience, or restrict the whole type with @audience. Every audience needs a field on the query root."
    `);
    expect(await of(`type Query { a: Int }\nextend type Query ${STAFF}`)).toMatchInlineSnapshot(`
      "@a:1:6 error [audience] The audience "public" has no query root.
        hint: Put @audience on the individual fields of "Query", and leave each audience at least one."
    `);
    expect(
      await of(`type Query { e: E u: U }\nenum E { A ${STAFF} }\nunion U = B\ntype B ${STAFF} { b: Int }`),
    ).toMatchInlineSnapshot(`
      "@a:2:6 error [audience] For the audience "public", "E" has no value.
        hint: Make at least one visible to this audience, or restrict the whole type with @audience. Every audience needs a field on the query root.
      @a:3:7 error [audience] For the audience "public", "U" has no member.
        hint: Make at least one visible to this audience, or restrict the whole type with @audience. Every audience needs a field on the query root."
    `);
  });

  test("a broken interface", async () => {
    expect(
      await of(`type Query implements I { a: Int b: Int ${STAFF} }\ninterface I { b: Int }`),
    ).toMatchInlineSnapshot(`
      "@a:1:23 error [audience] For the audience "public", "Query" lacks the field "b" of its interface "I".
        @a:2:15 The interface declares it here.
        hint: Give both fields the same audiences. If @inherit copies the field from a restricted interface, the copy is restricted too, so declare the field on the type itself."
    `);
  });

  test("a restricted value in a default or a directive", async () => {
    const sdl = `type Query { a(e: E = B): Int @tag(i: { y: 1 }) }\nenum E { A B ${STAFF} }\ninput I { x: Int y: Int ${STAFF} }\ndirective @tag(i: I) on FIELD_DEFINITION`;
    expect(await of(sdl)).toMatchInlineSnapshot(`
      "@a:1:23 error [audience] For the audience "public", \`B\` does not fit the type \`E\`.
        hint: Use a value that the audience can see, or also restrict the field, argument or type that uses this value.
      @a:1:41 error [audience] For the audience "public", "I" has no field "y".
        hint: Use a value that the audience can see, or also restrict the field, argument or type that uses this value."
    `);
  });
});

test("createSchema takes only a listed audience, and restricted inputs arrive with their defaults", async () => {
  const sdl = `
    type Query { echo(size: Int! = 3 ${STAFF} @property(name: "n"), page: [Page!]! = [{}]): String }
    input Page { from: Int deep: Boolean! = true ${STAFF} }`;
  const printed = await createProject({ "@a": sdl }, config).use(`${prelude("a")}
    same<Parameters<typeof createSchema>[0]["audience"], "public" | "staff">(true);
    const a: A = { Query: { echo: (_, { n, page }) => [n, page[0]?.deep].join() } };
    await show(createSchema({ resolvers: { a }, audience: "public" }), "{ a: echo b: echo(page: { from: 1 }) }");
    await show(createSchema({ resolvers: { a }, audience: "staff" }), "{ echo(size: 1, page: { deep: false }) }");
    // @ts-expect-error
    try { createSchema({ resolvers: { a } }); } catch (error) { console.log(String(error)); }
    // @ts-expect-error
    try { createSchema({ resolvers: { a }, audience: "constructor" }); } catch (error) { console.log(String(error)); }
  `);
  const errorText = "Error: createSchema needs an audience: one of public, staff.";
  expect(printed.split("\n")).toEqual(['{"a":"3,true","b":"3,true"}', '{"echo":"1,false"}', errorText, errorText]);
});

describe("a result that the audience may not see", () => {
  async function loadSchemaFactory() {
    const project = createProject(
      {
        "@a": `
      type Query { hit: Hit lazy: Lazy state: [State] stream: [State] fail: Int many: Int item: Item odd: Odd open: Int }
      type Subscription { tick: Int }
      type Item { n: Int } type Secret ${STAFF} { n: Int }
      union Hit = Item | Secret
      union Lazy @resolver = Item
      scalar Odd
      enum State { OPEN SECRET ${STAFF} }
      enum Fault @errors { "400: Open" OPEN @error(details: "Facts") "400: Secret" SECRET ${STAFF} }
      type Facts { shown: Int limited: Int ${STAFF} guarded: Int @auth state: State hits: [Hit] }`,
      },
      config,
    );
    const createSchema = await loadSchema(project);
    const { Fault } = await import(project.path("modules/a/generated/errors.ts"));
    function raise() {
      throw Fault.SECRET();
    }
    const hits = [
      { __typename: "Item", n: 1 },
      { __typename: "Secret", n: 2 },
    ];
    const open = () =>
      Fault.OPEN({}, { cause: Fault.SECRET(), details: { shown: 1, limited: 2, guarded: 3, state: "SECRET", hits } });
    const a = {
      Query: {
        hit: () => hits[1],
        lazy: () => ({}),
        state: async () => ["OPEN", Promise.resolve("SECRET")],
        async *stream() {
          yield "SECRET";
        },
        fail: async () => Fault.SECRET(),
        many: () => new AggregateError([open(), Fault.SECRET()]),
        item: () => ({ n: raise }),
        odd: () => 1,
        open,
      },
      Subscription: {
        tick: {
          async *subscribe() {
            yield raise();
          },
          resolve: () => 1,
        },
      },
      Lazy: { __resolveType: raise },
      Odd: new GraphQLScalarType({ name: "Odd", serialize: raise }),
    };
    return (audience) => createSchema({ resolvers: { a }, audience, scopes: () => [] });
  }

  test("is INTERNAL, even with no masking", async () => {
    const schemaFor = await loadSchemaFactory();
    const source = "{ hit { __typename } lazy { __typename } state fail many item { n } odd }";
    const result = await graphql({ schema: schemaFor("public"), source });
    expect(JSON.stringify(result)).not.toMatch(/secret/i);
    expect(outcomeOf(result).sort()).toEqual(
      ["fail", "hit", "item.n", "lazy", "many", "odd", "state.1"].map((path) => `${path} INTERNAL`),
    );
    expect(await ask(schemaFor("staff"), "{ hit { __typename } state fail }")).toEqual(["fail SECRET"]);

    const events = await subscribe({ schema: schemaFor("public"), document: parse("subscription { tick }") });
    await expect(events.next()).rejects.toMatchObject({ code: "INTERNAL" });
  });

  test("is INTERNAL in Yoga, which unpacks aggregates and takes async lists", async () => {
    const yoga = createYoga({ schema: (await loadSchemaFactory())("public"), maskedErrors: false, logging: false });
    const result = await (await yoga.fetch("http://localhost/graphql?query={ many stream }")).json();
    expect(outcomeOf(result)).toEqual(["many INTERNAL", "stream.0 INTERNAL"]);
  });

  test("is left out of an error's details", async () => {
    const { errors } = await graphql({ schema: (await loadSchemaFactory())("public"), source: "{ open }" });
    expect(errors[0].extensions.details).toEqual({ shown: 1, hits: [{ __typename: "Item", n: 1 }, null] });
  });
});
