// Finds a script's GraphQL literals, and the constants and imports that their interpolations can refer to.
import type { SourceText } from "../../diagnostics/location.js";
import { type CodeNode, forEachNode, hasGraphqlComment } from "../../project/typescript/templates.js";

export interface ScriptNode extends CodeNode {
  readonly value?: unknown;
  readonly kind?: string;
  readonly id?: ScriptNode;
  readonly init?: ScriptNode | null;
  readonly object?: ScriptNode;
  readonly expression?: ScriptNode;
  readonly source?: ScriptNode | null;
  readonly local?: ScriptNode;
  readonly imported?: ScriptNode;
  readonly params?: readonly ScriptNode[];
  readonly quasis?: readonly ScriptNode[];
  readonly specifiers?: readonly ScriptNode[];
  readonly declarations?: readonly ScriptNode[];
}

export interface ScriptOutline {
  /** The literals that are marked as GraphQL. With each come the call's other arguments, where gql.tada lists fragments. */
  readonly literals: ReadonlyMap<ScriptNode, readonly ScriptNode[]>;
  /** The literals that are passed to a function, as opposed to those with a tag or a comment. */
  readonly passed: ReadonlySet<ScriptNode>;
  /** The arguments of `gql(…)` that are not literals. */
  readonly computed: readonly ScriptNode[];
  /** The value of each constant whose name means only one thing in the file. */
  readonly constants: ReadonlyMap<string, ScriptNode>;
  /** For each imported name, the string literal with its path. */
  readonly imports: ReadonlyMap<string, ScriptNode>;
  /** The paths in `export … from`. */
  readonly reexports: readonly ScriptNode[];
}

const TAGS = ["gql", "graphql"];
const DOCUMENT_START = /^.(\s|\\n)*(#|\{|(query|mutation|subscription|fragment|extend|directive)\b)/;

export function isLiteral(node: ScriptNode | undefined): node is ScriptNode {
  return node?.type === "TemplateLiteral" || node?.type === "StringLiteral";
}

/** Removes `as const`, `satisfies` and `!`. */
function withoutTypes(node: ScriptNode): ScriptNode {
  return /^(TS|TypeCast)/.test(node.type) && node.expression ? withoutTypes(node.expression) : node;
}

/** The expression itself, or the value of the constant that it names. */
export function constantValueOf(expression: ScriptNode, constants: ScriptOutline["constants"]): ScriptNode {
  const node = withoutTypes(expression);
  return constants.get(node.name ?? "") ?? node;
}

function constantsOf(bindings: readonly (readonly [ScriptNode, ScriptNode | undefined])[]): Map<string, ScriptNode> {
  const constants = new Map<string, ScriptNode>();
  const seen = new Set<string>();
  for (const [pattern, value] of bindings) {
    const names = new Set<string>();
    forEachNode(pattern, ({ type, name }) => type === "Identifier" && name && names.add(name));
    for (const name of names) {
      if (value && name === pattern.name && !seen.has(name)) constants.set(name, withoutTypes(value));
      else constants.delete(name);
      seen.add(name);
    }
  }
  return constants;
}

export function outlineOf(programs: readonly object[], source: SourceText): ScriptOutline {
  const literals = new Map<ScriptNode, readonly ScriptNode[]>();
  const imports = new Map<string, ScriptNode>();
  const reexports: ScriptNode[] = [];
  const bindings: [pattern: ScriptNode, constantValue: ScriptNode | undefined][] = [];
  const calls: ScriptNode[] = [];
  /** Each tag by the name that it has in this file. */
  const tags = new Map(TAGS.map((tag) => [tag, tag]));

  function readImport({ specifiers = [] }: ScriptNode, path: ScriptNode): void {
    for (const { type, local, imported } of specifiers) {
      const isDefaultTag = type === "ImportDefaultSpecifier" && /^graphql-tag\b/.test(String(path.value));
      const tag = isDefaultTag ? "gql" : TAGS.find((name) => name === imported?.name);
      imports.set(local?.name ?? "", path);
      if (tag) tags.set(local?.name ?? "", tag);
    }
  }
  forEachNode<ScriptNode>(programs, (node) => {
    if (node.tag || node.callee) calls.push(node);
    else if (isLiteral(node) && hasGraphqlComment(node, source)) literals.set(node, []);
    if (node.type === "ImportDeclaration" && node.source) readImport(node, node.source);
    if (/^Export(All|Named)Declaration$/.test(node.type) && node.source) reexports.push(node.source);
    for (const { id, init } of node.declarations ?? [])
      if (id) bindings.push([id, node.kind === "const" ? (init ?? undefined) : undefined]);
    for (const parameter of node.params ?? []) bindings.push([parameter, undefined]);
  });

  const constants = constantsOf(bindings);
  const computed: ScriptNode[] = [];
  const passed = new Set<ScriptNode>();
  for (const { tag, quasi, callee, arguments: [first, ...others] = [] } of calls) {
    const name = tags.get(((tag ?? callee)?.property ?? tag ?? callee)?.name ?? "");
    if (name && quasi) literals.set(quasi, []);
    if (!name || !first) continue;
    const value = constantValueOf(first, constants);
    if (isLiteral(value)) passed.add(value);
    // Other functions are called `graphql` too: they take a schema, a parsed document or a URL.
    const isDocument = name === "gql" || DOCUMENT_START.test(source.body.slice(value.start, value.end));
    if (isLiteral(value) && (isDocument || /^`[^`]*(?<!\$)\{/.test(source.body.slice(value.start, value.end))))
      literals.set(value, others);
    else if (name === "gql" && value.type !== "TaggedTemplateExpression") computed.push(first);
  }
  return { literals, passed, computed, constants, imports, reexports };
}
