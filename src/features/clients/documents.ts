// The constants that a client sends: each operation with its fragments, parsed or as text.
import { type ASTNode, type FieldNode, type FragmentDefinitionNode, Kind, type NameNode, print } from "graphql";
import { dataLiteral, stringLiteral } from "../../emit/typescript/syntax.js";
import { spreadNamesIn } from "../../operations/fragments.js";
import { getOrCreate, unlessEmpty } from "../../util/collections.js";
import type { CheckedClient } from "./check-client.js";
import type { NamedDefinition, Names } from "./names.js";
import { isUnmaskMarker } from "./types/collect-fields.js";

/** graphql accepts a node without these lists, but not a list value or an object value without its items. */
const OPTIONAL_LISTS = new Set(["arguments", "directives", "variableDefinitions"]);

function nameJson({ value }: NameNode): string {
  return `{"kind":"Name","value":"${value}"}`;
}

/** Most nodes are fields, whose names need no escaping. */
function fieldJson({ alias, name, arguments: args, directives, selectionSet }: FieldNode): string {
  let text = alias ? `{"kind":"Field","alias":${nameJson(alias)},"name":` : '{"kind":"Field","name":';
  text += nameJson(name);
  if (args?.length) text += `,"arguments":${jsonOf(args)}`;
  if (directives?.length) text += `,"directives":${jsonOf(directives)}`;
  if (!selectionSet) return `${text}}`;
  return `${text},"selectionSet":{"kind":"SelectionSet","selections":${jsonOf(selectionSet.selections)}}}`;
}

/** A node as JSON, escaped for a string in single quotes. */
function jsonOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value).replace(/[\\']/g, "\\$&");
  // `join` would copy the text again at each level.
  if (Array.isArray(value)) return `[${value.reduce((text, item) => (text && `${text},`) + jsonOf(item), "")}]`;
  const node = value as ASTNode;
  if (node.kind === Kind.FIELD) return fieldJson(node);
  if (node.kind === Kind.NAME) return nameJson(node);
  if (node.kind === Kind.INT) return `{"kind":"IntValue","value":"${node.value}"}`;
  if (node.kind === Kind.ARGUMENT)
    return `{"kind":"Argument","name":${nameJson(node.name)},"value":${jsonOf(node.value)}}`;
  let text = `{"kind":"${node.kind}"`;
  for (const key in node) {
    const item = node[key as keyof ASTNode];
    const isEmpty = item === undefined || (OPTIONAL_LISTS.has(key) && (item as unknown as unknown[]).length === 0);
    if (!isEmpty && key !== "kind" && key !== "loc" && key !== "description") text += `,"${key}":${jsonOf(item)}`;
  }
  return `${text}}`;
}

/** Most servers do not accept a description on an operation yet, and none knows `@_unmask`. */
function asSent(node: NamedDefinition): NamedDefinition {
  return { ...node, description: undefined, directives: (node.directives ?? []).filter((it) => !isUnmaskMarker(it)) };
}

export class Documents {
  readonly #client: CheckedClient;
  readonly #names: Names;
  readonly #spreads = new Map<NamedDefinition, FragmentDefinitionNode[]>();
  readonly #texts = new Map<NamedDefinition, string>();

  constructor(client: CheckedClient, names: Names) {
    this.#client = client;
    this.#names = names;
  }

  /** The fragments that a definition spreads, at any depth. */
  fragmentsOf(root: NamedDefinition): FragmentDefinitionNode[] {
    const all = new Set(this.#spreadsOf(root));
    for (const fragment of all) for (const inner of this.#spreadsOf(fragment)) all.add(inner);
    return [...all];
  }

  /** Each fragment comes after those that it spreads, because its document refers to theirs. */
  fragmentsInOrder(): FragmentDefinitionNode[] {
    const ordered = new Set<FragmentDefinitionNode>();
    const add = (node: FragmentDefinitionNode): void => {
      for (const inner of ordered.has(node) ? [] : this.#spreadsOf(node)) add(inner);
      ordered.add(node);
    };
    for (const node of this.#client.fragments.values()) add(node);
    return [...ordered];
  }

  /** The arguments of the helper that makes the document. A string is faster for tsc to check than an object. */
  argumentsOf(node: NamedDefinition, meta: Readonly<Record<string, unknown>>): string[] {
    const isText = this.#client.settings.documentMode === "string";
    const fragments = this.fragmentsOf(node);
    const fragmentName = isText && node.kind === Kind.FRAGMENT_DEFINITION ? node.name.value : undefined;
    const entries = Object.entries({ ...meta, fragmentName }).filter(([, value]) => value !== undefined);
    const rest = unlessEmpty(entries) ? [dataLiteral(Object.fromEntries(entries), "  ")] : [];
    if (isText) return [stringLiteral([node, ...fragments].map((part) => this.#textOf(part)).join("\n\n")), ...rest];
    const json = `'${jsonOf(asSent(node))}'`;
    return [json, `[${fragments.map((fragment) => this.#names.document(fragment)).join(", ")}]`, ...rest];
  }

  #spreadsOf(node: NamedDefinition): FragmentDefinitionNode[] {
    return getOrCreate(this.#spreads, node, () =>
      [...spreadNamesIn(node)].flatMap((name) => this.#client.fragments.get(name) ?? []),
    );
  }

  #textOf(node: NamedDefinition): string {
    return getOrCreate(this.#texts, node, () => print(asSent(node)));
  }
}
