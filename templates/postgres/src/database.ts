import pg from "pg";

export async function openDatabase(url: string): Promise<pg.Pool> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // Without this listener, losing an idle connection would end the process. The pool opens a new one when it needs to.
  pool.on("error", (error) => console.error(`An idle database connection was lost: ${error.message}`));
  return pool;
}
