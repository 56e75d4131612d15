// Reads a generated resolvers.ts without running it.
import type { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { type CodeFileAst, parseCodeFile } from "../../../project/typescript/parse.js";
import { append } from "../../../util/collections.js";
import { staticValuesOf } from "../../init/codegen/static-value.js";

type Statement = CodeFileAst["program"]["body"][number];
type Expression = Extract<Statement, { type: "ExpressionStatement" }>["expression"];

/** The function that the first release called, for each method of `resolverFor`. */
const ACTIONS = {
  loadPage: "page",
  loadRow: "row",
  loadReferenced: "referenced",
  loadReferring: "referring",
  createRow: "create",
  updateRows: "update",
  deleteRows: "delete",
} as const;

export interface ResolverCall {
  readonly type: string;
  readonly field: string;
  readonly action: (typeof ACTIONS)[keyof typeof ACTIONS] | "referringRow";
  /** The keys of an object that the call passes after the table. */
  readonly keys: readonly string[];
}

interface ResolversFile {
  /** `typeName` is the first generated type in the constant's annotation. */
  readonly constants: readonly {
    readonly name: string;
    readonly typeName: string | undefined;
    readonly value: unknown;
  }[];
  /** The resolvers that use each table or relation, by its constant. */
  readonly calls: ReadonlyMap<string, readonly ResolverCall[]>;
}

function propertiesOf(node: Expression | null | undefined): [key: string, value: Expression][] {
  return (node?.type === "ObjectExpression" ? node.properties : []).flatMap((property) => {
    if (property.type !== "ObjectProperty") return [];
    const { key, value } = property;
    const name = key.type === "Identifier" ? key.name : key.type === "StringLiteral" ? key.value : undefined;
    return name === undefined ? [] : [[name, value as Expression]];
  });
}

export function readResolversFile(source: SourceText, diagnostics: Diagnostics): ResolversFile | undefined {
  const ast = parseCodeFile(source, diagnostics);
  if (!ast) return undefined;
  const textOf = ({ start, end }: { start?: number | null; end?: number | null }): string =>
    source.body.slice(start ?? 0, end ?? 0);
  const values = staticValuesOf(ast, source.body).constants;
  const declarations = ast.program.body.flatMap((statement) =>
    statement.type === "ExportNamedDeclaration" && statement.declaration?.type === "VariableDeclaration"
      ? statement.declaration.declarations.flatMap(({ id, init }) => (id.type === "Identifier" ? { id, init } : []))
      : [],
  );

  const calls = new Map<string, ResolverCall[]>();
  for (const [type, fields] of propertiesOf(declarations.find(({ id }) => id.name === "resolvers")?.init)) {
    for (const [field, resolver] of propertiesOf(fields)) {
      const text = textOf(resolver);
      const [, callee = "", constant] = /(\w+)\(\s*(?:context,\s*)?(\w+)/.exec(text) ?? [];
      const action = Object.hasOwn(ACTIONS, callee) ? ACTIONS[callee as keyof typeof ACTIONS] : callee;
      const keys = text.match(/\w+(?=["']?:\s*row\b)/g) ?? [];
      if (constant) append(calls, constant, { type, field, action: action as ResolverCall["action"], keys });
    }
  }
  const constants = declarations.map(({ id }) => ({
    name: id.name,
    typeName: /\btypes\.(\w+)/.exec(textOf(id))?.[1],
    value: values.get(id.name),
  }));
  return { constants, calls };
}
