// What runs in production beside PostgreSQL. Each function finds the request's transaction by the resolver's context.
//
//   export const users: Table<User> = {
//     schema: "public",
//     name: "users",
//     columns: { id: { type: "int4", notNull: true }, joinedAt: { name: "joined_at", type: "timestamptz" } },
//     key: ["id"],
//   };
//   const postAuthor: Relation<Post, User> = { from: posts, columns: ["authorId"], to: users, references: ["id"] };
//
//   export const resolvers: Resolvers = {
//     DateTime: scalars.DateTime,
//     Query: {
//       allUsers: (_, args, context) => loadPage(context, users, args),
//       user: (_, { id }, context) => loadRow(context, users, { id }),
//     },
//     Post: { author: (post, _, context) => loadReferenced(context, postAuthor, post) },
//     User: { posts: (user, args, context) => loadReferring(context, postAuthor, user, args) },
//     Mutation: {
//       createUser: (_, { input }, context) => createRow(context, users, input),
//       updateUser: (_, args, context) => updateRows(context, users, args),
//       deleteUser: (_, args, context) => deleteRows(context, users, args),
//     },
//   };
//
//   const transactions = createTransactions(poolOrPGlite, (context: Context) => ({ role: "member", settings: {} }));
//   createYoga({ schema, plugins: [transactions.yogaPlugin] });
//   await transactions.execute({ schema, document, contextValue });

import type { GraphQLScalarType } from "graphql";
import type { Connection } from "../runtime/paging/connection.js";
import type { PageArgs } from "../runtime/paging/plan.js";
import type { Property, Relation, Table, Values } from "./table.js";

export type { Column, Relation, Table } from "./table.js";

type Page<Row> = Promise<Connection<Row, () => Promise<number>>>;
type Filter = object | null | undefined;

/** A guarded `id` breaks ties only if `key` names it, as cursors show it. */
export declare function loadPage<Row>(
  context: unknown,
  table: Table<Row>,
  args: PageArgs,
  options?: { key?: readonly Property<Row>[] },
): Page<Row>;
/** By any unique columns. It also serves the reverse of a one-to-one relation. */
export declare function loadRow<Row>(
  context: unknown,
  table: Table<Row>,
  key: Values<NoInfer<Row>>,
): Promise<Row | null>;
/** Null also where row-level security hides the row, so the field should be nullable. */
export declare function loadReferenced<From, To>(
  context: unknown,
  relation: Relation<From, To>,
  row: Values<NoInfer<From>>,
): Promise<To | null>;
export declare function loadReferring<From, To>(
  context: unknown,
  relation: Relation<From, To>,
  row: Values<NoInfer<To>>,
  args: PageArgs,
  options?: { key?: readonly Property<From>[] },
): Page<From>;
export declare function createRow<Row>(context: unknown, table: Table<Row>, input: Values<NoInfer<Row>>): Promise<Row>;
export declare function updateRows<Row>(
  context: unknown,
  table: Table<Row>,
  args: { patch: Values<NoInfer<Row>>; filter?: Filter },
): Promise<Row[]>;
export declare function deleteRows<Row>(context: unknown, table: Table<Row>, args: { filter?: Filter }): Promise<Row[]>;
/** For int8, numeric, timestamptz, timestamp, date, time and timetz, uuid, json and jsonb. All but JSON are text. */
export declare const scalars: Readonly<
  Record<
    "BigInt" | "Decimal" | "DateTime" | "LocalDateTime" | "Date" | "LocalTime" | "UUID" | "JSON",
    GraphQLScalarType
  >
>;
