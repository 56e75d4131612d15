import { expect, test } from "vitest";
import { prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("every field that is not a data field needs a resolver, whose result type is looser than a value's", async () => {
  const project = createProject(
    {
      "@books": `
        type BookCore @core { id: ID!, note: String, cost: Int! @hidden, tags: [[String!]], rank: Int! @resolver }
        type Draft { title: String }
        type Tools { echo(text: String!): String! }
        type Query { books: [BookCore]!, ids: [ID!]!, draft: Draft, tools: Tools!, again: Query! }`,
      "@prices": "extend type Book { price: Int! }",
      "@plain": "type Shelf { label: String }",
      "context.ts": "export interface Context { margin: number }",
    },
    { context: "./context.ts#Context" },
  );
  const output = await project.use(`${prelude("books", "prices")}
    import type { Book, BookCore } from "./modules/books/generated/types.js";
    same<Book, BookCore>(true);
    same<keyof Book, "id" | "note" | "cost" | "tags">(true);
    same<Book["id"], string>(true);
    same<Book["tags"], readonly (readonly string[] | null)[] | null | undefined>(true);

    const Query: Books["Query"] = {
      books: async () => [Promise.resolve({ id: "1", cost: 5, note: undefined }), undefined] as const,
      ids: () => [1, "2"],
      draft: () => undefined,
      tools: () => ({}),
      again: () => ({}),
    };
    const books: Books = { Query, Book: { rank: () => 1, note: (book) => book.id }, Tools: { echo: (_, { text }) => text } };
    const prices: Prices = { Book: { price: (book, _, context) => book.cost + context.margin } };
    export const invalid: Books[] = [
      // @ts-expect-error rank is marked @resolver
      { ...books, Book: {} },
      // @ts-expect-error echo has arguments
      { ...books, Tools: {} },
      // @ts-expect-error cost is hidden
      { ...books, Book: { rank: () => 1, cost: () => 1 } },
      // @ts-expect-error price is another module's
      { ...books, Book: { rank: () => 1, price: () => 1 } },
      // @ts-expect-error rank is not nullable
      { ...books, Book: { rank: () => null } },
      // @ts-expect-error a promise must not pass as a value whose fields are all optional
      { ...books, Query: { ...Query, draft: async () => ({ title: 1 }) } },
      // @ts-expect-error nor as a value without fields
      { ...books, Query: { ...Query, tools: async () => null } },
      // @ts-expect-error a string is not a list
      { ...books, Query: { ...Query, ids: () => "12" } },
    ];
    await show(createSchema({ resolvers: { books, prices } }), '{ books { note price } again { ids } draft { title } tools { echo(text: "x") } }', { contextValue: { margin: 2 } });`);
  expect(JSON.parse(output)).toEqual({
    books: [{ note: "1", price: 7 }, null],
    again: { ids: ["1", "2"] },
    draft: null,
    tools: { echo: "x" },
  });
});

test("generated types look hand-written", async () => {
  const project = createProject({
    "@a": `"A loan." type Loan { due: String @deprecated(reason: "Ask the desk.") } union Item = Loan  type Query { item: Item }`,
  });
  await project.schema();
  expect(project.read("modules/a/generated/types.ts").replace(/^(\/\/.*\n)+\n/, "")).toBe(
    `export type Item = { __typename: "Loan" } & Loan;

/** A loan. */
export type Loan = {
  /** @deprecated Ask the desk. */
  due?: string | null | undefined;
};
`,
  );
});
