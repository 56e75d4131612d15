import {
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  GraphQLError,
  getOperationAST,
  locatedError,
} from "graphql";
import { maskError } from "../errors/mask.js";
import { type Database, leaserFor } from "./drivers.js";
import { attach } from "./session.js";
import { Transaction, type TransactionOptions } from "./transaction.js";

type Execute = (args: ExecutionArgs) => unknown;

interface GraphQLResponse {
  data?: unknown;
  errors?: readonly unknown[] | undefined;
}

interface ApolloRequest {
  readonly contextValue: unknown;
  readonly operation?: { readonly operation: string } | undefined;
  readonly response: { body?: { readonly kind: string; singleResult?: GraphQLResponse } | undefined };
}

/** Four ways to give a request its transaction. */
export interface Transactions<Context> {
  /** In place of graphql's `execute`. */
  execute(args: ExecutionArgs): Promise<ExecutionResult>;
  /** For work outside GraphQL. It is committed unless `work` throws. */
  run<Result>(context: Context & object, work: () => Promise<Result>): Promise<Result>;
  /** For Yoga, and whatever else takes Envelop's plugins. */
  readonly yogaPlugin: { onExecute(event: { executeFn: Execute; setExecuteFn(execute: Execute): void }): void };
  readonly apolloPlugin: {
    requestDidStart(): Promise<{
      executionDidStart(request: ApolloRequest): Promise<{ executionDidEnd(): Promise<void> }>;
    }>;
  };
}

/**
 * Ends the transaction as the response deserves, and makes the response say what became of it.
 * There is no `response` where it comes in parts, whose errors are not known yet.
 */
async function settle(
  transaction: Transaction,
  isMutation: boolean,
  response: GraphQLResponse | undefined,
  format: (error: GraphQLError) => unknown,
): Promise<GraphQLResponse | undefined> {
  const hasErrors = Boolean(response?.errors?.length);
  const shouldCommit = !isMutation || (response !== undefined && !hasErrors);
  const failure = await transaction.end(shouldCommit);
  const isLost = transaction.hasWritten && (!shouldCommit || failure !== undefined);
  if (!isLost && (!failure || hasErrors)) return response;
  const errors = [...(response?.errors ?? [])];
  if (failure) errors.push(format(locatedError(failure, undefined)));
  else if (!response) {
    const extensions = { code: "INVALID_INPUT" };
    errors.push(format(new GraphQLError("A mutation that writes cannot use @defer or @stream.", { extensions })));
  }
  return { ...response, data: null, errors };
}

/** One transaction for each request. `optionsFor` is asked, and a connection taken, only when a resolver needs one. */
export function createTransactions<Context = unknown>(
  database: Database,
  optionsFor: (context: Context) => TransactionOptions | Promise<TransactionOptions> = () => ({}),
): Transactions<Context> {
  const takeLease = leaserFor(database);

  function open(context: unknown): { transaction: Transaction; detach: () => void } {
    const transaction = new Transaction(takeLease, () => optionsFor(context as Context));
    return { transaction, detach: attach(context, transaction) };
  }

  async function within<Result>(context: unknown, work: () => Result): Promise<[Transaction, Awaited<Result>]> {
    const { transaction, detach } = open(context);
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
    const isMutation = getOperationAST(args.document, args.operationName)?.operation === "mutation";
    const [transaction, result] = await within(contextValue, () => inner({ ...args, contextValue }));
    const isWhole = !(Symbol.asyncIterator in Object(result) || "initialResult" in Object(result));
    const response = isWhole ? (result as GraphQLResponse) : undefined;
    return (await settle(transaction, isMutation, response, (error) => error)) ?? result;
  }

  return {
    execute: (args) => executeWith(execute, args) as Promise<ExecutionResult>,
    async run(context, work) {
      const [transaction, result] = await within(context, work);
      const failure = await transaction.end(true);
      if (failure) throw failure;
      return result;
    },
    yogaPlugin: { onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn((args) => executeWith(executeFn, args)) },
    apolloPlugin: {
      requestDidStart: async () => ({
        async executionDidStart({ contextValue, operation, response }) {
          const { transaction, detach } = open(contextValue);
          return {
            // Unlike `willSendResponse`, this runs also when another plugin has thrown.
            async executionDidEnd(error?: Error) {
              detach();
              if (error) return void (await transaction.end(false));
              const isMutation = operation?.operation === "mutation";
              const format = (failure: GraphQLError): unknown => maskError(failure).toJSON();
              const singleResult = await settle(transaction, isMutation, response.body?.singleResult, format);
              if (singleResult) response.body = { kind: "single", singleResult };
            },
          };
        },
      }),
    },
  };
}
