import {
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  locatedError,
} from "graphql";
import { maskError } from "../errors/mask.js";
import { pinSources } from "../schema/resolver-source.js";
import { connectorFor, type Database } from "./drivers/connect.js";
import { DEFAULT_LIMITS, type Limits } from "./selection/limits.js";
import { attach } from "./session.js";
import { Transaction } from "./transaction.js";
import type { TransactionOptions } from "./transaction-options.js";

type Execute = (args: ExecutionArgs) => unknown;

interface GraphQLResponse {
  data?: unknown;
  errors?: readonly unknown[] | undefined;
}

interface ApolloRequest {
  readonly contextValue: unknown;
  readonly schema?: unknown;
  readonly operation?: { readonly operation: string } | undefined;
  readonly response: { body?: { readonly kind: string; singleResult?: GraphQLResponse } | undefined };
}

interface DatabaseOptions extends Partial<Limits> {
  /** Set this to false behind a pooler that cannot keep prepared statements, such as PgBouncer before 1.21. */
  readonly prepare?: boolean;
}

function readDatabaseOptions({ prepare = true, ...given }: DatabaseOptions): { prepare: boolean; limits: Limits } {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw new TypeError(
        `createTransactions has no option "${name}". Use prepare, ${Object.keys(DEFAULT_LIMITS).join(", ")}.`,
      );
    if (typeof value !== "number" || !(value >= 0)) throw new TypeError(`\`${name}\` must be a number, 0 or more.`);
  }
  return { prepare, limits: { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) } };
}

/** Four ways to run a request in a transaction. Use the one that fits your server. */
export interface Transactions<Context> {
  /** A replacement for graphql's `execute` that runs the operation in a transaction. */
  execute(args: ExecutionArgs): Promise<ExecutionResult>;
  /** Runs work outside GraphQL in a transaction, which is committed unless `work` throws. */
  run<Result>(context: Context & object, work: () => Promise<Result>): Promise<Result>;
  /** A plugin for Yoga, or any other server that accepts Envelop plugins. */
  readonly yogaPlugin: { onExecute(event: { executeFn: Execute; setExecuteFn(execute: Execute): void }): void };
  /** A plugin for Apollo Server. */
  readonly apolloPlugin: {
    requestDidStart(): Promise<{
      executionDidStart(request: ApolloRequest): Promise<{ executionDidEnd(): Promise<void> }>;
    }>;
  };
}

/**
 * Commits, or rolls back a mutation that has errors. If writes were lost or the commit failed, the returned response
 * reports that. `response` is undefined for incremental delivery, where the errors are not known yet.
 */
async function finishTransaction(
  transaction: Transaction,
  isMutation: boolean,
  response: GraphQLResponse | undefined,
  format: (error: GraphQLError) => unknown,
): Promise<GraphQLResponse | undefined> {
  const hasErrors = Boolean(response?.errors?.length);
  const shouldCommit = !isMutation || (response !== undefined && !hasErrors);
  const failure = await transaction.end(shouldCommit);
  const areWritesLost = transaction.hasWritten && (!shouldCommit || failure !== undefined);
  if (!areWritesLost && (!failure || hasErrors)) return response;
  const errors = [...(response?.errors ?? [])];
  if (failure) errors.push(format(locatedError(failure, undefined)));
  else if (!response) {
    const extensions = { code: "INVALID_INPUT" };
    errors.push(format(new GraphQLError("A mutation that writes cannot use @defer or @stream.", { extensions })));
  }
  return { ...response, data: null, errors };
}

/**
 * Sets up one transaction per request. A mutation is committed only if its response has no errors.
 *
 * `optionsFor` returns a request's transaction options, such as its role. It is called, and a connection is taken, only
 * when a resolver first uses the database.
 */
export function createTransactions<Context = unknown>(
  database: Database,
  optionsFor: (context: Context) => TransactionOptions | Promise<TransactionOptions> = () => ({}),
  options: DatabaseOptions = {},
): Transactions<Context> {
  const { prepare, limits } = readDatabaseOptions(options);
  const connect = connectorFor(database, prepare);

  function open(context: unknown, operation?: object | null): { transaction: Transaction; detach: () => void } {
    const transaction = new Transaction(connect, () => optionsFor(context as Context));
    return { transaction, detach: attach(context, { transaction, limits, operation }) };
  }

  async function runInTransaction<Result>(
    context: unknown,
    work: () => Result,
    operation?: object | null,
  ): Promise<[Transaction, Awaited<Result>]> {
    const { transaction, detach } = open(context, operation);
    try {
      return [transaction, await work()];
    } catch (error) {
      await transaction.end(false);
      throw error;
    } finally {
      detach();
    }
  }

  async function executeWith(inner: Execute, args: ExecutionArgs): Promise<unknown> {
    const contextValue = args.contextValue ?? {};
    const operation = getOperationAST(args.document, args.operationName);
    const isMutation = operation?.operation === "mutation";
    const work = (): unknown => inner({ ...args, contextValue });
    const [transaction, result] = await runInTransaction(contextValue, work, operation);
    const isSingleResult = !(Symbol.asyncIterator in Object(result) || "initialResult" in Object(result));
    const response = isSingleResult ? (result as GraphQLResponse) : undefined;
    return (await finishTransaction(transaction, isMutation, response, (error) => error)) ?? result;
  }

  return {
    execute: (args) => executeWith(execute, args) as Promise<ExecutionResult>,
    async run(context, work) {
      const [transaction, result] = await runInTransaction(context, work);
      const failure = await transaction.end(true);
      if (failure) throw failure;
      return result;
    },
    yogaPlugin: { onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn((args) => executeWith(executeFn, args)) },
    apolloPlugin: {
      requestDidStart: async () => ({
        async executionDidStart({ contextValue, schema, operation, response }) {
          if (schema) pinSources(schema as GraphQLSchema);
          const { transaction, detach } = open(contextValue, operation);
          return {
            // Unlike `willSendResponse`, this runs also when another plugin has thrown.
            async executionDidEnd(error?: Error) {
              detach();
              if (error) return void (await transaction.end(false));
              const isMutation = operation?.operation === "mutation";
              const format = (failure: GraphQLError): unknown => maskError(failure).toJSON();
              const singleResult = await finishTransaction(
                transaction,
                isMutation,
                response.body?.singleResult,
                format,
              );
              if (singleResult) response.body = { kind: "single", singleResult };
            },
          };
        },
      }),
    },
  };
}
