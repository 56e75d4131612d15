// Reads a field with all of its selection in one statement.
import { isError } from "../../errors/guards.js";
import { executionKey } from "../../execution-key.js";
import { mayChangeArguments } from "../../schema/resolver-source.js";
import { batchName } from "../batcher.js";
import { columnOf, type NamedColumn } from "../columns.js";
import { fetchByKeys, fetchResults, selectValue } from "../fetch.js";
import { encodeKey, keyColumnsOf, type Link, matchesText } from "../keys.js";
import { compile, precompiled, type Sql, type Statement, sql, TextParameter } from "../sql.js";
import type { TextRow } from "../text-rows.js";
import { collectFields, countAliases } from "./collect-fields.js";
import { type FieldCall, type FieldPlan, type Mode, type Planned, planCall } from "./plan.js";
import { toResult } from "./results.js";
import { fieldSql } from "./statement.js";

/**
 * A mistake or a missing permission in one relation fails the whole statement, though it should fail only that
 * relation's field. So the rows are then read alone, and each relation's resolver reads its own.
 */
function fallbackFor(error: unknown, { plan: { row, page }, mode }: Planned): Mode | undefined {
  // An error without a cause is gqlx's own refusal, which a second statement would only repeat or evade.
  const code = isError(error) && error.cause !== undefined ? error.code : undefined;
  const hasFingerprint = page?.query.hasFingerprint ?? false;
  if (row.relations.length > 0) return code === undefined || code === "DATABASE" ? undefined : "flat";
  if (hasFingerprint && code === "PERMISSION_DENIED") return mode === "granted" ? undefined : "granted";
  // PostgreSQL 12 lacks the syntax with which a nested plan narrows the rows to fingerprint.
  return hasFingerprint && code === "INTERNAL" && mode === "nested" ? "flat" : undefined;
}

async function withFallback<Value>(
  call: FieldCall,
  planned: Planned,
  fetch: (planned: Planned) => Promise<Value>,
): Promise<[FieldPlan, Value]> {
  try {
    return [planned.plan, await fetch(planned)];
  } catch (error) {
    const mode = fallbackFor(error, planned);
    if (!mode) throw error;
    return withFallback(call, planCall(call, mode), fetch);
  }
}

/** The number of root fields, if this is one of them in the query that the transaction was opened for. */
function countRootFields({ session, info }: FieldCall): number | undefined {
  const { operation, path, parentType } = info;
  if (path.prev || operation !== session.operation || operation.operation !== "query") return undefined;
  const fields = collectFields([operation], parentType, info);
  return [...fields.values()].reduce((sum, nodes) => sum + countAliases(nodes), 0);
}

/** A root field's statement, and the parameters in it that stand for the values of a look-up's key. */
interface Template {
  readonly statement: Statement;
  readonly placeholders: readonly TextParameter[];
}

const templates = new WeakMap<FieldPlan, Template>();

function templateFor(plan: FieldPlan, keyColumns: readonly NamedColumn[]): Template {
  let template = templates.get(plan);
  if (!template) {
    const placeholders = keyColumns.map(() => new TextParameter(null));
    const conditions = keyColumns.map((column, index) => matchesText(column, sql`${placeholders[index]}`));
    template = { statement: compile(selectValue(fieldSql(plan, conditions))), placeholders };
    templates.set(plan, template);
  }
  return template;
}

/** A look-up's arguments are its key. */
function rootStatement(plan: FieldPlan, args: object): Sql {
  const properties = plan.page ? [] : Object.keys(args);
  const columns = properties.map((property) => columnOf(plan.table, property));
  const key = plan.page ? [] : encodeKey(columns, args, properties);
  const { statement, placeholders } = templateFor(plan, columns);
  const parameters = statement.parameters.map((parameter) => {
    const index = placeholders.indexOf(parameter as TextParameter);
    return index === -1 ? parameter : new TextParameter(key[index] ?? null);
  });
  return precompiled({ text: statement.text, parameters });
}

/** Reads a page of a table, or a row by its key. */
export async function readRoot(call: FieldCall, planned: Planned): Promise<object | null> {
  const [plan, [value]] = await withFallback(call, planned, async ({ plan, isSelfContained }) =>
    fetchResults(call.session.transaction, rootStatement(plan, call.args), {
      isPrepared: true,
      completesOneOf: isSelfContained ? countRootFields(call) : undefined,
    }),
  );
  return toResult(plan, value, call.info);
}

/** Names the calls that differ only in their parent: those of one field of one execution. */
export function batchNameOf({ session, source, args, info }: FieldCall): string {
  const parts = [source, executionKey(info), info.parentType, ...info.fieldNodes];
  const name = `selection ${parts.map((part) => session.batches.numberOf(part))}`;
  return mayChangeArguments(info.schema) ? name + batchName([args]) : name;
}

/** Reads a relation that was not read with its parent, in one statement for all parents. */
export async function readRelation(call: FieldCall, planned: Planned, parent: object): Promise<object | null> {
  const { session, source, info } = call;
  const link = source.link as Link;
  const keyColumns = keyColumnsOf(planned.plan.table, link);
  const key = encodeKey(keyColumns.columns, parent, link.parentProperties);
  if (!source.isPage && key.includes(null)) return null;
  async function loadAll(keys: TextRow[]): Promise<[FieldPlan, unknown][]> {
    const [plan, values] = await withFallback(call, planned, async ({ plan }) =>
      fetchByKeys(session.transaction, keyColumns, keys, (matches) => fieldSql(plan, matches), { isPrepared: true }),
    );
    return values.map((value) => [plan, value]);
  }
  const [plan, value] = await session.batches.load(batchNameOf(call), key, loadAll);
  return toResult(plan, value, info);
}
