// The entry point gqlx/postgres, which runs in production. Each function finds the request's transaction through the
// resolver's context.

export type { Database } from "./drivers/connect.js";
export { loadPage, loadReferenced, loadReferring, loadRow } from "./load.js";
export { scalars } from "./scalars.js";
export { resolverFor } from "./selection/resolvers.js";
export { query } from "./session.js";
export { type Sql, sql } from "./sql.js";
export type { Relation, Table } from "./table.js";
export { createTransactions, type Transactions } from "./transactions.js";
export { createRow, deleteRows, updateRows } from "./write.js";
