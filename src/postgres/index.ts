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

export type { Database } from "./drivers.js";
export { loadPage, loadReferenced, loadReferring, loadRow, type PageOptions } from "./load.js";
export { scalars } from "./scalars.js";
export { query } from "./session.js";
export { type Sql, sql } from "./sql.js";
export type { Column, Relation, Table } from "./table.js";
export type { TransactionOptions } from "./transaction.js";
export { createTransactions, type Transactions } from "./transactions.js";
export { createRow, deleteRows, updateRows } from "./write.js";
