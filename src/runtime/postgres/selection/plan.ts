// Works out which columns, relations and parts of pages a field's selection needs.
import {
  type ArgumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  getArgumentValues,
  getNamedType,
  isObjectType,
  Kind,
  type ObjectFieldNode,
  print,
  type ValueNode,
} from "graphql";
import { isGiven } from "../../paging/arguments.js";
import type { PageArgs } from "../../paging/plan.js";
import { type ResolverSource, sourceOfField } from "../../schema/resolver-source.js";
import { batchName } from "../batcher.js";
import { type AnyTable, columnsOf, type NamedColumn, withAlias } from "../columns.js";
import type { Link } from "../keys.js";
import { PageQuery } from "../page.js";
import type { Session } from "../session.js";
import { collectFields, countAliases } from "./collect-fields.js";
import { SelectionSize } from "./limits.js";
import { type PageParts, readPageParts } from "./page-parts.js";

type AnyField = GraphQLField<unknown, unknown>;

/** What one of `resolverFor`'s resolvers returns. */
export interface TableField {
  readonly table: AnyTable;
  readonly isPage: boolean;
  /** Present for a relation. */
  readonly link?: Link;
}

export interface RowPlan {
  readonly columns: readonly NamedColumn[];
  readonly relations: readonly FieldPlan[];
  /** The index in `relations` of each field of the query that the same statement reads. */
  readonly slots: ReadonlyMap<FieldNode, number>;
  /** True if a resolver that gqlx does not know will see the row. */
  readonly isWhole: boolean;
}

export interface FieldPlan {
  readonly source: TableField;
  /** The table under its alias in the statement. */
  readonly table: AnyTable;
  readonly row: RowPlan;
  readonly page?: { readonly query: PageQuery; readonly parts: PageParts };
  /** For a relation's page, identifies the arguments that it was planned with. */
  readonly argumentsName?: string | undefined;
}

/**
 * `nested` reads the relations in the same statement, and `flat` leaves them to their resolvers. `granted` is like
 * `flat`, but also orders a table without a key by the selected columns alone, where no cursor depends on the order.
 */
export type Mode = "nested" | "flat" | "granted";

/** One call of a resolver. */
export interface FieldCall {
  readonly session: Session;
  readonly source: TableField;
  readonly field: AnyField;
  readonly args: PageArgs;
  readonly info: GraphQLResolveInfo;
}

export interface Planned {
  readonly plan: FieldPlan;
  readonly mode: Mode;
  /** True if no field of the selection will run a statement of its own. */
  readonly isSelfContained: boolean;
  /** What the plan assumes about each field's resolver. */
  readonly sources: ReadonlyMap<AnyField, ResolverSource | undefined>;
}

function printValue(value: ValueNode): string {
  if (value.kind === Kind.LIST) return `[${value.values.map(printValue)}]`;
  return value.kind === Kind.OBJECT ? `{${printSorted(value.fields)}}` : print(value);
}

/** The executor merges fields whose arguments differ only in their order. */
function printSorted(members: readonly (ArgumentNode | ObjectFieldNode)[]): string {
  return String(members.map(({ name, value }) => `${name.value}:${printValue(value)}`).sort());
}

/** Aliases with the same arguments share one subquery. */
function groupByArguments(nodes: readonly FieldNode[]): Iterable<readonly FieldNode[]> {
  if (nodes.length === 1) return [nodes];
  const groups = new Map<string, FieldNode[]>();
  for (const node of nodes) {
    const written = printSorted(node.arguments ?? []);
    if (!groups.get(written)?.push(node)) groups.set(written, [node]);
  }
  return groups.values();
}

/** Each place in the selection, with the most rows that could reach it. */
interface Place {
  readonly depth: number;
  readonly parentRows: number;
}

class Planner {
  /** False once the selection has a field that may run a statement of its own. */
  isSelfContained = true;
  readonly sources = new Map<AnyField, ResolverSource | undefined>();
  readonly #info: GraphQLResolveInfo;
  readonly #size: SelectionSize;
  readonly #mode: Mode;

  constructor(info: GraphQLResolveInfo, size: SelectionSize, mode: Mode) {
    this.#info = info;
    this.#size = size;
    this.#mode = mode;
  }

  /** Plans the field that is being resolved. */
  plan(source: TableField, field: AnyField, args: PageArgs): FieldPlan {
    const query = source.isPage ? this.#pageQuery(withAlias(source.table, 0), args) : undefined;
    const plan = this.#planField(source, field, this.#info.fieldNodes, query, { depth: 0, parentRows: 1 });
    const { table, row, page } = plan;
    const hasCursor = page?.parts.cursors !== "none" || isGiven(args.after) || isGiven(args.before);
    if (this.#mode !== "granted" || !page || hasCursor) return plan;
    return { ...plan, page: { ...page, query: new PageQuery(table, args, { readable: row.columns }) } };
  }

  readonly #sourceOf = (field: AnyField): ResolverSource | undefined => {
    return this.sources.set(field, sourceOfField(field)).get(field);
  };

  #pageQuery(table: AnyTable, args: PageArgs): PageQuery {
    return new PageQuery(table, args, { narrowsRows: this.#mode === "nested" });
  }

  #planField(
    source: TableField,
    field: AnyField,
    nodes: readonly FieldNode[],
    query: PageQuery | undefined,
    { depth, parentRows }: Place,
  ): FieldPlan {
    const table = withAlias(source.table, depth);
    const type = getNamedType(field.type);
    if (!query) {
      this.#size.addRows(parentRows);
      return { source, table, row: this.#planRow(source.table, type, nodes, { depth, parentRows }) };
    }
    const parts = readPageParts(type, nodes, this.#info, query.request.isBackward, this.#sourceOf);
    const rows = parentRows * (parts.readsRows ? query.request.size * Math.max(parts.copies, 1) : 0);
    this.#size.addRows(Math.max(rows, parentRows));
    const row = this.#planRow(source.table, parts.rowType, parts.rowNodes, { depth, parentRows: rows });
    return { source, table, row, page: { query, parts } };
  }

  #planRow(base: AnyTable, type: unknown, nodes: readonly FieldNode[], place: Place): RowPlan {
    const properties = new Set<string>();
    const relations: FieldPlan[] = [];
    const slots = new Map<FieldNode, number>();
    let isWhole = isObjectType(type) ? Boolean(type.isTypeOf) : type !== undefined;
    for (const [name, fieldNodes] of isObjectType(type) ? collectFields(nodes, type, this.#info) : []) {
      const field = (type as GraphQLObjectType).getFields()[name];
      const source = field && this.#sourceOf(field);
      const link = (source?.tableField as TableField | undefined)?.link;
      if (source?.property !== undefined) properties.add(source.property);
      else if (!field || !source || link?.parent !== base) isWhole = true;
      else {
        for (const property of link.parentProperties) properties.add(property);
        for (const group of groupByArguments(fieldNodes)) {
          const relation = this.#planRelation(field, source, group, place);
          if (relation) for (const node of group) slots.set(node, relations.length);
          if (relation) relations.push(relation);
          else this.isSelfContained = false;
        }
      }
    }
    if (isWhole) this.isSelfContained = false;
    const table = withAlias(base, place.depth);
    const columns = columnsOf(table).filter(({ property }) => isWhole || properties.has(property));
    return { columns, relations, slots, isWhole };
  }

  /** Returns undefined if the relation's resolver has to load its rows itself. */
  #planRelation(
    field: AnyField,
    { tableField, mapArguments, isGuarded }: ResolverSource,
    nodes: readonly FieldNode[],
    parent: Place,
  ): FieldPlan | undefined {
    const source = tableField as TableField;
    const place = { depth: parent.depth + 1, parentRows: parent.parentRows * countAliases(nodes) };
    this.#size.addRelation(place.depth);
    let query: PageQuery | undefined;
    let argumentsName: string | undefined;
    try {
      if (source.isPage) {
        const given = getArgumentValues(field, nodes[0] as FieldNode, this.#info.variableValues);
        const args = mapArguments ? mapArguments(given) : given;
        argumentsName = batchName([args]);
        query = this.#pageQuery(withAlias(source.table, place.depth), args);
      }
    } catch {
      // The resolver finds the same mistake in the arguments, and then fails only its own field.
      return undefined;
    }
    // A relation that is left out still counts towards the limits.
    const plan = this.#planField(source, field, nodes, query, place);
    return this.#mode === "nested" && !isGuarded && !plan.page?.parts.isWhole ? { ...plan, argumentsName } : undefined;
  }
}

export function planCall({ session, source, field, args, info }: FieldCall, mode: Mode): Planned {
  const planner = new Planner(info, new SelectionSize(session.limits), mode);
  const plan = planner.plan(source, field, args);
  return { plan, mode, isSelfContained: planner.isSelfContained && mode === "nested", sources: planner.sources };
}
