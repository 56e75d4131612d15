// Cores are renamed and paginated fields are rewritten before validation. Messages must still match the user's SDL.
import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

const QUERY = "type Query { a: Int }";
const USER = "type UserCore @core { id: ID }";
const NODE = "interface NodeCore @core { id: ID }";
const STAFF = '@audience(only: ["staff"])';
const AUDIENCES = { audiences: ["public", "staff"] };

async function diagnosticsOf(files: Record<string, unknown>, config = {}) {
  return (await createProject({ "@root": QUERY, ...files }, config).build()).diagnostics;
}

async function messagesOf(files: Record<string, unknown>, config = {}) {
  return (await diagnosticsOf(files, config)).map(({ message }) => message);
}

const sdlIn = (hint: string) => /`(.+?)`/.exec(hint)?.[1];

describe("a message names a core as it is written", () => {
  test.each([
    [
      `${USER} input I { u: UserCore }`,
      '"UserCore" is an object type, so it cannot be the type of an argument or an input field.',
    ],
    [
      `${USER} input I { u: User }`,
      '"User" is an object type, so it cannot be the type of an argument or an input field.',
    ],
    [`${USER} extend interface UserCore { x: ID }`, '"UserCore" is an object type, but is extended as an interface.'],
    [
      "type KeyCore @core @hidden { id: ID } type UserCore @core { key: KeyCore }",
      '"UserCore.key" is public, but refers to the hidden type "KeyCore".',
    ],
    ["type UserCore @core", '"UserCore" has no field.'],
    [
      "type __UserCore @core { id: ID }",
      '"__UserCore" starts with two underscores, which GraphQL reserves for introspection.',
    ],
    ["type IntCore @core { id: ID }", 'The public name of "IntCore" is "Int", which is a built-in scalar.'],
    [`${USER} type Person @core(of: "User") { id: ID }`, '"User" has two cores, "UserCore" and "Person".'],
    [`${USER} union U = User | UserCore`, '"U" lists "UserCore" twice.'],
    [`${NODE} type UserCore implements Node & NodeCore @core { id: ID }`, '"UserCore" lists "NodeCore" twice.'],
    [
      `${USER} type T { u: UserCore, u: [UserCore] }`,
      '"T.u" is declared twice, as `u: UserCore` and as `u: [UserCore]`.',
    ],
    ["type UserCore @core { f(x: ID, x: ID): ID }", '"UserCore.f(x:)" is declared twice.'],
    [
      "type UserCore @core { id: ID, f(x: ID): ID @hidden }",
      '"UserCore.f" cannot be @hidden: it has arguments, so it is not a data field.',
    ],
    [
      "enum E @errors { A } type ECodeCore @core { id: ID }",
      `"ECode" is the name of the generated enum of this catalog's codes, and also the public name of "ECodeCore".`,
    ],
    [
      `${NODE} type UserCore implements NodeCore @core { x: ID }`,
      '"UserCore" lacks the field "id" of its interface "NodeCore".',
    ],
    ["interface NodeCore implements NodeCore @core { id: ID }", '"NodeCore" implements itself.'],
    [
      `${NODE} interface NamedCore implements NodeCore @core { id: ID } type UserCore implements NamedCore @core { id: ID }`,
      '"UserCore" must also implement "NodeCore", because "NamedCore" does.',
    ],
    [
      `${NODE} interface I { n: NodeCore } type UserCore implements I @core { n: UserCore }`,
      '"UserCore.n" is `UserCore`, where its interface has `NodeCore`.',
    ],
    [
      `${NODE} schema { query: Query, mutation: NodeCore }`,
      '"NodeCore" is the mutation root, so it must be an object type, not an interface.',
    ],
    [
      "interface MutationCore @core { id: ID }",
      '"MutationCore" is the mutation root, so it must be an object type, not an interface.',
    ],
    [
      `${USER} schema { query: Query } schema { query: UserCore }`,
      'The query root cannot be both "Query" and "UserCore".',
    ],
    ["type MutationCore @core @hidden { id: ID }", '@hidden cannot be used on "MutationCore", which is a root type.'],
  ])("%s", async (sdl, message) => {
    expect(await messagesOf({ "@a": sdl })).toEqual([message]);
  });

  test("a member takes the name of the declaration that it is in", async () => {
    const files = {
      "@a": `extend type User { x: ID, x: ID } type UserCore @core { id: ID, id: ID } extend type User { y: ID, y: ID }`,
      "@b": "extend type UserCore { z: ID, z: ID }",
    };
    expect(await messagesOf(files)).toEqual(
      ["User.x", "UserCore.id", "User.y", "UserCore.z"].map((name) => `"${name}" is declared twice.`),
    );
  });

  test("in a directive on another module's type", async () => {
    expect(await messagesOf({ "@a": USER, "@b": "extend type UserCore @hidden" })).toEqual([
      'Only the module that owns "UserCore" may mark it @hidden.',
    ]);
  });

  test("in the type of an argument", async () => {
    const sdl = `${USER} directive @d(u: UserCore!) on OBJECT
      interface I { f(u: UserCore! = null): ID, g(u: UserCore): ID } type T implements I @d { f(u: ID): ID, g: ID }`;
    const text = await problemsOf({ "@a": `${QUERY} ${sdl}` });
    expect(text).toContain("`null` does not fit the type `UserCore!`.");
    expect(text).toContain("Give a value for `u: UserCore!`.");
    expect(text).toContain('takes "u" as `ID`, where its interface has `UserCore!`.');
    expect(text).toContain("Add `u: UserCore`.");
    expect(text).not.toMatch(/User\b/);
  });

  test("in a second model", async () => {
    const files = {
      "@a": 'type UserCore @core @model(type: "./a.mappers.ts#Row") { id: ID }',
      "modules/a/a.mappers.ts": "export type Row = {}; export type UserCoreMapper = {};",
    };
    expect(await messagesOf(files)).toEqual(['"UserCore" has two models.']);
  });

  test("in a missing dependency", async () => {
    const files = {
      "@a": USER,
      "@b": "type B { u: UserCore }",
      "@c": "extend type UserCore { x: ID }",
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`modules/${name}/package.json`, { name }])),
    };
    expect(await messagesOf(files)).toEqual([
      'The package "b" uses "UserCore" from "a", which it does not depend on.',
      'The package "c" extends "UserCore" from "a", which it does not depend on.',
    ]);
  });

  test("in an audience's schema", async () => {
    const sdl = `type KeyCore @core ${STAFF} { id: ID } type UserCore @core { key: KeyCore } extend type Query { u: User }`;
    expect(await messagesOf({ "@a": sdl }, AUDIENCES)).toEqual([
      'The audience "public" sees "UserCore.key", but not its type "KeyCore".',
    ]);
  });

  test("in hints", async () => {
    const hintsOf = async (sdl: string) => (await diagnosticsOf({ "@a": sdl })).map(({ hint }) => hint);
    expect(await hintsOf(`${USER} extend interface UserCore { x: ID }`)).toEqual(["Write `extend type UserCore`."]);
    expect(await hintsOf(`${NODE} interface I { n: NodeCore } type UserCore implements I @core { id: ID }`)).toEqual([
      'Add `n: NodeCore`, or mark "UserCore" @inherit.',
    ]);
    expect(await hintsOf(`${USER} schema { query: Query, mutation: UserCore } extend type Mutation { m: ID }`)).toEqual(
      ['The schema block names "UserCore" as the mutation root: extend that.'],
    );
  });
});

describe("a paginated field", () => {
  const USERS = "users(role: ID): [UserCore!]! @paginate(max: 50)";
  const GROUP = `${USER} interface Group { ${USERS} }`;
  const team = (field: string) => `type Team implements Group { id: ID ${field} }`;

  test("is shown as it is written when it is declared twice", async () => {
    expect(await messagesOf({ "@a": `${USER} type T { ${USERS}, users: [UserCore] }` })).toEqual([
      '"T.users" is declared twice, as `users(role: ID): [UserCore!]!` and as `users: [UserCore]`.',
    ]);
  });

  test("names its item type if an audience cannot see that", async () => {
    const sdl = `type UserCore @core ${STAFF} { id: ID } extend type Query { ${USERS} }`;
    expect(await messagesOf({ "@a": sdl }, AUDIENCES)).toEqual([
      'The audience "public" sees "Query.users", but not its type "UserCore".',
    ]);
  });

  test("names its item type if a package inherits it without the dependency", async () => {
    const files = {
      "@a": "type UserCore @core @sortable { id: ID }",
      "@b": `interface Group { ${USERS} }`,
      "@c": "type Team implements Group @inherit",
      "modules/a/package.json": { name: "a" },
      "modules/b/package.json": { name: "b", dependencies: { a: "*" } },
      "modules/c/package.json": { name: "c", dependencies: { b: "*" } },
    };
    expect(await messagesOf(files)).toEqual(['The package "c" uses "UserCore" from "a", which it does not depend on.']);
  });

  test("shows both of its types if it does not match its interface", async () => {
    expect(await messagesOf({ "@a": `${GROUP} ${team("users(role: ID): [UserCore!]!")}` })).toContain(
      '"Team.users" is `[UserCore!]!`, where its interface has `UserConnection!` (written as `[UserCore!]!`).',
    );
  });

  test.each([
    ["is missing", GROUP, "", USERS, {}],
    ["is not paginated in the implementer", GROUP, "users(role: ID): [UserCore!]!", USERS, {}],
    ["is nullable in the implementer", GROUP, "users(role: ID): [UserCore!] @paginate", USERS, {}],
    [
      "is paginated only in the implementer",
      `${USER} interface Group { users: [UserCore!]! }`,
      "users: [UserCore!]! @paginate",
      "users: [UserCore!]!",
      {},
    ],
    [
      "is missing, and the project has its own @paginate",
      GROUP.replace("@paginate", "@gqlx_paginate"),
      "",
      USERS.replace("@paginate", "@gqlx_paginate"),
      { ownDirectives: ["paginate"] },
    ],
  ])("has hints that work if it %s", async (_, group, field, fixed, config) => {
    const diagnostics = await diagnosticsOf({ "@a": `${group} ${team(field)}` }, config);
    expect([...new Set(diagnostics.map(({ hint }) => sdlIn(hint)))]).toEqual([fixed]);
    expect(await messagesOf({ "@a": `${group} ${team(fixed)}` }, config)).toEqual([]);
  });

  test("that a third module adds to an interface has a hint that works", async () => {
    const files = {
      "@a": "interface Group { id: ID } type TeamCore implements Group @core { id: ID }",
      "@b": `${USER} extend interface Group { ${USERS} }`,
    };
    const [{ hint }] = await diagnosticsOf(files);
    expect(hint).toBe(`Add \`extend type TeamCore { ${USERS} }\` to the module "b", or mark "TeamCore" @inherit.`);
    expect(await messagesOf({ ...files, "@b": `${files["@b"]} ${sdlIn(hint)}` })).toEqual([]);
  });

  test("is not suggested in a module that may not paginate the type", async () => {
    const hintsOf = async (field: string) => [
      ...new Set((await diagnosticsOf({ "@a": GROUP, "@b": team(field) })).map(({ hint }) => hint)),
    ];
    expect(await hintsOf("")).toEqual(['Mark "Team" @inherit to copy the field from the interface.']);
    expect(await hintsOf("users(role: ID): [UserCore!]!")).toEqual([
      'Remove the field, and mark "Team" @inherit to copy it from the interface.',
    ]);
    expect(await messagesOf({ "@a": GROUP, "@b": "type Team implements Group @inherit { id: ID }" })).toEqual([]);
  });
});
