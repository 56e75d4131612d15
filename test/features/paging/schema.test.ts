import { describe, expect, test } from "vitest";
import { jsonLines, prelude } from "../../support/generated-code.js";
import { problemsOf, schemaOf } from "../../support/problems.js";
import { createProject } from "../../support/project.js";

async function bareSchemaOf(...args: Parameters<typeof schemaOf>) {
  return (await schemaOf(...args)).replace(/""" .*? """ /g, "");
}

function definition(sdl: string, name: string) {
  return sdl.match(new RegExp(`(?:type|input|enum) ${name} \\{.*?\\}`))?.[0];
}

describe("derived SDL", () => {
  test("a core, listed by another module", async () => {
    const project = createProject({
      "@a": `scalar DateTime scalar JSON enum Kind { WEB API }
        type TokenCore @core @filterable @sortable {
          id: ID! createdAt: DateTime! kind: Kind @deprecated data: JSON tags: [String!] age: Int @resolver
        }`,
      "@b": `type Query { tokens(mine: Boolean): [TokenCore!]! @paginate(max: 50, orderBy: [CREATED_AT_DESC]) }
        extend type Token { extra: Int }
        extend type TokenConnection { oldest: Token }`,
    });
    expect(await project.schema()).toMatchSnapshot();
  });

  test("the owner may paginate a type without directives or a union, and a nullable list stays nullable", async () => {
    const sdl = await bareSchemaOf({
      "@a": "type A { id: ID! } union U = A type Query { as: [A] @paginate us: [U!]! @paginate }",
    });
    const args = "first: Int after: String last: Int before: String offset: Int";
    expect(definition(sdl, "Query")).toBe(`type Query { as( ${args} ): AConnection us( ${args} ): UConnection! }`);
    expect(sdl).not.toMatch(/Filter|OrderBy|Comparison/);
  });

  test("guarded fields are left out of filters and sort orders, wherever the guard is written", async () => {
    const project = createProject(
      {
        "@a": `enum Level @audience(only: ["staff"]) { LOW }
        interface Paid { price: Int @auth }
        interface Noted { id: ID! note: String @audience(only: ["staff"]) }
        type Item implements Paid & Noted @inherit @filterable @sortable {
          id: ID! hidden: Int @hidden own: Int @auth(scopes: ["x"]) price: Int level: Level @audience(only: ["staff"])
        }
        extend type Item @auth { inBlock: Int }
        extend type Item @audience(only: ["staff"]) { inRestrictedBlock: Int }
        interface Person @filterable @sortable { id: ID! wage: Int }
        type Clerk implements Person { id: ID! wage: Int @auth }
        type Audit @audience(only: ["staff"]) @filterable @sortable { id: ID! level: Level }
        type Query { items: [Item!]! @paginate audits: [Audit!]! @paginate @audience(only: ["staff"]) }`,
      },
      { audiences: ["public", "staff"] },
    );
    const sdl = (await project.schema()).replace(/\s+/g, " ");
    for (const name of ["Item", "Person", "Audit"]) {
      const filter = `${name}Filter`;
      expect(definition(sdl, filter)).toBe(
        `input ${filter} { id: IDComparison and: [${filter}!] or: [${filter}!] not: ${filter} }`,
      );
      expect(definition(sdl, `${name}OrderBy`)).toBe(`enum ${name}OrderBy { ID_ASC ID_DESC }`);
    }
    expect(project.read("schema.public.graphql")).toContain("type ItemConnection");
    expect(project.read("schema.public.graphql")).not.toContain("Audit");
  });

  test("a placeholder field is left out of the sort order", async () => {
    const sdl = await bareSchemaOf({
      "@a": "type A @sortable { _: Boolean id: ID! } type Query { as: [A!]! @paginate }",
    });
    expect(definition(sdl, "AOrderBy")).toBe("enum AOrderBy { ID_ASC ID_DESC }");
  });

  test("a project's own PageInfo is used", async () => {
    const own = "type PageInfo { hasNextPage: Boolean! endCursor: String pages: Int }";
    const sdl = await bareSchemaOf({ "@a": `${own} type A { id: ID! } type Query { as: [A!]! @paginate }` });
    expect(definition(sdl, "PageInfo")).toBe(own);
  });

  test("a project's own directive of the same name is left alone", async () => {
    const sdl = await bareSchemaOf(
      { "@a": "directive @paginate on FIELD_DEFINITION type Query { as: [Int!]! @paginate }" },
      { ownDirectives: ["paginate"] },
    );
    expect(definition(sdl, "Query")).toBe("type Query { as: [Int!]! @paginate }");
  });
});

describe("diagnostics", () => {
  const query = "type Query { a: A }";
  const list = (marker: string) => `type A @sortable { id: ID! rank: Int }\ntype Query { as${marker} }`;
  test.each<[string, string, string?]>([
    [
      "not a list of objects",
      "type A { id: ID }\ntype Query { a: A @paginate\nb: [Int] @paginate\nc: [[A]] @paginate }",
    ],
    ["an unknown type", "type Query { as: [Absent!]! @paginate }"],
    [
      "another module's unmarked type",
      "type A { id: ID }\ntype Query { as: [A] @paginate }",
      "extend type A { more: [A] @paginate }",
    ],
    ["another module's marker", `type A { id: ID }\n${query}`, "extend type A @filterable"],
    ["a root and a hidden type", "type Query @sortable { a: Int }\ntype A @hidden @filterable { id: ID }"],
    ["sizes", list(": [A] @paginate(default: 200)\nbs: [A] @paginate(max: 0)\ncs: [A] @paginate(max: true)")],
    ["orders", list(': [A] @paginate(orderBy: [RANK_DSC, "ID_ASC"])')],
    ["an order of an unsortable type", "type A { id: ID }\ntype Query { as: [A] @paginate(orderBy: ID_ASC) }"],
    ["an argument of its own", list("(first: Int): [A] @paginate")],
    [
      "names that are taken",
      `type A @filterable @sortable { id: ID }\n${query}\ntype AEdge { a: A }\nscalar AOrderBy\nscalar IDComparison`,
    ],
    ["an unusable PageInfo", `${list(": [A] @paginate")}\ntype PageInfo { page: Int! }`],
    ["a field named like a combinator", `type A @filterable { not: Int }\n${query}`],
    ["two fields with one order", `type A @sortable { userId: ID, user_id: ID }\n${query}`],
    ["no usable field", `type A @auth @filterable { id: ID }\n${query}`],
    ["a location in a derived type", `type A @sortable { id: ID }\n${query}\nextend type AEdge { cursor: Int }`],
  ])("%s", async (_, a, b) => {
    expect(await problemsOf({ "@a": a, ...(b && { "@b": b }) })).toMatchSnapshot();
  });
});

test("paginated lists create no package dependencies, and do not change other modules' files", async () => {
  const manifest = (name: string, dependencies = {}) => ({ name, type: "module", dependencies });
  const project = createProject({
    "modules/m/package.json": manifest("m"),
    "@m": "scalar Day type M @filterable @sortable { id: ID! name: String day: Day } type Query { m: M }",
  });
  const filesOfM = () => ["types", "resolvers"].map((name) => project.read(`modules/m/generated/${name}.ts`));
  await project.schema();
  const before = filesOfM();
  project.write({
    "modules/a/package.json": manifest("a"),
    "@a": "scalar Day type A @filterable { id: ID! name: String day: Day } extend type Query { as: [A!]! @paginate }",
    "modules/z/package.json": manifest("z", { m: "*" }),
    "@z": "extend type Query { ms: [M!]! @paginate }",
  });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(filesOfM()).toEqual(before);
  expect(project.read("modules/a/generated/types.ts")).not.toContain("import");
  for (const name of ["a", "m", "z"]) project.link(`node_modules/${name}`, project.path(`modules/${name}`));
  await project.use("export {};");
});

test("a server with models, properties, enums, interfaces and a lazy count", async () => {
  const project = createProject({
    "@a": `enum Size @model(type: "./rows.ts#Size") { SMALL LARGE HUGE }
      scalar DateTime
      type Box @filterable @sortable @model(type: "./rows.ts#BoxRow") @property(case: SNAKE_CASE) {
        id: ID! @property(name: "_id") size: Size! packedAt: DateTime label: String!
      }
      interface Shelf { boxes: [Box!]! @paginate(default: 2, max: 3, orderBy: SIZE_DESC) }
      type Rack implements Shelf @inherit { name: String }
      interface Pet @sortable { id: ID! petName: String! }
      type Cat implements Pet @property(case: SNAKE_CASE) { id: ID! petName: String! }
      type Dog implements Pet { id: ID! petName: String! }
      type Query {
        rack: Rack!
        boxes(minSize: Int): [Box!]! @paginate @property(case: SNAKE_CASE)
        pets: [Pet!]! @paginate
        lazy: [Box!]! @paginate
        count(filter: BoxFilter): Int!
      }
      extend input BoxFilter { search: String }`,
    "modules/a/rows.ts": `export type Size = number;
      export interface BoxRow { _id: number; size: Size; packed_at: Date | string | null }`,
  });
  const output = await project.use(`${prelude("a")}
    import { paginate } from "gqlx/runtime";
    import type { Pet } from "./modules/a/generated/types.js";
    const rows = [
      { _id: 10, size: 7, packed_at: "2024-01-01T00:00:00.000002Z" },
      { _id: 9, size: 7, packed_at: "2024-01-01 02:00:00.000001+02" },
      { _id: 2, size: 0, packed_at: new Date("2024-01-01T00:00:00Z") },
      { _id: 1, size: 9, packed_at: null },
    ];
    const pets: Pet[] = [{ __typename: "Cat", id: "1", pet_name: "Zed" }, { __typename: "Dog", id: "2", petName: "Ace" }];
    let counted = 0;
    const a: A = {
      Size: { SMALL: 9, LARGE: 0, HUGE: 7 },
      Box: { label: (box) => "box " + box._id },
      Shelf: { boxes: (_, args) => paginate(rows, args) },
      Query: {
        rack: () => ({}),
        boxes: (_, { min_size, ...args }) => paginate(rows, args, { read: { label: (box) => "box " + box._id } }),
        pets: (_, args) => paginate(pets, args),
        lazy: (_, args) => ({ ...paginate([], args), totalCount: async () => ++counted }),
        count: (_, args) => paginate(rows, args).totalCount,
      },
    };
    const schema = createSchema({ resolvers: { a } });
    const ids = async (field: string, args = "") => {
      const list = field + (args && "(" + args + ")") + " { nodes { id } }";
      const { data, errors } = await graphql({ schema, source: field === "rack { boxes" ? "{" + list + "}}" : "{" + list + "}" });
      const found = errors?.map((error) => [error.extensions.code, error.message]) ?? JSON.stringify(data).match(/\\d+/g);
      console.log(JSON.stringify(found));
    };
    await ids("rack { boxes");
    await ids("rack { boxes", "first: 4");
    await ids("boxes", "orderBy: SIZE_ASC");
    await ids("boxes", "orderBy: PACKED_AT_DESC");
    await ids("boxes", 'filter: { packedAt: { greaterThan: "2024-01-01T00:00:00.000001Z" } }');
    await ids("boxes", 'filter: { id: { in: ["9", 1] }, size: { notEqual: SMALL } }');
    await ids("boxes", 'filter: { label: { equal: "box 2" } }');
    await ids("rack { boxes", "orderBy: LABEL_ASC");
    await ids("boxes", 'filter: { search: "x" }');
    await ids("pets", "orderBy: PET_NAME_ASC");
    await ids("lazy", "filter: " + "{ not: ".repeat(8) + "{}" + "}".repeat(8));
    await ids("lazy", "filter: " + "{ not: ".repeat(7) + "{}" + "}".repeat(7));
    await show(schema, "{ lazy { totalCount } count(filter: { size: { equal: HUGE } }) }");
  `);
  expect(jsonLines(output)).toEqual([
    ["9", "10"],
    [["INVALID_INPUT", "first must be a whole number from 0 to 3."]],
    ["1", "2", "9", "10"],
    ["1", "10", "9", "2"],
    ["10"],
    ["9"],
    ["2"],
    [[null, 'paginate got a row without "label". Compute it with the option `read`.']],
    [
      [
        null,
        'Cannot filter Box by "search", which gqlx did not generate. Handle it in the resolver, and remove it from the arguments that you pass on.',
      ],
    ],
    ["2", "1"],
    [["INVALID_INPUT", "A filter may be at most 8 levels deep."]],
    null,
    { lazy: { totalCount: 1 }, count: 2 },
  ]);
});

test("cursors do not show an id that the list's readers may not see", async () => {
  const project = createProject({
    "@a": `type Secret { id: ID! @hidden slug: String! }
      type Paid { id: ID! @auth(scopes: ["pay"]) slug: String! }
      type Query {
        secret: [Secret!] @paginate keyed: [Secret!] @paginate
        open: [Paid!] @paginate guarded: [Paid!] @paginate @auth(scopes: ["pay"])
      }`,
  });
  const output = await project.use(`${prelude("a")}
    import { type PageArgs, paginate } from "gqlx/runtime";
    const rows = [{ id: "1", slug: "one" }];
    const list = (_: unknown, args: PageArgs) => paginate(rows, args);
    const a: A = { Query: { secret: list, open: list, guarded: list, keyed: (_, args) => paginate(rows, args, { key: "slug" }) } };
    const schema = createSchema({ resolvers: { a }, scopes: () => ["pay"] });
    for (const name of ["secret", "open", "keyed", "guarded"]) await show(schema, "{ list: " + name + " { totalCount } }");
  `);
  const message =
    "id is protected, but cursors would reveal it. Set the `key` option to a property that clients may see.";
  const allowed = { list: { totalCount: 1 } };
  expect(jsonLines(output)).toEqual([[`Secret.${message}`], [`Paid.${message}`], allowed, allowed]);
});

test("textFilters adds four conditions to String fields only, and is off by default", async () => {
  const files = { "@a": "type Note @filterable { id: ID!, title: String } type Query { notes: [Note!]! @paginate }" };
  expect(await createProject(files).schema()).not.toContain("contains");
  const schema = await createProject(files, { textFilters: true }).schema();
  expect(schema.match(/^ {2}(contains|startsWith)\w*: \w+$/gm)?.map((line) => line.trim())).toEqual([
    "contains: String",
    "startsWith: String",
    "containsInsensitive: String",
    "startsWithInsensitive: String",
  ]);
});
