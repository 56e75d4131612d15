import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("the compiler requires resolvers for the fields that a model does not provide", async () => {
  const project = createProject({
    "@a": `
      type Author @model(type: "./db.ts#AuthorRow") @property(case: SNAKE_CASE) {
        id: ID!, fullName: String!, nick: String! @property(name: "alias"), initials: String!, viewer: String!
        bio: String, born: Int!, greeting: String!, books: [Book!]!
      }
      type Book @model(type: "./db.ts#default") { title: String! }
      type Shelf { top: [[Found!]!]! }
      union Found = Author | Book
      type Query { shelf: Shelf! }`,
    "modules/a/db.ts": `
      export default interface BookRow { title: string }
      export class AuthorRow {
        id = 7; full_name = "A B"; alias = "ab"; born: number | null = null;
        books = Promise.resolve([{ title: "T" }]);
        initials() { return this.alias.toUpperCase(); }
        async viewer(_: object, context: unknown) { return String(context); }
        greeting(language = "en") { return language.toUpperCase(); }
      }`,
  });
  const output = await project.use(`${prelude("a")}
    import { AuthorRow } from "./modules/a/db.js";
    type Needed<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];
    same<Needed<A>, "Query" | "Author">(true);
    same<Needed<A["Author"]>, "bio" | "born" | "greeting">(true);
    const author = Object.assign(new AuthorRow(), { __typename: "Author" as const });
    const a: A = {
      Query: { shelf: () => ({ top: [[author, { __typename: "Book", title: "U" }]] }) },
      Author: { bio: () => null, born: (row) => row.born ?? 0, greeting: (row) => row.greeting() },
    };
    export const invalid: A[] = [
      // @ts-expect-error no such field
      { ...a, Author: { ...a.Author, age: () => 1 } },
      // @ts-expect-error no such type
      { ...a, Writer: {} },
      // @ts-expect-error a nested member is a model too
      { ...a, Query: { shelf: () => ({ top: [[{ __typename: "Author", id: 1 }]] }) } },
    ];
    await show(createSchema({ resolvers: { a } }), "{ shelf { top { ... on Book { title } ... on Author { id fullName nick initials viewer born greeting books { title } } } } }", { contextValue: "me" });`);
  const author = { id: "7", fullName: "A B", nick: "ab", initials: "AB", viewer: "me", born: 0, greeting: "EN" };
  expect(jsonLines(output)).toEqual([{ shelf: { top: [[{ ...author, books: [{ title: "T" }] }, { title: "U" }]] } }]);
});

test("the compiler's message names the field whose resolver is missing", async () => {
  const project = createProject({
    "@a": `type Card @model(type: "./db.ts#Row") { id: ID!, holder: String! }  type Query { card: Card }`,
    "@b": `type Pass @model(type: "../a/db.ts#Row") { id: ID!, zone: Int! }`,
    "modules/a/db.ts": "export interface Row { id: number }",
    "use.ts": `${prelude("a")}
      const Query = { card: () => null };
      export const noField: A = { Query, Card: {} };
      export const noEntry: A = { Query };
      createSchema({ resolvers: { a: noField } });`,
  });
  await project.schema();
  const messages = project.tsc("-p", ".").output.split(/^(?=use\.ts)/m);
  expect(messages).toEqual([
    expect.stringContaining("Property 'holder' is missing"),
    expect.stringMatching(/Property 'Card' is missing.*holder/),
    expect.stringMatching(/Property 'b' is missing.*Pass/),
  ]);
});

test("interfaces, enums and unions of types can be models", async () => {
  const project = createProject({
    "@a": `
      interface Pet @model(type: "./db.ts#PetRow") { name: String! }
      type Cat implements Pet @model(type: "./db.ts#PetRow") { name: String!, lives: Int! }
      interface Toy @model(type: "./db.ts#ToyRow") { size: Size! }
      type Ball implements Toy { size: Size! }
      enum Size @model(type: "./db.ts#Sizes.Code") { SMALL LARGE }
      type Query { pet: Pet!, toy: Toy! }`,
    "modules/a/db.ts": `
      export type PetRow = { kind: "cat"; name: string; lives: number } | { kind: "dog"; name: string };
      export interface ToyRow { __typename: "Ball"; size: 0 | 1 }
      export declare namespace Sizes { type Code = 0 | 1 }`,
  });
  const output = await project.use(`${prelude("a")}
    const Query: A["Query"] = { pet: () => ({ kind: "cat", name: "Tom", lives: 9 }), toy: () => ({ __typename: "Ball", size: 0 }) };
    const a: A = { Query, Pet: { __resolveType: () => "Cat" }, Cat: { lives: () => 3 }, Size: { SMALL: 0, LARGE: 1 } };
    export const invalid: A[] = [
      // @ts-expect-error the row has no __typename
      { ...a, Pet: {} },
      // @ts-expect-error only some rows have lives
      { ...a, Cat: {} },
      // @ts-expect-error LARGE has no internal value
      { ...a, Size: { SMALL: 0 } },
    ];
    await show(createSchema({ resolvers: { a } }), "{ pet { ... on Cat { name lives } } toy { size } }");`);
  expect(jsonLines(output)).toEqual([{ pet: { name: "Tom", lives: 3 }, toy: { size: "SMALL" } }]);
});
