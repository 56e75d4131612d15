// The resolvers of a generated module. As a field's own resolver, each one reads exactly what the query selects. Called
// by any other code, which may look at the result, it returns whole rows.
import type { GraphQLResolveInfo } from "graphql";
import type { Connection } from "../../paging/connection.js";
import type { PageArgs } from "../../paging/plan.js";
import { sourceOfField, withSource } from "../../schema/resolver-source.js";
import type { AnyTable } from "../columns.js";
import { encodeKey, keyColumnsOf, linkToReferenced, linkToReferring } from "../keys.js";
import { loadPage, loadReferenced, loadReferring, loadRow, rowByKey } from "../load.js";
import { sessionOf } from "../session.js";
import type { Relation, Table } from "../table.js";
import { deleteOf, insertOf, runWrite, updateOf, type Write } from "../write.js";
import { type FieldCall, type Planned, planCall, type TableField } from "./plan.js";
import { cachedPlan } from "./plan-cache.js";
import { batchNameOf, readRelation, readRoot } from "./read.js";
import { prefetchedResult } from "./results.js";

// A user's declaration files can spell out a local alias, but cannot name a type that only an inner file exports.
type Page<Row> = Connection<Row, () => Promise<number>>;
type Values<Row> = { readonly [Name in keyof Row]?: unknown };
type FilterArgs = { readonly filter?: object | null | undefined };
type PatchArgs<Row> = FilterArgs & { readonly patch: Values<Row> };

type Resolver<Parent, Args, Result> = (
  parent: Parent,
  args: Args,
  context: unknown,
  info: GraphQLResolveInfo,
) => Result | Promise<Result>;

/** Returns undefined unless the resolver is the field's own, with nothing around it but gqlx's wrappers. */
function callOf(
  source: TableField,
  args: object,
  context: unknown,
  info: GraphQLResolveInfo | undefined,
): FieldCall | undefined {
  // A test that calls a resolver directly may pass no `info`, or a part of one.
  const field = info?.parentType?.getFields()[info.fieldName];
  if (!info || !field || sourceOfField(field)?.tableField !== source) return undefined;
  return { session: sessionOf(context), source, field, args, info };
}

function reading<Parent, Args extends object, Result>(
  source: TableField,
  readWhole: (parent: Parent, args: Args, context: unknown) => Promise<Result>,
): Resolver<Parent, Args, Result> {
  async function read(parent: Parent, args: Args, context: unknown, info: GraphQLResolveInfo): Promise<unknown> {
    const call = callOf(source, args, context, info);
    if (!call) return readWhole(parent, args, context);
    const plan = (): Planned => planCall(call, "nested");
    const planned = source.link ? call.session.batches.share(batchNameOf(call), plan) : cachedPlan(call, plan);
    if (planned.plan.page?.parts.isWhole) return readWhole(parent, args, context);
    return source.link ? readRelation(call, planned, parent as object) : readRoot(call, planned);
  }
  const resolve: Resolver<Parent, Args, Result> = (parent, args, context, info) => {
    const prefetched = source.link && info?.operation ? prefetchedResult(parent, source, args, info) : undefined;
    return (prefetched === undefined ? read(parent, args, context, info) : prefetched) as Result;
  };
  return withSource(resolve, { tableField: source });
}

/** Relations are read after the write, by their own resolvers, because a statement cannot see its own changes. */
function writing<Args extends object, Result>(
  table: AnyTable,
  writeOf: (args: Args) => Write,
  toResult: (rows: unknown[]) => unknown,
): Resolver<unknown, Args, Result> {
  const source: TableField = { table, isPage: false };
  const resolve: Resolver<unknown, Args, Result> = async (_, args, context, info) => {
    const call = callOf(source, args, context, info);
    const selected = call && planCall(call, "flat").plan.row.columns.map(({ property }) => property);
    return toResult(await runWrite(context, writeOf(args), selected)) as Result;
  };
  return withSource(resolve, { tableField: source });
}

/** Makes resolvers that compile a field's selection, with its relations, pages and counts, into one statement. */
export const resolverFor = {
  /** For a `@paginate` field over a table. */
  page<Row>(table: Table<Row>): Resolver<unknown, PageArgs, Page<Row>> {
    return reading({ table, isPage: true }, (_, args, context) => loadPage(context, table, args));
  },

  /** For a field whose arguments are a unique key of the table. */
  row<Row>(table: Table<Row>): Resolver<unknown, Values<Row>, Row | null> {
    return reading({ table, isPage: false }, (_, args, context) => loadRow(context, table, args));
  },

  /** For the row that the parent refers to. */
  referenced<From, To>(relation: Relation<From, To>): Resolver<Values<From>, object, To | null> {
    const link = linkToReferenced(relation);
    return reading({ table: relation.to, isPage: false, link }, (row, _, context) =>
      loadReferenced(context, relation, row),
    );
  },

  /** For a `@paginate` field over the rows that refer to the parent. */
  referring<From, To>(relation: Relation<From, To>): Resolver<Values<To>, PageArgs, Page<From>> {
    return reading({ table: relation.from, isPage: true, link: linkToReferring(relation) }, (row, args, context) =>
      loadReferring(context, relation, row, args),
    );
  },

  /** For the one row that refers to the parent, through a foreign key that is unique. */
  referringRow<From, To>(relation: Relation<From, To>): Resolver<Values<To>, object, From | null> {
    const { from, references } = relation;
    const link = linkToReferring(relation);
    return reading({ table: from, isPage: false, link }, async (row, _, context) => {
      const key = keyColumnsOf(from, link);
      return rowByKey<From>(sessionOf(context), from, key, encodeKey(key.columns, row, references));
    });
  },

  /** For a mutation that inserts its argument `input`. */
  create<Row>(table: Table<Row>): Resolver<unknown, { readonly input?: Values<Row> } | object, Row> {
    return writing(
      table,
      (args) => insertOf(table, Reflect.get(args, "input") ?? {}),
      ([row]) => row,
    );
  },

  /** For a mutation with the arguments `patch` and `filter`. */
  update<Row>(table: Table<Row>): Resolver<unknown, PatchArgs<Row>, Row[]> {
    return writing(
      table,
      (args) => updateOf(table, args),
      (rows) => rows,
    );
  },

  /** For a mutation with the argument `filter`. */
  delete<Row>(table: Table<Row>): Resolver<unknown, FilterArgs, Row[]> {
    return writing(
      table,
      (args) => deleteOf(table, args),
      (rows) => rows,
    );
  },
};
