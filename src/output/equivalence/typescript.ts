// Compares two TypeScript files by their syntax trees, ignoring only what formatters and import sorters change.

import { babel } from "../../project/typescript/babel.js";
import type { CodeFileAst } from "../../project/typescript/parse.js";

type Statement = CodeFileAst["program"]["body"][number];
type Comment = NonNullable<CodeFileAst["comments"]>[number];
/** The tree is compared generically, so only the properties that get special treatment are named. */
interface Node {
  readonly type: string;
  readonly start: number;
  readonly [property: string]: unknown;
}

/** Positions, and `extra`, which has the raw text of literals, parentheses and trailing commas. */
const LAYOUT_PROPERTIES = new Set(["start", "end", "loc", "extra"]);

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

function parse(text: string): CodeFileAst | undefined {
  try {
    return babel().parse(text, {
      sourceType: "module",
      plugins: ["typescript"],
      errorRecovery: true,
      attachComment: false,
    });
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The members of a union or an intersection, with `(A | B) | C` read as `A | B | C`. */
function membersOf(node: Node): unknown[] {
  return (node.types as unknown[])
    .map(unwrap)
    .flatMap((member) => (isNode(member) && member.type === node.type ? membersOf(member) : member));
}

function isUnionOrIntersection({ type }: Node): boolean {
  return type === "TSUnionType" || type === "TSIntersectionType";
}

/** The tree's shape already shows what parentheses meant, and a leading `|` before one member means nothing. */
function unwrap(value: unknown): unknown {
  if (!isNode(value)) return value;
  if (value.type === "TSParenthesizedType") return unwrap(value.typeAnnotation);
  const members = isUnionOrIntersection(value) ? (value.types as unknown[]) : [];
  return members.length === 1 ? unwrap(members[0]) : value;
}

/** Whether the property holds a key or an enum member's name, which may be written with or without quotes. */
function isQuotableName(node: Node, property: string): boolean {
  return property === "key" ? !node.computed : property === "id" && node.type === "TSEnumMember";
}

/** Hands out a file's comments in order, so that each is compared at the node that follows it. */
class CommentQueue {
  readonly #comments: readonly Comment[];
  #next = 0;

  constructor({ comments }: CodeFileAst) {
    this.#comments = comments ?? [];
  }

  /** The comments before this offset that were not taken yet, without their indentation. */
  takeBefore(offset: number): string {
    let text = "";
    for (let comment = this.#comments[this.#next]; comment && (comment.start ?? 0) < offset; ) {
      text += comment.type === "CommentLine" ? `//${comment.value.trimEnd()}\n` : `/*${comment.value}*/`;
      comment = this.#comments[++this.#next];
    }
    return text.includes("\n") ? text.replace(/\n[ \t]+/g, "\n") : text;
  }
}

class TreeComparer {
  readonly #plannedComments: CommentQueue;
  readonly #foundComments: CommentQueue;

  constructor(planned: CodeFileAst, found: CodeFileAst) {
    this.#plannedComments = new CommentQueue(planned);
    this.#foundComments = new CommentQueue(found);
  }

  haveSameComments(plannedOffset: number, foundOffset: number): boolean {
    return this.#plannedComments.takeBefore(plannedOffset) === this.#foundComments.takeBefore(foundOffset);
  }

  isSame(plannedValue: unknown, foundValue: unknown): boolean {
    if (typeof plannedValue !== "object" || plannedValue === null) return plannedValue === foundValue;
    if (Array.isArray(plannedValue)) {
      return (
        Array.isArray(foundValue) &&
        plannedValue.length === foundValue.length &&
        plannedValue.every((item, index) => this.isSame(item, foundValue[index]))
      );
    }
    const planned = unwrap(plannedValue);
    const found = unwrap(foundValue);
    // The one object that is not a node is the text of a template literal.
    if (!isNode(planned) || !isNode(found)) return JSON.stringify(planned) === JSON.stringify(found);
    if (planned.type !== found.type) return false;
    if (isUnionOrIntersection(planned)) return this.isSame(membersOf(planned), membersOf(found));
    return this.haveSameComments(planned.start, found.start) && this.#haveSameProperties(planned, found);
  }

  #haveSameProperties(planned: Node, found: Node): boolean {
    // Babel leaves out a flag such as `optional` where it is not set.
    for (const property in found) if (!(property in planned) && !LAYOUT_PROPERTIES.has(property)) return false;
    for (const property in planned) {
      if (planned[property] === found[property] || LAYOUT_PROPERTIES.has(property)) continue;
      const isSame = isQuotableName(planned, property)
        ? nameOf(planned[property]) === nameOf(found[property])
        : this.isSame(planned[property], found[property]);
      if (!isSame) return false;
    }
    return true;
  }
}

function nameOf(name: unknown): string | undefined {
  return isNode(name) ? String(name.name ?? name.value) : undefined;
}

/** One line for each name in an `import { … }` or `export { … }` list. For any other statement, no lines. */
function bindingsOf(statement: Statement): string[] {
  if (statement.type !== "ImportDeclaration" && statement.type !== "ExportNamedDeclaration") return [];
  if (statement.attributes?.length) return [];
  const kind = statement.type === "ImportDeclaration" ? statement.importKind : statement.exportKind;
  return statement.specifiers.map((specifier) =>
    JSON.stringify([kind, statement.source?.value, specifier], (property, value) =>
      LAYOUT_PROPERTIES.has(property) ? undefined : value,
    ),
  );
}

/** Tools sort and merge the lists of imports and exports, so those are compared as one sorted list of names. */
function splitBindings({ program }: CodeFileAst): { bindings: string; statements: Statement[] } {
  return {
    bindings: program.body.flatMap(bindingsOf).sort().join("\n"),
    statements: program.body.filter((statement) => bindingsOf(statement).length === 0),
  };
}

export function isSameTypeScript(plannedText: string, foundText: string): boolean {
  const found = parse(foundText);
  const planned = found && parse(plannedText);
  // Babel recovers from an error such as a missing semicolon, and then gives the tree of the correct code.
  if (!planned || planned.errors?.length !== found.errors?.length) return false;
  const [plannedParts, foundParts] = [splitBindings(planned), splitBindings(found)];
  const comparer = new TreeComparer(planned, found);
  return (
    plannedParts.bindings === foundParts.bindings &&
    comparer.isSame(planned.program.directives, found.program.directives) &&
    comparer.isSame(planned.program.interpreter, found.program.interpreter) &&
    comparer.isSame(plannedParts.statements, foundParts.statements) &&
    comparer.haveSameComments(plannedText.length, foundText.length)
  );
}
