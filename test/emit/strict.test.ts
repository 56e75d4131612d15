// What `"strict": true` refuses and allows. Each `@ts-expect-error` line would fail or answer wrongly at run time.
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { checkout, createProject } from "../support/project.js";

const strictProject = (files, config = {}) => createProject(files, { strict: true, ...config });

test("a nullable data field must be given, at any depth and through any module", async () => {
  const files = {
    "@a": `
      type Parcel { id: ID!, url: String @property(name: "link"), key: Int @hidden }
      type Van @model(type: "./rows.ts#VanRow") { plate: String, driver: String }
      type Query { van: Van }`,
    "modules/a/rows.ts": "export interface VanRow { plate?: string }",
    "@b": "union Load = Parcel  type Depot { loads: [Load!]! }  extend type Query { depot: Depot }",
  };
  const forgotten = `{ Query: { depot: () => ({ loads: [{ __typename: "Parcel", id: "1", key: 1 }] }) } }`;
  const output = await strictProject(files).use(`${prelude("a", "b")}
    const a: A = { Query: { van: () => ({}) }, Van: { driver: () => "Ada" } };
    const b: B = { Query: { depot: () => ({ loads: [{ __typename: "Parcel", id: "1", link: null, key: undefined }] }) } };
    // @ts-expect-error link is left out
    export const nested: B = ${forgotten};
    // @ts-expect-error the model has no driver
    export const model: A = { Query: a.Query };
    await show(createSchema({ resolvers: { a, b } }), "{ van { plate driver } depot { loads { ... on Parcel { url } } } }");`);
  expect(jsonLines(output)).toEqual([{ van: { plate: null, driver: "Ada" }, depot: { loads: [{ url: null }] } }]);
  await createProject(files).use(`${prelude("b")} void createSchema; export const b: B = ${forgotten};`);
});

test("__resolveType names only the members that the model fits, and an inherited resolver gets a fitting parent", async () => {
  const project = strictProject({
    "@a": `
      interface Account @model(type: "./rows.ts#AccountRow") { id: ID!, label(short: Boolean): String! }
      type Admin implements Account @inherit @model(type: "./rows.ts#AdminRow") { level: Int! }
      type Guest implements Account @inherit @model(type: "./rows.ts#GuestRow") { host: String! }
      type Robot implements Account @inherit @model(type: "./rows.ts#RobotRow") { serial: Int! }
      type Query { accounts: [Account!]!, robot: Robot! }`,
    "modules/a/rows.ts": `
      export interface AdminRow { id: string; name: string; level: number }
      export interface GuestRow { id: string; name: string; host: string }
      export interface RobotRow { id: string; serial: number }
      export type AccountRow = AdminRow | GuestRow;`,
  });
  const output = await project.use(`${prelude("a")}
    const a: A = {
      Query: {
        accounts: () => [{ id: "1", name: "ada", level: 1 }, { id: "2", name: "bo", host: "h" }],
        robot: () => ({ id: "3", serial: 7 }),
      },
      Account: { __resolveType: (row) => ("level" in row ? "Admin" : "Guest"), label: (row) => ("name" in row ? row.name.toUpperCase() : "R2") },
    };
    export const invalid: A[] = [
      // @ts-expect-error no account row has a serial
      { ...a, Account: { ...a.Account, __resolveType: () => "Robot" } },
      // @ts-expect-error Account.label would read the name of a robot that has none
      { ...a, Account: { ...a.Account, label: (row) => row.name } },
    ];
    await show(createSchema({ resolvers: { a } }), "{ accounts { __typename label } robot { label } }");`);
  const accounts = [
    { __typename: "Admin", label: "ADA" },
    { __typename: "Guest", label: "BO" },
  ];
  expect(jsonLines(output)).toEqual([{ accounts, robot: { label: "R2" } }]);
});

test("a list is any iterable but a string, and may have a loader's errors", async () => {
  const project = strictProject({
    "@a": `
      enum Lost @errors { "404: Gone" GONE }
      type Shelf @model(type: "./rows.ts#ShelfRow") { tags: [String!]! }
      type Query { words: [String!]!, grid: [[Int!]!]!, shelf: Shelf!, sizes: [Int]!, listed: [Int]! @throws(errors: ["Lost"]) }`,
    "modules/a/rows.ts": "export interface ShelfRow { tags: Set<string> }",
  });
  project.link("node_modules/dataloader", join(checkout, "node_modules/dataloader"));
  const output = await project.use(`${prelude("a")}
    import DataLoader from "dataloader";
    import { Lost } from "./modules/a/generated/errors.js";
    const loader = new DataLoader<number, number>(async (keys) => keys.map((key) => key || new Error("no zero")));
    const Query: A["Query"] = {
      words: async () => new Map([["x", 1]]).keys(),
      *grid() { yield new Set([1, Promise.resolve(2)]); },
      shelf: () => ({ tags: new Set(["t"]) }),
      sizes: () => loader.loadMany([1, 0]),
      listed: () => [Lost.GONE()],
    };
    export const invalid: A["Query"][] = [
      // @ts-expect-error a string is not a list
      { ...Query, words: () => "xyz" },
      // @ts-expect-error the field has no @throws
      { ...Query, sizes: () => [1, Lost.GONE()] },
      // @ts-expect-error nor in a Set
      { ...Query, sizes: async () => new Set([Lost.GONE()]) },
    ];
    const schema = createSchema({ resolvers: { a: { Query } } });
    await show(schema, "{ words grid shelf { tags } }");
    const { data, errors } = await graphql({ schema, source: "{ sizes }" });
    console.log(JSON.stringify([data, errors?.[0]?.path]));`);
  expect(jsonLines(output)).toEqual([
    { words: ["x"], grid: [[1, 2]], shelf: { tags: ["t"] } },
    [{ sizes: [1, null] }, ["sizes", 1]],
  ]);
});

test.each([
  ['"h" | "s"', '"h"', '"s"', true],
  ["boolean", "true", "false", true],
  ["Level", "Level.Low", "Level.High", true],
  ['"h" | "s" | "x"', '"h"', '"s"', false],
  ["Level | 7", "Level.Low", "Level.High", false],
  ["string", '"h"', '"s"', false],
  ["number", "0", "1", false],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a TypeScript type
  ['"h" | `s${string}`', '"h"', '"s"', false],
])("an enum of two values with the model %s", async (model, first, second, isCovered) => {
  const project = strictProject({
    "@a": 'enum Cover @model(type: "./rows.ts#Code") { HARD SOFT }  type Query { cover: Cover }',
    "modules/a/rows.ts": `import type { Resolvers } from "./generated/resolvers.js";
      export enum Level { Low, High }
      export type Code = ${model};
      export const Cover: Resolvers["Cover"] = { HARD: ${first}, SOFT: ${second} };`,
  });
  await project.schema();
  const { output } = project.tsc("--noEmit", "--erasableSyntaxOnly", "false");
  expect(output).toMatch(isCovered ? /^$/ : /^modules\/a\/rows\.ts.*the model has more values than the enum/);
});

test("a scalar's implementation has the scalar's type, and a non-null scalar is not null", async () => {
  const scalars = { Day: { input: "Date", output: "string" }, Doc: "./modules/a/rows.ts#Doc" };
  const project = strictProject(
    {
      "@a": `
        scalar Day  scalar Json  scalar Doc
        type Note { body: Json!, extra: Json }
        type Query { year(day: Day!): Int, json: Json!, all: [Json!]!, doc: Doc!, note: Note! }`,
      "modules/a/rows.ts": "export type Doc = string | null;  export interface Row { id: number }",
    },
    { scalars },
  );
  const output = await project.use(`${prelude("a")}
    import { GraphQLScalarType } from "graphql";
    import type { Row } from "./modules/a/rows.js";
    const row: Row = { id: 1 };
    const anything: unknown = 1;
    const a: A = {
      Day: new GraphQLScalarType({ name: "Day", parseValue: (text) => new Date(String(text)), serialize: String }),
      Doc: new GraphQLScalarType({ name: "Doc", parseValue: String }),
      Query: {
        year: (_, { day }) => day.getUTCFullYear(),
        json: async () => ({ a: 1 }),
        all: () => [0, "", false, [], row],
        doc: () => "d",
        note: () => ({ body: row, extra: anything }),
      },
    };
    export const invalid: A[] = [
      // @ts-expect-error it parses to a string
      { ...a, Day: new GraphQLScalarType({ name: "Day", parseValue: String }) },
      // @ts-expect-error the promise resolves to null
      { ...a, Query: { ...a.Query, json: async () => null } },
      // @ts-expect-error unknown includes null
      { ...a, Query: { ...a.Query, json: () => anything } },
      // @ts-expect-error a null item
      { ...a, Query: { ...a.Query, all: () => [null] } },
      // @ts-expect-error the scalar's own type includes null
      { ...a, Query: { ...a.Query, doc: () => null } },
      // @ts-expect-error null in a data field
      { ...a, Query: { ...a.Query, note: () => ({ body: null, extra: null }) } },
    ];
    await show(createSchema({ resolvers: { a } }), '{ year(day: "2030-05-01") json all doc note { body extra } }');`);
  expect(jsonLines(output)).toEqual([
    { year: 2030, json: { a: 1 }, all: [0, "", false, [], { id: 1 }], doc: "d", note: { body: { id: 1 }, extra: 1 } },
  ]);
});

test("an Error is not an object's value, and a string model provides no property", async () => {
  const project = strictProject({
    "@a": `
      type Problem { message: String!, field: String! }
      type Payload { problems: [Problem!]! }
      union Outcome = Problem | Payload
      type Failure @model(type: "./rows.ts#Failure") { message: String! }
      type Crash @model(type: "./rows.ts#CrashRow") { message: String! }
      type Word @model(type: "./rows.ts#Word") { length: Int! }
      type Tools { now(zone: Int): Int }
      type Query { payload: Payload, outcome: Outcome, failure: Failure, crash: Crash, word: Word, tools: Tools }`,
    "modules/a/rows.ts": `
      export class Failure extends Error { field = "name"; __typename = "Problem" as const }
      export interface CrashRow { name: string; message: string; stack: string }
      export type Word = string;`,
  });
  const output = await project.use(`${prelude("a")}
    import { Failure } from "./modules/a/rows.js";
    const Query: A["Query"] = {
      payload: () => ({ problems: [{ message: "m", field: "f" }] }),
      outcome: () => null,
      failure: () => null,
      crash: () => ({ name: "n", message: "logged", stack: "s" }),
      word: () => "four",
      tools: () => ({}),
    };
    const a: A = { Query, Word: { length: (word) => word.length }, Tools: { now: () => 1 } };
    export const invalid: A[] = [
      // @ts-expect-error nested in a value
      { ...a, Query: { ...Query, payload: () => ({ problems: [new Failure()] }) } },
      // @ts-expect-error as a union's member
      { ...a, Query: { ...Query, outcome: async () => new Failure() } },
      // @ts-expect-error as a model
      { ...a, Query: { ...Query, failure: () => new Failure() } },
      // @ts-expect-error for a type without data fields
      { ...a, Query: { ...Query, tools: () => new Error() } },
      // @ts-expect-error graphql reads no property of a string
      { Query, Tools: a.Tools },
    ];
    await show(createSchema({ resolvers: { a } }), "{ payload { problems { field } } crash { message } word { length } }");`);
  expect(jsonLines(output)).toEqual([
    { payload: { problems: [{ field: "f" }] }, crash: { message: "logged" }, word: { length: 4 } },
  ]);
});

test("an implementer in a higher package must be a value of the interface's model", async () => {
  const project = strictProject({
    "modules/low/package.json": { name: "low", type: "module", dependencies: { graphql: "*" } },
    "modules/top/package.json": { name: "top", type: "module", dependencies: { low: "*", graphql: "*" } },
    "@low": 'interface Named @model(type: "./rows.ts#Row") { label(short: Boolean): String! }  type Query { a: Int }',
    "modules/low/rows.ts": "export interface Row { name: string }",
    "@top": "type Robot implements Named @inherit { serial: Int! }  extend type Query { robot: Robot! }",
  });
  project.link("node_modules/low", project.path("modules/low"));
  const output = await project.use(`${prelude("low", "top")}
    const low: Low = { Query: { a: () => 1 }, Named: { __resolveType: () => "Robot", label: (row) => row.name.trim() } };
    const top: Top = { Query: { robot: () => ({ serial: 7, name: " r2 " }) } };
    // @ts-expect-error Named.label reads the name
    export const invalid: Top = { Query: { robot: () => ({ serial: 7 }) } };
    await show(createSchema({ resolvers: { low, top } }), "{ robot { label } }");`);
  expect(jsonLines(output)).toEqual([{ robot: { label: "r2" } }]);
});

test("a function is not a value, a model's __typename must fit, and models may refer to generated types", async () => {
  const project = strictProject({
    "@a": `
      type Author { name: String! }
      type Post @model(type: "./rows.ts#PostRow") { author: Author!, editor: Author }
      type Folder @model(type: "./rows.ts#FolderRow") { path: [Folder!]! }
      interface Item @model(type: "./rows.ts#Items") { url(size: Int): String! }
      type Film implements Item @inherit { minutes: Int! }
      type Song implements Item @inherit { bpm: Int! }
      interface Pet @model(type: "./rows.ts#PetRow") { id: ID! }
      type Cat implements Pet { id: ID!, lives: Int! }
      type Dog implements Pet { id: ID! }
      enum Grade @model(type: "./rows.ts#GradeCode") { GOOD NONE }
      type Track { length: Int! }
      type Query { track: Track, author: Author!, grade: Grade! }`,
    "modules/a/rows.ts": `
      import type { Film, Folder, Song } from "./generated/types.js";
      export interface PostRow { author(): Promise<{ name: string } | null>; editor(): Promise<{ name: string } | null> }
      export type FolderRow = { path: Folder[] };
      export type Items = Film | Song;
      export type PetRow = { __typename: "Cat"; id: string } | { __typename: "Dog"; id: string; lives: number };
      export type GradeCode = "g" | null;`,
  });
  await project.use(`${prelude("a")}
    type Needed<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];
    same<Needed<A["Post"]>, "author">(true);
    same<Needed<A["Pet"]>, "__resolveType" | "the model's __typename can be Cat, but the model is not a value of Cat">(true);
    const loadAuthor = () => ({ name: "Ada" });
    export const invalid: Partial<A["Query"]>[] = [
      // @ts-expect-error the call is missing
      { author: () => loadAuthor },
      // @ts-expect-error graphql takes null for no value, even if the map names it
      { grade: () => null },
      // @ts-expect-error graphql reads no property of a string
      { track: () => "abc" },
    ];
    void createSchema;`);
});
