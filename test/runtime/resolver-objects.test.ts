import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject, strictOptions } from "../support/project.js";

const withEnums = {
  "tsconfig.json": { compilerOptions: { ...strictOptions, erasableSyntaxOnly: false, rootDir: ".", outDir: "dist" } },
};

/** Prints warnings among the results, and `attempt` prints the lines of the error that `createSchema` throws. */
const reporting = `
  console.warn = (text: string) => console.log(JSON.stringify({ warned: text.split("\\n  ").slice(1) }));
  export function attempt(create: () => unknown) {
    try { create(); console.log('"started"'); } catch (error) { console.log(JSON.stringify((error as Error).message.split("\\n  ").slice(1))); }
  }`;

test("resolvers run with `this`, whatever kind of object holds them", async () => {
  const project = createProject({
    ...withEnums,
    "@a": "type Query { one: Int!, two: Int!, name: String! }",
    "queries.ts": `export const rows = [1];
      export function helper() { return 2; }
      export function one() { return rows.length; }
      export function two(this: { helper(): number }) { return this.helper(); }
      export const name = () => "n";`,
    "barrel.ts": 'export * as Query from "./queries.js"; export const version = { major: 1 };',
  });
  for (const format of ["esm", "cjs"] as const) {
    const outfile = project.path(`dist/bundled.${format === "esm" ? "mjs" : "cjs"}`);
    buildSync({ entryPoints: [project.path("barrel.ts")], bundle: true, format, outfile });
  }
  const output = await project.use(`${prelude("a")}
    import * as barrel from "./barrel.js";
    class Base { protected rows = [1]; one() { return this.rows.length; } }
    class Queries extends Base {
      #step = 1;
      constructor(private readonly load: () => number, readonly options = { subscribe() {} }) { super(); }
      get unready(): never { throw new Error("read too early"); }
      private helper() { return this.load() + this.#step; }
      two = () => this.helper();
      get name() { return function (this: Queries) { return "n".repeat(this.#step); }; }
    }
    class StaticBase { static rows = [1]; static one() { return this.rows.length; } }
    class Statics extends StaticBase { static two() { return super.one() + 1; } static name() { return "n"; } }
    class Module { private readonly pool = { query() {} }; get Query() { return new Queries(() => Object.keys(this.pool).length); } close() {} }
    const literal = { rows: [1], one() { return this.rows.length; }, two() { return this.one() + 1; }, name: () => "n" };
    const maps: A[] = [
      { Query: new Queries(() => 1) },
      { Query: Object.freeze(new Queries(() => 1)) },
      { Query: Statics },
      new Module(),
      class { static Query = Statics; static retries = 3; },
      { Query: literal },
      { ...{ cache: new Map(), rows: [1], limits: { size: 1 } }, Query: literal },
      { Query: Object.freeze({ ...literal }) },
      { Query: Object.assign(Object.create(null), literal) },
      { Query: Object.create(literal) },
      { Query: { ...literal, two: new Proxy(literal.two, {}) } },
      barrel,
      await import("./bundled.mjs" as string),
      (await import("./bundled.cjs" as string)).default,
    ];
    for (const a of maps) await show(createSchema({ resolvers: { a } }), "{ one two name }");`);
  expect(jsonLines(output)).toEqual(Array(14).fill({ one: 1, two: 2, name: "n" }));
});

test("`this` reaches type resolvers, inherited resolvers and subscriptions, also behind gqlx's wrappers", async () => {
  const project = createProject(
    {
      "@a": `
        interface Named @resolver { label(withPrefix: Boolean! = true @property(name: "with_prefix")): String! @auth }
        type Cat implements Named @inherit { id: ID! }
        enum Mood { CALM, SLY @audience(only: ["staff"]) }
        type Query { named: Named!, cats: [Cat!]! @paginate, mood: Mood! }
        type Subscription { ticks: Int! @auth, tocks: Int! }`,
    },
    { audiences: ["public", "staff"] },
  );
  const output = await project.use(`${prelude("a")}
    import { paginate } from "gqlx/runtime";
    import { parse, subscribe } from "graphql";
    import type { Args } from "./modules/a/generated/resolvers.js";
    class Named {
      kind = "Cat" as const;
      __resolveType() { return this.kind; }
      label(_: unknown, args: Args["Named"]["label"]) { return args.with_prefix ? this.kind : ""; }
    }
    class Query {
      rows = [{ id: "1" }];
      usual = "CALM" as const;
      named() { return this.rows[0]!; }
      cats(_: unknown, args: Args["Query"]["cats"]) { return paginate(this.rows, args); }
      mood() { return this.usual; }
    }
    class Ticks { #base = 20; async *subscribe() { yield this.#base; } resolve(tick: number) { return tick + this.#base; } }
    class Tocks { static base = 7; static async *subscribe() { yield { tocks: this.base }; } }
    const a: A = { Named: new Named(), Query: new Query(), Subscription: { ticks: new Ticks(), tocks: Tocks } };
    const schema = createSchema({ resolvers: { a }, audience: "public", scopes: () => [] });
    await show(schema, "{ named { label } cats { totalCount } mood }");
    for (const field of ["ticks", "tocks"])
      for await (const event of (await subscribe({ schema, document: parse(\`subscription { \${field} }\`) })) as AsyncIterable<object>)
        console.log(JSON.stringify(event));`);
  expect(jsonLines(output)).toEqual([
    { named: { label: "Cat" }, cats: { totalCount: 1 }, mood: "CALM" },
    { data: { ticks: 40 } },
    { data: { tocks: 7 } },
  ]);
});

test("a stray resolver in a literal is refused, and a class's method with another module's field name gets a warning", async () => {
  const project = createProject({
    "@a": "type Box { id: ID! } type Query { box: Box } type Subscription { moved: Int }",
    "@b": "extend type Box { weight: Int }",
  });
  const output = await project.use(`${prelude()}${reporting}
    const f = () => null;
    const moved = { async *subscribe() {}, resolve: f };
    const good = { Query: { box: f }, Subscription: { moved } };
    const b = { Box: { weight: f } };
    const a = { Query: { box: f, boxx: f }, Subscription: { moved, mooved: moved }, Boxx: new (class { id() {} })(), box: { id: f } };
    attempt(() => createSchema({ resolvers: { a, b } }));
    attempt(() => createSchema({ resolvers: { a: { ...good, Box: new (class { id() { return 1; } weight() {} })() }, b } }));
    attempt(() => createSchema({ resolvers: { a: { ...good, Box: new (class { id() { return 1; } weight = f; })() }, b } }));`);
  expect(jsonLines(output)).toEqual([
    ["Query.boxx", "Subscription.mooved", "Boxx.id", "box.id"].map(
      (name) => `a: ${name} takes no resolver, or is not in the schema.`,
    ),
    { warned: ['a: Box.weight belongs to the module "b". It is not used as a resolver. Move or rename it.'] },
    "started",
    "started",
  ]);
});

test("a TypeScript enum or a class's constants serve as the map of internal values", async () => {
  const project = createProject({
    ...withEnums,
    "@a": `
      enum Level @model(type: "./rows.ts#Level") { ZERO BELOW HALF TEXT }
      enum Coin @model(type: "./rows.ts#Coin") { HEADS TAILS }
      type Query { levels(of: [Level!]! = [ZERO, BELOW]): [Level!]!, inner(of: [Level!]!): String!, flip(of: Coin! = HEADS): Coin! }`,
    "modules/a/rows.ts": `export enum Level { ZERO, BELOW = -1, HALF = 0.5, TEXT = "ZERO", UNLISTED = 9, LOWEST = BELOW }
      export namespace Level { export function parse() {} }
      export class Coin { static HEADS = new Coin(); static TAILS = new Coin(); flip() { return this === Coin.HEADS ? Coin.TAILS : Coin.HEADS; } }`,
  });
  const output = await project.use(`${prelude("a")}${reporting}
    import { Coin, Level } from "./modules/a/rows.js";
    const a: A = { Level, Coin, Query: { levels: (_, { of }) => of, inner: (_, { of }) => of.join(), flip: (_, { of }) => of.flip() } };
    await show(createSchema({ resolvers: { a } }), "{ levels more: levels(of: [HALF, TEXT]) inner(of: [ZERO, BELOW, HALF, TEXT]) flip }");`);
  expect(jsonLines(output)).toEqual([
    { levels: ["ZERO", "BELOW"], more: ["HALF", "TEXT"], inner: "0,-1,0.5,ZERO", flip: "TAILS" },
  ]);
});

test.each([false, true])("two names for one internal value are reported (strict: %s)", async (strict) => {
  const project = createProject(
    {
      "@a": `
        enum Size @model(type: "./size.ts#Size") { S M L }
        enum Shade @model(type: "./size.ts#Size") { GREY @deprecated GRAY }
        type Query { size: Size, shade: Shade }`,
      "modules/a/size.ts": "export type Size = number;",
    },
    { strict },
  );
  const output = await project.use(`${prelude()}${reporting}
    const a = { Size: { S: 0, M: 1, L: 0 }, Shade: { GREY: 1, GRAY: 1 }, Query: { size: () => 0, shade: () => 1 } };
    attempt(() => createSchema({ resolvers: { a } as never }));`);
  const lines = [
    "Size.S and Size.L have the same internal value, so clients would always receive L. Give each its own value, or list the old name first and mark it @deprecated.",
  ];
  expect(jsonLines(output)).toEqual(strict ? [lines] : [{ warned: lines }, "started"]);
});

test("a `__typename` decides only if it names a member, and a restricted member is never passed off as another", async () => {
  const project = createProject(
    {
      "@a": `
        interface Pet @model(type: "./row.ts#Row") { name: String! }
        type Cat implements Pet { name: String! }
        type Dog implements Pet { name: String! }
        type Spy implements Pet @audience(only: ["staff"]) { name: String! }
        type Ghost implements Pet @hidden { name: String! }
        type Vault @audience(only: ["staff"]) { name: String! }
        type Query { pet(tag: String!): Pet }`,
      "modules/a/row.ts": "export interface Row { __typename: string; name: string }",
    },
    { audiences: ["public", "staff"] },
  );
  const output = await project.use(`${prelude("a")}
    const a: A = { Pet: { __resolveType: () => "Cat" }, Query: { pet: (_, { tag }) => ({ __typename: tag, name: "n" }) } };
    const schema = createSchema({ resolvers: { a }, audience: "public" });
    for (const tag of ["PetRow", "Pet", "Query", "Ghost", "Vault", "", "Dog", "Spy"]) await show(schema, \`{ pet(tag: "\${tag}") { __typename } }\`);`);
  expect(jsonLines(output)).toEqual([
    ...Array(6).fill({ pet: { __typename: "Cat" } }),
    { pet: { __typename: "Dog" } },
    [expect.stringMatching(/internal/i)],
  ]);
});
