// Batched resolvers that must compile without annotations, and ones that must not, for each compiler to check.
import { expect } from "vitest";
import { createProject } from "./project.js";

const SDL = `
  type User { id: ID!, name: String!, nick: String }
  type Book @model(type: "./rows.ts#BookRow") { id: ID!, price: Int! }
  union Hit = User | Book
  enum Size { S M }
  scalar Anything
  enum UserError @errors { "404: No such user" GONE }
  enum PayError @errors { "402: Declined" DECLINED }
  extend type User {
    debt(factor: Int! = 1): Int!
    friend: User @resolver
    hit: Hit! @resolver
    sizes: [Size!]! @resolver
    extra: Anything @resolver
    card: String @resolver @throws(errors: ["PayError"])
    books: [Book!]! @paginate @resolver
  }
  type Query { me: User }`;

const PRELUDE = `
  import { batch, paginate } from "gqlx/runtime";
  import type { GraphQLResolveInfo } from "graphql";
  import { PayError, UserError } from "./modules/a/generated/errors.js";
  import type { Resolvers } from "./modules/a/generated/resolvers.js";
  import type { User } from "./modules/a/generated/types.js";
  import type { BookRow, Context } from "./modules/a/rows.js";
  type Fields = Partial<Resolvers["User"]>;
  type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function check<_ extends true>(): void;
  declare function loadMany(ids: string[]): Promise<(number | Error)[]>;
  const shared = batch(async (users: readonly User[]) => users.map((user) => (user.id ? user.id.length : new TypeError())));`;

const RIGHT = `
  export const right: Fields[] = [
    { debt: batch(async (users, args, context, info) => {
      check<Equal<[typeof users, typeof args.factor, typeof context, typeof info], [User[], number, Context, GraphQLResolveInfo]>>();
      return loadMany(users.map((user) => user.id));
    }) },
    { debt: batch((users) => users.map((user) => (user.id ? 1 : new RangeError()))) },
    { debt: batch((users) => users.map(async () => 1)) },
    { debt: batch((users) => Promise.all(users.map(async () => 1))) },
    { debt: batch(async (users: User[], args: { factor: number }) => users.map(() => args.factor)) },
    { debt: shared },
    { name: batch((users) => users.map((user) => user.name)) },
    { friend: batch(async (users) => users.map((user) => (user.id ? { id: "1", name: "", nick: null } : undefined))) },
    { hit: batch(async (users) => users.map((user) => (user.id ? { __typename: "User", ...user } : { __typename: "Book", id: 1 }))) },
    { sizes: batch(async (users) => users.map(() => ["S", "M"])) },
    { extra: batch(async (users) => users.map((user) => ({ of: user.id }))) },
    { card: batch(async (users) => users.map((user) => user.nick ?? PayError.DECLINED())) },
    { books: batch(async (users, args) => users.map(() => paginate([{ id: 1 }], args))) },
  ];
  export const checked = { price: batch((rows) => { check<Equal<typeof rows, BookRow[]>>(); return rows.map((row) => row.id); }) } satisfies Resolvers["Book"];
  export const reference: (key: { id: string }, context: Context, info: GraphQLResolveInfo) => User | null | Promise<User | null> =
    batch(async (keys, context) => keys.map(({ id }) => (id ? { id, name: context.viewer, nick: null } : null)));`;

/** Each wrong resolver, and what the compiler's message must say. */
const WRONG = {
  'debt: batch(async (users) => users.map(() => "much"))': /Type 'string' is not assignable to type/,
  "debt: batch((users) => users.map(() => null))": /Type 'null' is not assignable to type/,
  "debt: batch(async () => 1)": /'number' is not assignable to type 'readonly/,
  "debt: batch((users, args) => users.map(() => args.fuctor))": /Property 'fuctor' does not exist/,
  'friend: batch(async (users) => users.map(() => ({ id: "1", nick: null })))': /Property 'name' is missing/,
  "debt: batch(async (users) => users.map(() => PayError.DECLINED()))": /no @throws/,
  "card: batch(async (users) => users.map(() => UserError.GONE()))": /only the errors in @throws/,
  'sizes: batch(async (users) => users.map(() => ["XL"]))': /"XL"/,
  "card: shared": /'number' is not assignable/,
};

export async function checkBatchTypes(compiler: string, strict: boolean) {
  const lines = Object.keys(WRONG).map((entry, index) => `export const wrong${index}: Fields = { ${entry} };`);
  const project = createProject(
    {
      "@a": SDL,
      "modules/a/rows.ts": "export interface BookRow { id: number }  export interface Context { viewer: string }",
      "use.ts": [PRELUDE.replaceAll("\n", ""), ...lines, RIGHT].join("\n"),
    },
    { strict, context: "./modules/a/rows.ts#Context" },
  );
  await project.schema();
  const { output } = project.run(process.execPath, [compiler, "--noEmit"]);
  const errors = output.split(/^(?=\S)/m);
  expect(
    errors.map((text) => /^use\.ts\((\d+)/.exec(text)?.[1]),
    output,
  ).toEqual(lines.map((_, index) => `${index + 2}`));
  for (const [index, cause] of Object.values(WRONG).entries())
    expect(errors[index].split("\n").slice(0, 5).join("\n")).toMatch(cause);
}
