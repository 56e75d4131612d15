// The constants that a client sends: each operation with its fragments, parsed or as text.
import { type ASTNode, type FragmentDefinitionNode, Kind, print } from "graphql";
import { dataLiteral, stringLiteral } from "../../emit/typescript/syntax.js";
import { spreadNamesIn } from "../../operations/fragments.js";
import { getOrCreate, unlessEmpty } from "../../util/collections.js";
import type { CheckedClient } from "./check-client.js";
import type { NamedDefinition, Names } from "./names.js";

/** graphql accepts a node without these lists, but not a list value or an object value without its items. */
const OPTIONAL_LISTS = new Set(["arguments", "directives", "variableDefinitions"]);

/** A node as JSON, escaped for a string in single quotes. */
function jsonOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value).replace(/[\\']/g, "\\$&");
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(",")}]`;
  const node = value as ASTNode;
  // Most nodes are of these kinds, and a name needs no escaping.
  if (node.kind === Kind.NAME) return `{"kind":"Name","value":"${node.value}"}`;
  if (
    node.kind === Kind.FIELD &&
    !(node.alias || node.selectionSet || node.arguments?.length || node.directives?.length)
  )
    return `{"kind":"Field","name":{"kind":"Name","value":"${node.name.value}"}}`;
  let text = `{"kind":"${node.kind}"`;
  for (const key in node) {
    const item = node[key as keyof ASTNode];
    const isEmpty = item === undefined || (OPTIONAL_LISTS.has(key) && (item as unknown as unknown[]).length === 0);
    if (!isEmpty && key !== "kind" && key !== "loc" && key !== "description") text += `,"${key}":${jsonOf(item)}`;
  }
  return `${text}}`;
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
    const json = `'${jsonOf(node)}'`;
    return [json, `[${fragments.map((fragment) => this.#names.document(fragment)).join(", ")}]`, ...rest];
  }

  #spreadsOf(node: NamedDefinition): FragmentDefinitionNode[] {
    return getOrCreate(this.#spreads, node, () =>
      [...spreadNamesIn(node)].flatMap((name) => this.#client.fragments.get(name) ?? []),
    );
  }

  /** Most servers do not accept a description on an operation yet. */
  #textOf(node: NamedDefinition): string {
    return getOrCreate(this.#texts, node, () => print({ ...node, description: undefined }));
  }
}
