// Sends several statements in one round trip. It is a custom query of pg, the interface that pg-cursor uses too. pg's
// own pipeline mode would run the next statement even if BEGIN had failed, and so without the request's role.
import { type DriverStatement, type Outcome, valuesOf } from "./connection.js";
import { PreparedStatements } from "./prepared-statements.js";

/** The messages of PostgreSQL's extended query protocol. */
interface Wire {
  readonly stream: { cork?(): void; uncork?(): void };
  parse(message: { name: string; text: string }): void;
  bind(message: { statement: string; values: unknown[] }): void;
  execute(message: object): void;
  close(message: { type: "S"; name: string }): void;
  sync(): void;
}

export interface PipelineClient {
  readonly connection: Wire;
  query(custom: Pipeline): unknown;
}

/** The native client has no `connection`, and a client in pg's own pipeline mode refuses custom queries. */
export function supportsPipeline<Client extends object>(client: Client): client is Client & PipelineClient {
  const { connection, pipeline } = client as { connection?: Partial<Wire>; pipeline?: boolean };
  return typeof connection?.parse === "function" && !pipeline;
}

/** How a prepared statement fails if the server has lost it, or if the type of one of its parameters was replaced. */
const STALE_STATEMENT = /^(26000|22P02|42704|42846|42883|XX000)$/;

const preparedByConnection = new WeakMap<Wire, PreparedStatements>();

/** pg calls `submit` when the connection is free, and one `handle` method for each message of the server. */
class Pipeline {
  /** For tools that trace pg's queries. */
  readonly text: string;
  /** pg replaces this to apply its `query_timeout`. */
  callback: (error: unknown) => void;
  readonly #statements: readonly DriverStatement[];
  readonly #prepares: boolean;
  readonly #results: unknown[][] = [];
  #rows: unknown[] = [];
  #uses: ReturnType<PreparedStatements["use"]>[] = [];
  #prepared = new PreparedStatements();

  constructor(statements: readonly DriverStatement[], prepares: boolean, finish: (outcome: Outcome) => void) {
    this.text = statements.map(({ text }) => text).join("; ");
    this.#statements = statements;
    this.#prepares = prepares;
    this.callback = (error) => {
      const wasReused = this.#uses[this.#results.length]?.isNew === false;
      const mayBeStale = wasReused && STALE_STATEMENT.test(Object(error).code);
      finish({ results: [...this.#results], error: error ?? undefined, mayBeStale });
    };
  }

  submit(wire: Wire): void {
    const prepared = preparedByConnection.get(wire) ?? this.#prepared;
    this.#prepared = prepared;
    preparedByConnection.set(wire, prepared);
    this.#uses = this.#statements.map(({ text, isPrepared }) =>
      isPrepared && this.#prepares ? prepared.use(text) : undefined,
    );
    wire.stream.cork?.();
    for (const name of prepared.takeForgotten()) wire.close({ type: "S", name });
    for (const [index, statement] of this.#statements.entries()) {
      const { name = "", isNew = true } = this.#uses[index] ?? {};
      if (isNew) wire.parse({ name, text: statement.text });
      wire.bind({ statement: name, values: valuesOf(statement) });
      wire.execute({});
    }
    wire.sync();
    wire.stream.uncork?.();
  }

  handleDataRow({ fields }: { readonly fields: readonly (string | null)[] }): void {
    this.#rows.push({ result: fields[0] });
  }

  handleCommandComplete(): void {
    this.#results.push(this.#rows);
    this.#rows = [];
  }

  handleError(error: unknown): void {
    // The server skips everything after an error, so the later statements were not prepared.
    const failed = this.#results.length;
    for (const [index, { text }] of this.#statements.entries())
      if (index === failed || (index > failed && this.#uses[index]?.isNew)) this.#prepared.forget(text);
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback(null);
  }
}

export function sendPipeline(
  client: PipelineClient,
  statements: readonly DriverStatement[],
  prepares: boolean,
): Promise<Outcome> {
  return new Promise((resolve) => client.query(new Pipeline(statements, prepares, resolve)));
}
