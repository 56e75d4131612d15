// Reads the GraphQL documents in a script, without running it.
import { isExecutableDefinitionNode } from "graphql";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText, Span } from "../../diagnostics/location.js";
import { forEachNode, LiteralText } from "../../project/typescript/templates.js";
import { MAX_FILE_BYTES } from "../../util/size-limits.js";
import { type ClientDocument, type ClientFile, type Import, INTERPOLATED, type ReadContext } from "../file.js";
import { parseDefinitions } from "../graphql-file.js";
import { constantValueOf, isLiteral, outlineOf, type ScriptNode, type ScriptOutline } from "./outline.js";
import { parseScript } from "./parse.js";

const STRINGS_AND_COMMENTS = /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|#.*/g;
const FRAGMENT_START = /^.\s*fragment\s+\w+\s+on\s/;
/** Constants that each repeat the previous one would otherwise make a text of any length. */
const MAX_INSERTIONS = 1000;

interface Expansion {
  readonly text: SourceText;
  /** The expressions between definitions, which hold fragments. */
  readonly fragments: readonly ScriptNode[];
  /** The expressions inside a definition whose values are unknown. */
  readonly unknown: readonly ScriptNode[];
  /** The literals that were inserted into the text. */
  readonly inserted: readonly ScriptNode[];
}

function endsBetweenDefinitions(text: string): boolean {
  const code = text.replace(STRINGS_AND_COMMENTS, "").trimEnd();
  return /(^|\})$/.test(code) && code.split(/[{(]/).length === code.split(/[})]/).length;
}

/** A literal's text, with the values of the file's own constants filled in. */
function expand(root: ScriptNode, source: SourceText, { constants, literals }: ScriptOutline): Expansion {
  const text = new LiteralText(source);
  const [fragments, unknown, inserted]: [ScriptNode[], ScriptNode[], ScriptNode[]] = [[], [], []];
  function addLiteral(literal: ScriptNode, outer: readonly ScriptNode[]): void {
    if (!literal.quasis) text.addRange(literal.start + 1, literal.end - 1);
    for (const [index, { start, end }] of (literal.quasis ?? []).entries()) {
      text.addRange(start, end);
      const expression = literal.expressions?.[index];
      if (expression) addExpression(expression, [...outer, literal]);
    }
  }
  function addExpression(expression: ScriptNode, outer: readonly ScriptNode[]): void {
    const value = constantValueOf(expression, constants);
    const literal = value.quasi && literals.has(value.quasi) ? value.quasi : value;
    const hasRoom = inserted.length < MAX_INSERTIONS && text.body.length < MAX_FILE_BYTES;
    const canInsert = isLiteral(literal) && !outer.includes(literal) && hasRoom;
    const isBetween = endsBetweenDefinitions(text.body);
    const isFragment = literals.has(literal) || FRAGMENT_START.test(source.body.slice(literal.start, literal.end));
    if (canInsert && !(isBetween && isFragment)) {
      inserted.push(literal);
      addLiteral(literal, outer);
    } else if (isBetween) {
      fragments.push(expression);
    } else if (value.type === "NumericLiteral" || value.type === "BooleanLiteral") {
      text.add(String(value.value), expression.start);
    } else {
      unknown.push(expression);
      text.add(INTERPOLATED, expression.start);
    }
  }
  addLiteral(root, []);
  return { text: text.toSource(), fragments, unknown, inserted };
}

function piecesOf({ quasis, value }: ScriptNode): string[] {
  return quasis?.map((quasi) => (quasi.value as { cooked?: string }).cooked ?? "") ?? [String(value)];
}

class ScriptReader {
  readonly #source: SourceText;
  readonly #context: ReadContext;
  readonly #outline: ScriptOutline;

  constructor(source: SourceText, context: ReadContext) {
    this.#source = source;
    this.#context = context;
    this.#outline = outlineOf(parseScript(source, context), source);
  }

  read(): ClientFile {
    const { literals, passed, computed, constants, reexports } = this.#outline;
    const source = this.#source;
    for (const node of computed) {
      this.#context.reportUnread({
        message: "This document is not checked, because its text is only known when the script runs.",
        at: this.#spanOf(node),
        hint: "Pass a template literal, or move the document to a .graphql file.",
      });
    }
    const expansions = [...literals.keys()]
      .sort((a, b) => a.start - b.start)
      .map((literal) => ({ literal, ...expand(literal, source, this.#outline) }));
    // A list of fields is checked where it is inserted, and is not a document by itself.
    const pieces = new Set(expansions.flatMap(({ inserted }) => inserted));
    const documents = expansions
      .filter(({ literal }) => !pieces.has(literal))
      .map(({ literal, ...expansion }) => ({
        ...this.#documentOf(expansion, literals.get(literal) ?? []),
        call: passed.has(literal) ? { pieces: piecesOf(literal) } : undefined,
      }));
    const unmarked = [...constants.values()]
      .filter((it) => isLiteral(it) && !literals.has(it) && FRAGMENT_START.test(source.body.slice(it.start, it.end)))
      .map((literal) => {
        const { text, fragments } = expand(literal, source, this.#outline);
        return { definitions: parseDefinitions(text, new Diagnostics()), imports: this.#importsIn(fragments) };
      });
    return { path: source.path, documents, unmarked, reexports: reexports.map((path) => this.#importOf(path)) };
  }

  #documentOf({ text, fragments, unknown }: Expansion, otherArguments: readonly ScriptNode[]): ClientDocument {
    const imports = this.#importsIn([...fragments, ...otherArguments]);
    const trial = new Diagnostics();
    const definitions = parseDefinitions(text, trial);
    // What stands between definitions need not be a fragment: it can be a keyword, or the whole operation.
    const untraced = fragments.filter(
      (node) => !this.#outline.constants.has(node.name ?? "") && this.#importsIn([node]).length === 0,
    );
    const isUnread = (trial.hasErrors || definitions.length === 0) && unknown.length + untraced.length > 0;
    // With an unknown part, a syntax error says nothing about the real text.
    if (trial.hasErrors && !isUnread) parseDefinitions(text, this.#context.diagnostics);
    const isOperation = definitions.some(isExecutableDefinitionNode);
    for (const node of isUnread ? [...unknown, ...untraced].slice(0, 1) : isOperation ? unknown : []) {
      this.#context.reportUnread({
        message: `${isUnread ? "This document" : "This part of the document"} is not checked, because the interpolated value is only known when the script runs.`,
        at: this.#spanOf(node),
        hint: "Use a variable for a value, and a fragment for a list of fields.",
      });
    }
    return { definitions, imports };
  }

  /** The imports that the expressions mention, directly or through the file's constants. */
  #importsIn(expressions: readonly ScriptNode[]): Import[] {
    const { constants, imports } = this.#outline;
    const paths = new Set<ScriptNode>();
    const pending = new Set(expressions);
    for (const expression of pending) {
      const properties = new Set<unknown>();
      forEachNode(expression, (node) => {
        // The `Row` in `Table.fragments.Row` is not a variable, and neither is a tag.
        properties.add(node.property).add(node.tag).add(node.callee);
        if (node.type !== "Identifier" || properties.has(node)) return;
        const [path, constant] = [imports.get(node.name ?? ""), constants.get(node.name ?? "")];
        if (path) paths.add(path);
        else if (constant) pending.add(constant);
      });
    }
    return [...paths].map((path) => this.#importOf(path));
  }

  #importOf(path: ScriptNode): Import {
    return { specifier: String(path.value), kind: "script", names: undefined, span: this.#spanOf(path) };
  }

  #spanOf({ start, end }: ScriptNode): Span {
    return { source: this.#source, start, end };
  }
}

/** Looks for a tag, a renamed tag or a marking comment, which saves parsing the scripts that only import generated types. */
export function mayContainGraphql({ body }: SourceText): boolean {
  return /(gql|graphql)(\s*([`(<*]|\/[*/])|\s+as\b|-tag)|[#<](gql|graphql)|<(page|static)-query/i.test(body);
}

export function readScript(source: SourceText, context: ReadContext): ClientFile {
  return new ScriptReader(source, context).read();
}
