/** A project that uses most of what gqlx generates. Its code suits ES modules and CommonJS alike. */
export const library = {
  "gqlx.config.json": {
    modules: ["modules/*"],
    audiences: ["public", "staff"],
    context: "./context.ts#Context",
    scalars: { Day: "Date" },
  },
  "context.ts": "export interface Context { scopes?: string[] }",

  "@books": `
    scalar Day
    interface Item { id: ID! }
    type Book implements Item @model(type: "./rows.ts#BookRow") @property(case: SNAKE_CASE) {
      id: ID!
      fullTitle: String!
      cover: Cover!
      shelfMark: String!
    }
    enum Cover @model(type: "./rows.ts#CoverCode") { HARD SOFT }
    type Topic { label: String! }
    union Hit = Book | Topic
    input Key @oneOf { id: ID, title: String }
    type Query {
      item(key: Key!): Item
      search(cover: Cover! = SOFT): [Hit!]!
    }`,
  "modules/books/rows.ts": `
    export type CoverCode = "h" | "s";
    export interface BookRow { id: string; full_title: string; cover: CoverCode }`,
  "modules/books/resolvers.ts": `
    import { GraphQLScalarType } from "graphql";
    import type { Resolvers } from "./generated/resolvers.js";

    const book = { __typename: "Book", id: "1", full_title: "Tides", cover: "h" } as const;
    export const books: Resolvers = {
      Day: new GraphQLScalarType({
        name: "Day",
        serialize: (value) => (value as Date).toISOString().slice(0, 10),
        parseValue: (text) => new Date(String(text)),
      }),
      Cover: { HARD: "h", SOFT: "s" },
      Book: { shelfMark: (row) => row.cover + row.id },
      Query: {
        item: (_, { key }) => (key.id === undefined ? null : book),
        search: (_, { cover }) => [{ ...book, cover }, { __typename: "Topic", label: "Seas" }],
      },
    };
    // @ts-expect-error the model has no shelf mark
    export const incomplete: Resolvers["Book"] = {};`,

  "@loans": `
    enum LoanError @errors(base: 100) {
      "409: Book {id} is out"
      OUT @error(details: "Loan")
      "403: Too many loans"
      LIMIT
    }
    type Loan { days: Int! }
    extend type Book {
      due(from: Day! = "2030-01-01"): Day!
      borrower: String @audience(only: ["staff"]) @auth(scopes: ["loans:read"])
    }
    type Mutation { borrow(id: ID!): Loan @throws(errors: ["LoanError.OUT"]) }
    type Subscription { returned: Loan! }`,
  "modules/loans/resolvers.ts": `
    import { subscription } from "gqlx/runtime";
    import { LoanError } from "./generated/errors.js";
    import type { Resolvers } from "./generated/resolvers.js";

    export const loans: Resolvers = {
      Book: { due: (_, { from }) => new Date(from.getTime() + 86_400_000), borrower: () => "card 7" },
      Mutation: { borrow: (_, { id }) => LoanError.OUT({ id }, { details: { days: 3 } }) },
      Subscription: {
        returned: subscription({ async *subscribe() { yield 5; }, resolve: (days) => ({ days }) }),
      },
    };
    // @ts-expect-error LIMIT is not declared
    export const undeclared: Resolvers["Mutation"] = { borrow: () => LoanError.LIMIT() };`,

  "main.ts": `
    import { isError } from "gqlx/runtime";
    import { graphql, GraphQLError, parse, subscribe } from "graphql";
    import { createSchema } from "./generated/schema.js";
    import { books } from "./modules/books/resolvers.js";
    import { LoanError } from "./modules/loans/generated/errors.js";
    import { loans } from "./modules/loans/resolvers.js";

    const schemaOf = (audience: "public" | "staff") =>
      createSchema({ resolvers: { books, loans }, audience, scopes: (context) => context.scopes });
    const ask = (audience: "public" | "staff", source: string, contextValue = {}) =>
      graphql({ schema: schemaOf(audience), source, contextValue });

    async function main() {
      const borrower = "{ item(key: { id: 1 }) { ... on Book { borrower } } }";
      const refusal = (await ask("public", "mutation { borrow(id: 1) { days } }")).errors?.[0];
      const events = await subscribe({ schema: schemaOf("public"), document: parse("subscription { returned { days } }") });
      console.log(JSON.stringify({
        search: await ask("public", "{ search { ... on Book { fullTitle cover shelfMark due } ... on Topic { label } } }"),
        limited: (await ask("public", borrower)).errors?.[0]?.message,
        anonymous: (await ask("staff", borrower)).errors?.[0]?.extensions.code,
        allowed: await ask("staff", borrower, { scopes: ["loans:read"] }),
        refusal: [refusal?.message, refusal?.extensions.details, isError(refusal?.originalError, LoanError.OUT)],
        oneGraphql: LoanError.LIMIT() instanceof GraphQLError,
        event: Symbol.asyncIterator in events && (await events.next()).value,
      }));
    }
    void main();`,
};

/** What `main.ts` prints. */
export const libraryAnswers = {
  search: {
    data: { search: [{ fullTitle: "Tides", cover: "SOFT", shelfMark: "s1", due: "2030-01-02" }, { label: "Seas" }] },
  },
  limited: 'Cannot query field "borrower" on type "Book".',
  anonymous: "UNAUTHENTICATED",
  allowed: { data: { item: { borrower: "card 7" } } },
  refusal: ["Book 1 is out", { days: 3 }, true],
  oneGraphql: true,
  event: { data: { returned: { days: 5 } } },
};
