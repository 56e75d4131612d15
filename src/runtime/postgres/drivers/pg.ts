import { isTextParameter } from "../sql.js";
import { type DriverStatement, type Outcome, type ReservedConnection, sendOneByOne, valuesOf } from "./connection.js";
import { type PipelineClient, sendPipeline, supportsPipeline } from "./pipeline.js";

interface PoolClient {
  query(text: string, values: unknown[]): Promise<{ readonly rows: unknown[] }>;
  on(event: "error", listener: (error: Error) => void): unknown;
  off(event: "error", listener: (error: Error) => void): unknown;
  release(destroy?: boolean): void;
}

export interface Pool {
  readonly totalCount: number;
  connect(): Promise<PoolClient>;
}

/** Shared by all connections of a pool. */
interface PoolSettings {
  prepares: boolean;
}

const MAX_PARAMETERS = 2 ** 16 - 1;

/** The server does not know a prepared statement, as happens behind a pooler that switches server connections. */
function isLostStatement(error: unknown): boolean {
  return Object(error).code === "26000";
}

/** A pipeline converts no values, so it takes only statements with text in both directions. */
function fitsPipeline({ returnsText, parameters }: DriverStatement): boolean {
  return returnsText === true && parameters.every(isTextParameter);
}

async function sendInPipelines(
  client: PoolClient & PipelineClient,
  statements: readonly DriverStatement[],
  settings: PoolSettings,
): Promise<Outcome> {
  const results: unknown[][] = [];
  while (results.length < statements.length) {
    const rest = statements.slice(results.length);
    const end = rest.findIndex((statement) => !fitsPipeline(statement));
    const outcome =
      end === 0
        ? await sendOneByOne(rest.slice(0, 1), (statement) => client.query(statement.text, valuesOf(statement)))
        : await sendPipeline(client, end === -1 ? rest : rest.slice(0, end), settings.prepares);
    results.push(...outcome.results);
    if (isLostStatement(outcome.error)) settings.prepares = false;
    if (outcome.error) return { ...outcome, results };
  }
  return { results };
}

export async function reserveFromPool(pool: Pool, settings: PoolSettings): Promise<ReservedConnection> {
  const client = await pool.connect();
  let connectionError: Error | undefined;
  // Without a listener, losing the connection between two statements would crash the process.
  const onError = (error: Error): void => {
    connectionError ??= error;
  };
  client.on("error", onError);
  return {
    maxParameters: MAX_PARAMETERS,
    canSendAtOnce: (statements) => supportsPipeline(client) && statements.every(fitsPipeline),
    async send(statements) {
      if (connectionError) return { results: [], error: connectionError };
      if (supportsPipeline(client)) return sendInPipelines(client, statements, settings);
      return sendOneByOne(statements, (statement) => client.query(statement.text, valuesOf(statement)));
    },
    async release(isClean) {
      client.off("error", onError);
      client.release(!isClean || connectionError !== undefined);
    },
  };
}
