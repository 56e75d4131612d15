import { expect, test } from "vitest";
import { jsonLines, prelude } from "../../support/generated-code.js";
import { problemsOf } from "../../support/problems.js";
import { createProject, strictOptions } from "../../support/project.js";

const QUERY = "type Query { a: Int }";

test("each property comes from the first source that has it", async () => {
  const project = createProject({
    "@shop": `${QUERY}
      enum CartError @errors(base: 200, status: 409, prefix: "cart") {
        "410: Cart {id} has expired" EXPIRED
        "404: described" OVERRULED @error(status: 422, message: "written", code: "cart.overruled", number: 7, recovery: AUTO)
        "429:" BARE
        "Only a text" PLAIN
      }
      enum Defaults @errors { A, B @error(status: 403), C @error(status: 504), D @error(status: 499) }
      enum Manual @errors(recovery: MANUAL) @hidden { BUSY @error(status: 503) }`,
  });
  const output = await project.use(`
    import { GraphQLError } from "graphql";
    import { CartError, Defaults, Manual } from "./modules/shop/generated/errors.js";
    const { EXPIRED, OVERRULED, BARE, PLAIN } = CartError;
    for (const error of [EXPIRED({ id: 4 }), OVERRULED(), BARE(), PLAIN(), Defaults.A(), Defaults.B(), Defaults.C(), Defaults.D(), Manual.BUSY()]) {
      console.log(JSON.stringify([error instanceof GraphQLError, error.message, ...Object.values(error.extensions)]));
    }`);
  expect(jsonLines(output)).toEqual([
    [true, "[cart] Cart 4 has expired", "EXPIRED", 200, "cart", 410, "NEVER"],
    [true, "[cart] written", "cart.overruled", 7, "cart", 422, "AUTO"],
    [true, "[cart] Too Many Requests", "BARE", 201, "cart", 429, "AUTO"],
    [true, "[cart] Only a text", "PLAIN", 202, "cart", 409, "NEVER"],
    [true, "Internal Server Error", "A", "shop", 500, "NEVER"],
    [true, "Forbidden", "B", "shop", 403, "MANUAL"],
    [true, "Gateway Timeout", "C", "shop", 504, "AUTO"],
    [true, "Client Error", "D", "shop", 499, "NEVER"],
    [true, "Service Unavailable", "BUSY", "shop", 503, "MANUAL"],
  ]);
  expect(project.read("schema.graphql")).toContain("enum CartError {");
  expect(project.read("schema.graphql")).not.toMatch(/Manual|@error/);
  expect(project.read("modules/shop/generated/types.ts")).not.toContain("CartError");
});

test("parameters are required, and messages and names stay text", async () => {
  const project = createProject({
    "@a": String.raw`${QUERY}
      enum default @errors(prefix: "*/ \"") {
        name @error(message: "{0} of {1}, {0} again")
        length @error(message: "{{literal}} {who} ${"`"}$\u007B\u007Bx}} \\ */ \n")
        constructor @error(code: "it's \"odd\"")
      }`,
  });
  const output = await project.use(`
    import errors, { defaultCode } from "./modules/a/generated/errors.js";
    console.log(JSON.stringify([errors.name([1, "b"]).rawMessage, errors.length({ who: "{who} $&" }).rawMessage, defaultCode.constructor]));
    // @ts-expect-error who is missing
    () => errors.length({});
    // @ts-expect-error {1} is missing
    () => errors.name(["a"]);
    // @ts-expect-error an object would print as [object Object]
    () => errors.length({ who: {} });
    // @ts-expect-error it has no parameters, so the cause would be lost
    () => errors.constructor({ cause: 1 });`);
  expect(JSON.parse(output)).toEqual(["1 of b, 1 again", "{literal} {who} $& `$" + "{x} \\ */ \n", `it's "odd"`]);
});

test.each(["const", "enum"])("type guards cover includes and extensions, with enums as %s", async (enums) => {
  const project = createProject(
    {
      "@a": `${QUERY}
        enum Inner @errors(base: 1, prefix: "in") { LOST @error(status: 404), SAME }
        enum Top @errors(includes: ["Outer", "StandardError"]) { TOP }`,
      "@b": `enum Outer @errors(includes: "Inner", status: 503) { SAME @error(code: "OUTER_SAME") }`,
      "@c": "extend enum Inner { ADDED }",
      "tsconfig.json": {
        compilerOptions: { ...strictOptions, erasableSyntaxOnly: false, rootDir: ".", outDir: "dist" },
      },
    },
    { enums },
  );
  const output = await project.use(`
    import { findError, isError, StandardError } from "gqlx/runtime";
    import { Inner, InnerCode, Top } from "./modules/a/generated/errors.js";
    import { Outer, OuterCode } from "./modules/b/generated/errors.js";
    import { Inner as Added } from "./modules/c/generated/errors.js";
    function describe(error: unknown): string {
      if (!isError(error, Inner)) return "other";
      switch (error.code) {
        case InnerCode.LOST: return "lost";
        case InnerCode.SAME: return "same";
        default: return error satisfies never;
      }
    }
    const wrapped = new Error("outer", { cause: new Error("middle", { cause: Inner.LOST() }) });
    console.log(JSON.stringify([Top.LOST().message, Top.LOST().status, Top.NOT_FOUND().status, Outer.SAME().code, OuterCode.LOST]));
    console.log(JSON.stringify([Added.ADDED().message, Added.ADDED().number, Object.keys(Added), Object.keys(Inner)]));
    console.log(JSON.stringify([Inner.SAME(), Added.ADDED(), StandardError.CONFLICT()].map((error) => [isError(error, Top), isError(error, Outer.SAME)])));
    console.log(JSON.stringify([describe(Top.LOST()), describe(Outer.SAME()), isError(wrapped, Top), findError(wrapped, Outer)?.code]));`);
  expect(jsonLines(output)).toEqual([
    ["[in] Not Found", 404, 404, "OUTER_SAME", "LOST"],
    ["[in] Internal Server Error", 3, ["ADDED"], ["LOST", "SAME"]],
    [
      [true, false],
      [true, false],
      [true, false],
    ],
    ["lost", "other", false, "LOST"],
  ]);
});

test("a resolver may return only the errors that its field lists", async () => {
  const project = createProject({
    "@a": `
      enum E @errors { ONE TWO }
      enum Wide @errors(includes: ["E"]) { OWN }
      enum Twin @errors { ONE }
      type Note { message: String! }
      type Loose { text: String, code: String }
      type Empty { at(zone: Int): Int }
      type Row @model(type: "./row.ts#Row") { message: String! }
      type Query {
        one: Int @throws(errors: ["E.ONE", "StandardError.NOT_FOUND"])
        wide: [Int!]! @throws(errors: "Wide")
        note: Note @throws(errors: ["Wide.ONE"])
        loose: Loose, empty: Empty, rows: [Row!]
      }
      type Subscription { tick: Int! @throws(errors: ["E.ONE"]) }`,
    "@b": "extend enum E { LATER }",
    "modules/a/row.ts": "export interface Row { message: string }",
  });
  const output = await project.use(`${prelude("a")}
    import { StandardError, subscription } from "gqlx/runtime";
    import { E, Twin, Wide } from "./modules/a/generated/errors.js";
    import { E as Later } from "./modules/b/generated/errors.js";
    type Q = A["Query"];
    export const one: Q["one"][] = [() => E.ONE(), async () => StandardError.NOT_FOUND(), () => Wide.ONE(),
      // @ts-expect-error not listed
      () => E.TWO(),
      // @ts-expect-error the same code, of another catalog
      () => Twin.ONE(),
      // @ts-expect-error of no catalog
      () => new Error("plain"),
    ];
    export const wide: Q["wide"][] = [() => Wide.OWN(), () => Later.LATER(), () => [1, E.TWO()]];
    export const note: Q["note"][] = [() => ({ message: "" }), () => E.ONE(),
      // @ts-expect-error it has a message, and is still an error
      async () => E.TWO(),
    ];
    // @ts-expect-error all of its fields are optional
    export const loose: Q["loose"] = () => E.ONE();
    // @ts-expect-error it has no data
    export const empty: Q["empty"] = () => E.ONE();
    // @ts-expect-error it fits the model
    export const rows: Q["rows"] = () => [E.ONE()];
    async function* events() { yield 1; }
    const tick: A["Subscription"]["tick"] = subscription({ subscribe: () => (Date.now() ? E.ONE() : events()), resolve: (count) => count + 1 });
    // @ts-expect-error not listed
    export const refused: A["Subscription"]["tick"] = { subscribe: () => E.TWO() };
    const none = () => null;
    const Query: Q = { one: () => E.ONE(), wide: () => [], note: none, loose: () => ({}), empty: () => ({}), rows: () => [{ message: "" }] };
    const schema = createSchema({ resolvers: { a: { Query, Subscription: { tick }, Empty: { at: none } } } });
    console.log(JSON.stringify(await graphql({ schema, source: "{ one wide }" })));`);
  expect(JSON.parse(output)).toMatchObject({
    data: { one: null, wide: [] },
    errors: [{ path: ["one"], extensions: { code: "ONE", status: 500 } }],
  });
});

test("a field of a catalog's type takes and returns its codes", async () => {
  const project = createProject({
    "@a": `enum E @errors { PLAIN, OWN @error(code: "e.own") } type Query { echo(code: E! = OWN): [E!]! }`,
  });
  const output = await project.use(`${prelude("a")}
    import { E, ECode } from "./modules/a/generated/errors.js";
    const a: A = { Query: { echo: (_, { code }) => [code === ECode.OWN ? E.OWN().code : code, ECode.PLAIN] } };
    await show(createSchema({ resolvers: { a } }), "{ echo }");`);
  expect(JSON.parse(output)).toEqual({ echo: ["OWN", "PLAIN"] });
});

test("clients get only the public fields of the details", async () => {
  const project = createProject({
    "@a": `${QUERY}
      enum E @errors { LOCKED @error(details: "LockCore"), QUIET @error(details: "Trace") }
      type Trace @hidden { host: String! }
      type LockCore @core @property(case: SNAKE_CASE) { lockedUntil: String!, by: [Holder!]!, note: String, token: String! @hidden, age: Int @resolver }
      union Holder = Person
      type Person { name: String!, pin: Int! @hidden }`,
  });
  const output = await project.use(`
    import { E } from "./modules/a/generated/errors.js";
    const details = { locked_until: "May", token: "t", extra: "x", by: [{ __typename: "Person" as const, name: "A", pin: 1 }] };
    const error = E.LOCKED({}, { details, cause: new Error("secret") });
    console.log(JSON.stringify([error.details.token, error.extensions.details]));
    console.log(JSON.stringify(/secret|token|pin/.test(JSON.stringify([error, { ...error }, E.QUIET({}, { details: { host: "secret" } })]))));
    // @ts-expect-error the details are required
    () => E.LOCKED();
    // @ts-expect-error they lack a field
    () => E.LOCKED({}, { details: { locked_until: "May", by: [] } });`);
  expect(jsonLines(output)).toEqual([
    ["t", { lockedUntil: "May", by: [{ __typename: "Person", name: "A" }], note: null }],
    false,
  ]);
});

test("an extension leaves the owner's files alone, and errors.ts is removed with its last catalog", async () => {
  const project = createProject({ "@a": `${QUERY} enum E @errors { ONE }`, "@b": "type B { b: Int }" });
  await project.build();
  project.write({ "@b": "type B { b: Int } extend enum E { TWO }" });
  expect((await project.build()).written).toEqual([
    "modules/b/generated/errors.ts",
    "schema.graphql",
    "generated/schema.ts",
  ]);
  project.write({ "@b": "type B { b: Int }" });
  expect((await project.build()).removed).toEqual(["modules/b/generated/errors.ts"]);
  expect(project.exists("gqlx.lock.json")).toBe(false);
});

test("each mistake in a catalog is reported, all at once", async () => {
  expect(
    await problemsOf({
      "@a": [
        'type Query { a: Int @throws(errors: ["Firts", "First.STATSU", "STATUS", "Plain"]) }',
        'enum First @errors(includes: ["Second", "Nope"], status: 200) {',
        "  STATUS @error(status: 600, number: 5)",
        '  "302: Moved" DESCRIBED',
        '  BRACE @error(message: "bad {a b}", number: 5, status: 400)',
        '  DETAILS @error(details: "Plain", recovery: LATER, status: 400)',
        "}",
        'enum Second @errors(includes: ["First"]) { BRACE @error(status: 404) }',
        "enum Plain { A @error(status: 404) }",
        "type FirstCode { a: Int }",
        "enum StandardError @errors { X } enum Other { A }",
      ].join("\n"),
      "@b": "extend enum Other @errors",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:38 error [unknown-error] Unknown error catalog "Firts".
      hint: Did you mean "First"?
    @a:1:47 error [unknown-error] "First" has no error "STATSU".
      hint: Did you mean "First.STATUS"?
    @a:1:63 error [unknown-error] Unknown error catalog "STATUS".
      hint: Did you mean "First.STATUS"?
    @a:1:73 error [unknown-error] "Plain" is not an error catalog.
      hint: A catalog is an enum marked @errors.
    @a:2:31 error [include-cycle] "First" includes itself through "Second".
      @a:8:32 The cycle continues here.
      hint: Remove one of these from \`includes\`.
    @a:2:41 error [unknown-error] Unknown error catalog "Nope".
      hint: A catalog is an enum marked @errors.
    @a:2:58 error [error-status] 200 is not an HTTP error status.
      hint: Use 400 to 499 for a client error, and 500 to 599 for a server error.
    @a:3:25 error [error-status] 600 is not an HTTP error status.
      hint: Use 400 to 499 for a client error, and 500 to 599 for a server error.
    @a:4:16 error [error-status] 302 is not an HTTP error status.
      hint: Use 400 to 499 for a client error, and 500 to 599 for a server error.
    @a:5:25 error [error-message] The message has a brace that does not start a parameter: "{a b}".
      hint: A parameter is {name} or {0}. Write {{ for a literal brace.
    @a:5:46 error [duplicate-number] "First.BRACE" and "First.STATUS" both have the number 5.
      @a:3:38 The other is here.
      hint: Numbers are unique across the project. Change one of the two.
    @a:6:27 error [wrong-kind] "Plain" cannot be the details of an error.
      hint: Name an object type that is not a root type.
    @a:6:46 error [invalid-value] \`LATER\` does not fit the type \`GqlxRecovery\`.
      hint: Did you mean "NEVER"?
    @a:9:16 error [marker-use] @error needs a catalog, and "Plain" is a plain enum.
      hint: Mark it: \`enum Plain @errors\`.
    @a:10:6 error [reserved-name] "FirstCode" is the name of the generated enum of this catalog's codes, and also of a type.
      @a:2:6 The catalog is here.
      hint: Rename the type or the catalog.
    @a:11:6 error [reserved-name] "StandardError" is the name of gqlx's own catalog.
      hint: Rename this one.
    @b:1:19 error [marker-use] Only the module that owns "Other" may mark it @errors.
      @a:11:39 The module "a" defines it here.
      hint: Move the directive to the definition.
    @a:8:44 warning [ambiguous-code] The code "BRACE" has the status 404 in Second.BRACE, and 400 in First.BRACE.
      @a:5:3 The other is here.
      hint: Give them one status, or give one a code of its own with @error(code: "…")."
  `);
});

test("a package lists only the errors of packages that it depends on", async () => {
  expect(
    await problemsOf({
      "modules/low/package.json": { name: "low" },
      "@low": 'type Query { a: Int @throws(errors: ["E"]) }',
      "modules/high/package.json": { name: "high" },
      "@high": "enum E @errors { A }",
    }),
  ).toMatchInlineSnapshot(`
    "@low:1:38 error [missing-dependency] The package "low" uses "E" from "high", which it does not depend on.
      @high:1:6 It is defined here.
      hint: Add "high": "*" to "dependencies" in modules/low/package.json."
  `);
});
