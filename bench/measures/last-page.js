import pg from "pg";
import { createTransactions, loadPage } from "../../dist/gqlx-runtime/esm/postgres.js";
import { atMost } from "../support/table.js";
import { withPostgres } from "../support/throwaway-postgres.js";
import { takeTurns } from "../support/timing.js";

const [ROWS, PAGE_SIZE, WARM_UP_RUNS] = [1_000_000, 20, 50];

const setup = `
  create table events (id int8 primary key, created_at timestamptz not null, rank int, title text);
  insert into events
    select n, timestamptz '2030-01-01Z' + n / 3 * interval '1.000001 s', nullif(n % 5, 0), md5(n::text)
    from generate_series(1, ${ROWS}) as n;
  create index on events (created_at desc, id);
  create index on events (rank, id);
  analyze events;
`;

const events = {
  name: "events",
  key: ["id"],
  columns: {
    id: { type: "int8", notNull: true },
    createdAt: { name: "created_at", type: "timestamptz", notNull: true },
    rank: { type: "int4" },
    title: { type: "text" },
  },
};

const orders = { "by key": "ID_ASC", "mixed directions": "CREATED_AT_DESC", "ties and nulls": "RANK_ASC" };

async function compare(pool, runs, [label, order]) {
  const transactions = createTransactions(pool);
  /** A whole request, from BEGIN to COMMIT. */
  function load(args) {
    const context = {};
    return transactions.run(context, () => loadPage(context, events, { orderBy: [order], ...args }));
  }
  async function time(after) {
    const start = performance.now();
    const { nodes, pageInfo } = await load({ first: PAGE_SIZE, after });
    const milliseconds = performance.now() - start;
    if (nodes.length !== PAGE_SIZE || pageInfo.hasNextPage === Boolean(after)) throw new Error("That is another page.");
    return { milliseconds };
  }
  const { startCursor } = (await load({ last: PAGE_SIZE + 1 })).pageInfo;
  const contestants = { first: () => time(), last: () => time(startCursor) };
  await takeTurns(WARM_UP_RUNS, contestants);
  const { first, last } = await takeTurns(runs, contestants);
  return {
    label: `last page of a million rows, ${label}`,
    gqlx: `${last.milliseconds.toFixed(2)} ms`,
    ...atMost(2, last.milliseconds / first.milliseconds, "the first"),
  };
}

export function measure(runs) {
  return withPostgres(async (connectionString) => {
    const pool = new pg.Pool({ connectionString, max: 1 });
    try {
      await pool.query(setup);
      const rows = [];
      for (const order of Object.entries(orders)) rows.push(await compare(pool, runs, order));
      return rows;
    } finally {
      await pool.end();
    }
  });
}
