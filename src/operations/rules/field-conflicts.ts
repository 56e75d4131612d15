// graphql's rule for overlapping fields compares every pair. This finds the few definitions that need that comparison.
import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLCompositeType,
  Kind,
  print,
  type SelectionNode,
  type SelectionSetNode,
  type ValidationContext,
} from "graphql";
import { append } from "../../util/collections.js";
import { MAX_NESTING } from "../../util/size-limits.js";
import type { SchemaLookup } from "./plain-selections.js";

/** Beyond this many selections in one definition, graphql's rule decides. */
const MAX_STEPS = 100_000;
const MAX_SEARCHED = 16;

/** A node, and the type that it selects from. That is undefined after an unknown name. */
interface On<Node> {
  readonly node: Node;
  readonly parent: GraphQLCompositeType | undefined;
}

function argumentsOf({ arguments: args = [] }: FieldNode): string {
  return args.map(({ name, value }) => `${name.value}:${value.kind === Kind.INT ? value.value : print(value)}`).join();
}

/** Most selection sets are a few fields with different keys, which is quicker to see without a Map. */
function areDistinctFields(selections: readonly SelectionNode[]): selections is readonly FieldNode[] {
  if (selections.length > MAX_SEARCHED) return false;
  const keys: string[] = [];
  return selections.every((node) => {
    const key = node.kind === Kind.FIELD ? (node.alias ?? node.name).value : undefined;
    return key !== undefined && !keys.includes(key) && keys.push(key) > 0;
  });
}

/** Fields with one response key cannot conflict if they have the same name, arguments and type, at every level. */
export class FieldConflicts {
  readonly #context: ValidationContext;
  readonly #lookup: SchemaLookup;
  readonly #withoutConflicts = new Set<SelectionSetNode>();
  #steps = 0;

  constructor(context: ValidationContext, lookup: SchemaLookup) {
    this.#context = context;
    this.#lookup = lookup;
  }

  arePossibleIn(definition: ExecutableDefinitionNode): boolean {
    this.#steps = 0;
    const parent =
      definition.kind === Kind.OPERATION_DEFINITION
        ? (this.#context.getSchema().getRootType(definition.operation) ?? undefined)
        : this.#lookup.condition(definition.typeCondition);
    return this.#mayConflict([{ node: definition.selectionSet, parent }], 0);
  }

  #mayConflict(merged: readonly On<SelectionSetNode>[], depth: number): boolean {
    const only = merged.length === 1 ? merged[0]?.node : undefined;
    if (depth > MAX_NESTING || this.#steps > MAX_STEPS) return true;
    if (only && areDistinctFields(only.selections)) {
      this.#steps += only.selections.length;
      return only.selections.some((node) => {
        const inner = node.selectionSet && this.#inside({ node, parent: merged[0]?.parent });
        return inner !== undefined && this.#mayConflict([inner], depth + 1);
      });
    }
    if (only && this.#withoutConflicts.has(only)) return false;
    for (const fields of this.#fieldsByKey(merged).values()) {
      if (fields.length > 1 && new Set(fields.map((field) => this.#signatureOf(field))).size > 1) return true;
      if (fields.every(({ node }) => !node.selectionSet)) continue;
      const inner = fields.flatMap((field) => this.#inside(field) ?? []);
      if (this.#mayConflict(inner, depth + 1)) return true;
    }
    if (only) this.#withoutConflicts.add(only);
    return false;
  }

  #inside({ node, parent }: On<FieldNode>): On<SelectionSetNode> | undefined {
    const { selectionSet, name } = node;
    return selectionSet && { node: selectionSet, parent: parent && this.#lookup.field(parent, name.value)?.composite };
  }

  #fieldsByKey(merged: readonly On<SelectionSetNode>[]): Map<string, On<FieldNode>[]> {
    const fields = new Map<string, On<FieldNode>[]>();
    const pending = [...merged];
    let spread: Set<string> | undefined;
    for (const { node: selectionSet, parent } of pending) {
      this.#steps += selectionSet.selections.length;
      for (const node of selectionSet.selections) {
        if (node.kind === Kind.FIELD) {
          append(fields, (node.alias ?? node.name).value, { node, parent });
          continue;
        }
        if (node.kind === Kind.FRAGMENT_SPREAD) {
          spread ??= new Set();
          if (spread.has(node.name.value)) continue;
          spread.add(node.name.value);
        }
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#context.getFragment(node.name.value) : node;
        if (fragment)
          pending.push({ node: fragment.selectionSet, parent: this.#lookup.condition(fragment.typeCondition, parent) });
      }
    }
    return fields;
  }

  #signatureOf({ node, parent }: On<FieldNode>): string {
    const type = parent && this.#lookup.field(parent, node.name.value)?.definition.type;
    return `${node.name.value}(${argumentsOf(node)}) ${type}`;
  }
}
