// Checks that a text is exactly one TypeScript type, so that it cannot break a generated file or add code to it.
import { babel } from "./babel.js";
import { type CodeNode, forEachNode } from "./templates.js";

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

interface TypeNode extends CodeNode {
  readonly typeName?: TypeNode;
  readonly exprName?: TypeNode;
  readonly left?: TypeNode;
}

/**
 * Matches the common types, so that most projects never load a parser. No reserved word starts with a capital letter
 * or with `$`.
 */
const COMMON_TYPE =
  /^(?:(?:string|number|boolean|bigint|null|unknown|any|object|\{\}|Record<string, ?(?:unknown|any)>|[A-Z$][\w$]*(?:\.[A-Z]\w*)*)(?:\[\])?(?: ?[|&] ?(?!$)|$)){1,20}$/;
const NAME_IN_COMMON_TYPE = /(?<![.\w$])[A-Z$][\w$]*/g;

const PREFIX = "type T = ";

function parse(text: string): ReturnType<ReturnType<typeof babel>["parse"]> | string {
  try {
    return babel().parse(`${PREFIX}${text};`, { sourceType: "module", plugins: ["typescript"] });
  } catch (error) {
    if (error instanceof RangeError) return "it is nested too deeply";
    if (!(error instanceof SyntaxError)) throw error;
    const offset = ((error as { pos?: number }).pos ?? 0) - PREFIX.length;
    return offset < text.length ? `it has a syntax error at character ${Math.max(offset, 0) + 1}` : "it is incomplete";
  }
}

/**
 * Returns where the type refers to a name outside itself, in order: `Page` and `Db` in `Page<Db.Row>`. If the text is
 * not one type, returns the reason.
 */
export function findNamesInType(text: string): TextRange[] | string {
  if (COMMON_TYPE.test(text))
    return [...text.matchAll(NAME_IN_COMMON_TYPE)].map(({ 0: name, index }) => ({
      start: index,
      end: index + name.length,
    }));
  const file = parse(text);
  if (typeof file === "string") return file;
  if (file.comments?.length) return "it has a comment";
  const [alias] = file.program.body;
  if (alias?.type !== "TSTypeAliasDeclaration" || alias.typeAnnotation.end !== PREFIX.length + text.length)
    return "there is more text after the type";

  const [names, declared] = [[] as TypeNode[], new Set<string | undefined>()];
  let hasImport = false;
  forEachNode<TypeNode>(alias.typeAnnotation, (node) => {
    if (node.type === "TSImportType") hasImport = true;
    if (node.type === "TSTypeParameter") declared.add(node.name);
    let root = node.typeName ?? node.exprName;
    while (root?.left) root = root.left;
    if (root?.type === "Identifier") names.push(root);
  });
  if (hasImport) return 'it uses import(). Write "./db.ts#Row" in place of import("./db.js").Row';
  return names
    .filter(({ name }) => !declared.has(name) && name !== "globalThis")
    .map(({ start, end }) => ({ start: start - PREFIX.length, end: end - PREFIX.length }))
    .sort((a, b) => a.start - b.start);
}
