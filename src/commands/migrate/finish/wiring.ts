// Recognizes the calls that build a schema from `typeDefs` and `resolvers`, and changes them to `createSchema`.
import { ts } from "ts-morph";
import { bracketed, propertyKey } from "../../../emit/typescript/syntax.js";
import type { Module } from "../../../project/modules.js";
import { append } from "../../../util/collections.js";
import type { FileEditor } from "./file-editor.js";
import { initializerOf, keyOf, type Literals, withoutWrappers } from "./literals.js";
import type { OwnTypes } from "./own-types.js";
import { bindingsOf, descendantsOf, type FileReferences } from "./references.js";

/** Each exported name that builds a schema, with the packages that have it. */
const BUILDERS: ReadonlyMap<string, RegExp> = new Map([
  ["makeExecutableSchema", /^(@graphql-tools\/schema|graphql-tools|apollo-server.*)$/],
  ["createSchema", /^graphql-yoga$/],
  ["buildSubgraphSchema", /^@apollo\/(subgraph|federation)$/],
  ["ApolloServer", /^(@apollo\/server|apollo-server.*)$/],
]);

export interface SchemaCall {
  readonly call: ts.CallExpression | ts.NewExpression;
  readonly builder: ts.ImportSpecifier;
  readonly typeDefs: ts.ObjectLiteralElementLike;
  readonly resolvers: ts.ObjectLiteralElementLike;
  /** The options that `createSchema` does not have. */
  readonly otherOptions: readonly string[];
}

/** How the resolvers of a call reach `createSchema`. */
export type Joining =
  | { readonly kind: "preset" }
  /** The expression stays, as the map of one module. */
  | { readonly kind: "single"; readonly module: Module }
  /** The expression that merges the maps becomes an object with each module's maps. */
  | {
      readonly kind: "merged";
      readonly merger: ts.Expression;
      readonly maps: ReadonlyMap<Module, readonly ts.Expression[]>;
    };

export function findSchemaCalls(file: ts.SourceFile): SchemaCall[] {
  const builders = bindingsOf(file)
    .filter(ts.isImportSpecifier)
    .filter(({ name, propertyName = name, parent }) =>
      BUILDERS.get(propertyName.text)?.test(parent.parent.parent.moduleSpecifier.getText().slice(1, -1)),
    );
  const calls = (builders.length > 0 ? descendantsOf(file) : []).filter(
    (node) => ts.isCallExpression(node) || ts.isNewExpression(node),
  );
  return calls.flatMap((call) => {
    const builder = builders.find(({ name }) => name.text === call.expression.getText());
    const [argument] = call.arguments ?? [];
    const options =
      argument && ts.isArrayLiteralExpression(argument) && argument.elements.length === 1
        ? argument.elements[0]
        : argument;
    const properties = builder && options && ts.isObjectLiteralExpression(options) ? options.properties : [];
    const [typeDefs, resolvers] = ["typeDefs", "resolvers"].map((key) =>
      properties.find((property) => keyOf(property) === key),
    );
    if (!builder || !typeDefs || !resolvers) return [];
    const others = ts.isNewExpression(call)
      ? []
      : properties.filter((property) => property !== typeDefs && property !== resolvers);
    return {
      call,
      builder,
      typeDefs,
      resolvers,
      otherOptions: others.map((property) => keyOf(property) ?? property.getText()),
    };
  });
}

/** The maps in `[a, b]`, `mergeResolvers([a, b])`, `merge(a, b)` or `{ ...a, ...b }`. */
function mergedMapsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(ts.isSpreadAssignment)
      ? node.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
      : undefined;
  if (!ts.isCallExpression(node)) return undefined;
  const [first, ...others] = node.arguments;
  if (/^(_\.|lodash\.)?merge$/.test(node.expression.getText()))
    return node.arguments.filter((item) => item.getText() !== "{}");
  return node.expression.getText() === "mergeResolvers" &&
    first &&
    others.length === 0 &&
    ts.isArrayLiteralExpression(first)
    ? first.elements
    : undefined;
}

/** Undefined if anything could be lost, such as a function that wraps the resolvers. */
export function joiningOf(
  { resolvers }: SchemaCall,
  { references }: FileReferences,
  literals: Literals,
): Joining | undefined {
  const value = initializerOf(resolvers);
  if (!value) return undefined;
  if (references.some(({ node, meaning }) => node === withoutWrappers(value) && meaning?.kind === "presetValue"))
    return { kind: "preset" };
  const moduleOf = (map: ts.Expression): Module | undefined => {
    const [only, ...others] = literals.modulesOf(literals.inMap(map));
    return others.length === 0 ? only : undefined;
  };
  const module = moduleOf(value);
  if (module) return { kind: "single", module };
  const merger = literals.resolve(value);
  const maps = new Map<Module, ts.Expression[]>();
  for (const map of mergedMapsOf(merger) ?? []) {
    const owner = moduleOf(map);
    if (!owner) return undefined;
    append(maps, owner, map);
  }
  return maps.size > 0 ? { kind: "merged", merger, maps } : undefined;
}

export function rewriteMerger(editor: FileEditor, { merger, maps }: Extract<Joining, { kind: "merged" }>): void {
  const entries = [...maps].map(([{ name }, list]) => {
    const texts = list.map((map) => map.getText());
    const value = texts.length === 1 ? texts.join() : `[${texts.join(", ")}]`;
    return value === name ? name : `${propertyKey(name)}: ${value}`;
  });
  const { text } = editor.file;
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", merger.getStart()) + 1))?.[0] ?? "";
  editor.replace(merger, bracketed("{", entries, indent));
}

export function rewriteCall(
  own: OwnTypes,
  { call, typeDefs, resolvers }: SchemaCall,
  joining: Joining,
  resolversFile: string,
): void {
  const { editor } = own;
  const createSchema = own.fromFile(own.target.composition.project.config.server, "createSchema");
  const value = initializerOf(resolvers) ?? resolvers;
  const isServer = ts.isNewExpression(call);
  const [start, end] = isServer ? [resolvers.getStart(), resolvers.end] : [call.getStart(), call.end];
  const opening = `${isServer ? "schema: " : ""}${createSchema}({ `;
  if (isServer) editor.remove(typeDefs);
  if (joining.kind === "preset") {
    const joined = own.fromFile(resolversFile, "resolvers");
    editor.replaceRange(start, end, `${opening}${joined === "resolvers" ? joined : `resolvers: ${joined}`} })`);
    return;
  }
  // The value stays in place, because it may have changes of its own.
  const [before, after] =
    joining.kind === "single"
      ? [`resolvers: { ${propertyKey(joining.module.name)}: `, " }"]
      : [value.getText() === "resolvers" ? "" : "resolvers: ", ""];
  editor.replaceRange(start, value.getStart(), opening + before);
  editor.replaceRange(value.end, end, `${after} })`);
}
