import { SERVER_DEFAULTS, SERVER_ID_TYPE } from "../../../features/codegen/presets/options.js";
import { isRecord } from "../../../project/files/json-file.js";
import type { CodeFileAst } from "../../../project/typescript/parse.js";
import { forEachNode } from "../../../project/typescript/templates.js";
import { MAX_CODEGEN_CONFIG_LENGTH } from "../../../util/size-limits.js";

type Statement = CodeFileAst["program"]["body"][number];
type Expression = Extract<Statement, { type: "ExpressionStatement" }>["expression"];
type ObjectExpression = Extract<Expression, { type: "ObjectExpression" }>;

/** A placeholder for a value that cannot be known without running the file. */
export const COMPUTED = Symbol("computed");
export const SERVER_PRESET = "@eddeee888/gcg-typescript-resolver-files";

/** This package's `defineConfig` returns the plugins' options, with the server preset's defaults. */
const SERVER_CONFIG = "@eddeee888/gcg-server-config";

function withServerDefaults(options: unknown): unknown {
  if (!isRecord(options)) return options;
  const { scalars = {} } = options;
  return { ...SERVER_DEFAULTS, ...options, scalars: isRecord(scalars) ? { ID: SERVER_ID_TYPE, ...scalars } : scalars };
}

function exportedBy(statement: Statement): object | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type === "ExportNamedDeclaration" && !statement.source) {
    const found = statement.specifiers.find(({ exported }) => "name" in exported && exported.name === "default");
    return found?.type === "ExportSpecifier" ? found.local : undefined;
  }
  if (statement.type === "TSExportAssignment") return statement.expression;
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const { left, right } = statement.expression;
  const isExports =
    left.type === "MemberExpression" && left.property.type === "Identifier" && left.property.name === "exports";
  return isExports ? right : undefined;
}

/** The variable that an expression such as `config.generates[path]` starts with. */
function rootNameOf(node: object | undefined): string | undefined {
  const expression = node as Expression | undefined;
  if (expression?.type === "MemberExpression") return rootNameOf(expression.object);
  if (expression?.type === "TSNonNullExpression" || expression?.type === "TSAsExpression")
    return rootNameOf(expression.expression);
  return expression?.type === "Identifier" ? expression.name : undefined;
}

/** The variables that the file changes after it has declared them, so that their first value is not their last. */
function changedNames(program: object): Set<string | undefined> {
  const names = new Set<string | undefined>();
  forEachNode(program, (part) => {
    const node = part as unknown as Expression;
    if (node.type === "AssignmentExpression") names.add(rootNameOf(node.left));
    if (node.type === "UnaryExpression" && node.operator === "delete") names.add(rootNameOf(node.argument));
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return;
    const method = rootNameOf(node.callee.property);
    if (method === "assign") names.add(rootNameOf(node.arguments[0]));
    if (method === "push" || method === "unshift") names.add(rootNameOf(node.callee));
  });
  return names;
}

interface StaticValues {
  readonly constants: ReadonlyMap<string, unknown>;
  readonly defaultExport: unknown;
}

/**
 * Evaluates the file's constants and default export, as far as they consist of literals and those constants. Throws a
 * RangeError once it has copied too much, because each constant can be twice as large as the one before it.
 */
export function staticValuesOf({ program }: CodeFileAst, text: string): StaticValues {
  const constants = new Map<string, unknown>();
  const changed = changedNames(program);
  let copied = 0;

  function counted<Copy extends { readonly length: number }>(copy: Copy): Copy {
    copied += copy.length;
    if (copied > MAX_CODEGEN_CONFIG_LENGTH) throw new RangeError("The config is too large.");
    return copy;
  }

  function objectOf({ properties }: ObjectExpression): object {
    const entries = properties.flatMap((property): [string, unknown][] => {
      const unknown: [string, unknown] = [text.slice(property.start ?? 0, property.end ?? 0), COMPUTED];
      if (property.type === "SpreadElement") {
        const spread = evaluate(property.argument);
        return spread === COMPUTED ? [unknown] : counted(Object.entries(spread ?? {}));
      }
      const key = !property.computed && property.key.type === "Identifier" ? property.key.name : evaluate(property.key);
      if (key === COMPUTED) return [unknown];
      return [[String(key), property.type === "ObjectProperty" ? evaluate(property.value) : COMPUTED]];
    });
    return Object.fromEntries(entries);
  }

  function evaluate(part: object | null | undefined): unknown {
    const node = part as Expression | null | undefined;
    switch (node?.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "UnaryExpression":
        return node.operator === "-" && node.argument.type === "NumericLiteral" ? -node.argument.value : COMPUTED;
      case "NullLiteral":
        return null;
      case "TemplateLiteral": {
        const values = node.expressions.map(evaluate);
        if (values.some((value) => typeof value !== "string")) return COMPUTED;
        return node.quasis.map(({ value }, index) => counted(`${value.cooked}${values[index] ?? ""}`)).join("");
      }
      case "Identifier":
        return constants.has(node.name) ? constants.get(node.name) : COMPUTED;
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return evaluate(node.expression);
      case "ArrayExpression":
        return node.elements.flatMap((item) =>
          item?.type === "SpreadElement" ? counted([evaluate(item.argument)].flat()) : [evaluate(item)],
        );
      case "ObjectExpression":
        return objectOf(node);
      case "CallExpression": {
        if (node.callee.type !== "Identifier" || node.callee.name !== "defineConfig") return COMPUTED;
        const [presetConfig = {}, context] = node.arguments.map(evaluate);
        if (text.includes(SERVER_PRESET)) return { ...Object(context), preset: SERVER_PRESET, presetConfig };
        return text.includes(SERVER_CONFIG) ? withServerDefaults(presetConfig) : presetConfig;
      }
      default:
        return COMPUTED;
    }
  }

  for (const statement of program.body) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === "VariableDeclaration" ? declaration.declarations : [])
      if (id.type === "Identifier") constants.set(id.name, changed.has(id.name) ? COMPUTED : evaluate(init));
  }
  return { constants, defaultExport: evaluate(program.body.map(exportedBy).find(Boolean)) };
}
