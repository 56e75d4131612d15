// The function `graphql`, which gives a literal in a script its typed document.
import { Kind } from "graphql";
import { stringLiteral } from "../../emit/typescript/syntax.js";
import { compareText } from "../../util/collections.js";
import type { CheckedClient } from "./check-client.js";
import type { NamedDefinition, Names } from "./names.js";

interface Entry {
  readonly pieces: readonly string[];
  readonly node: NamedDefinition;
}

export interface LookupOptions {
  readonly functionName: string;
  /** How the file imports `graphql.ts`. */
  readonly specifier: string;
  /** Codegen's function returns an empty object for a text that it does not know. */
  readonly throwsIfUnknown: boolean;
}

/** A literal with several definitions stands for its first operation. */
function entriesOf({ calls }: CheckedClient): Entry[] {
  const entries = calls.flatMap(({ pieces, definitions }) => {
    const node = definitions.find(({ kind }) => kind === Kind.OPERATION_DEFINITION) ?? definitions[0];
    return node?.name ? [[pieces.join("\0"), { pieces, node: node as NamedDefinition }] as const] : [];
  });
  return [...new Map(entries).values()].sort((a, b) => compareText(a.node.name.value, b.node.name.value));
}

function templateType(pieces: readonly string[]): string {
  const escaped = pieces.map((piece) =>
    stringLiteral(piece)
      .slice(1, -1)
      .replace(/`|\$\{/g, "\\$&"),
  );
  return `\`${escaped.join(`\${string}`)}\``;
}

/** An interpolated fragment may bring its own text along, so operations and longer texts are tried first. */
function bySpecificity(a: Entry, b: Entry): number {
  return compareText(b.node.kind, a.node.kind) || b.pieces.join("").length - a.pieces.join("").length;
}

/** Returns the import statement, and the code. */
export function lookupFunction(client: CheckedClient, names: Names, options: LookupOptions): [string, string] {
  const { functionName, specifier, throwsIfUnknown } = options;
  const entries = entriesOf(client);
  const documentOf = ({ node }: Entry): string => `generated.${names.document(node)}`;
  const plain = entries.filter(({ pieces }) => pieces.length === 1);
  const interpolated = entries.filter(({ pieces }) => pieces.length > 1).sort(bySpecificity);
  const rows = plain.map((entry) => [stringLiteral(entry.pieces.join()), documentOf(entry)] as const);
  const table = (line: (key: string, document: string) => string): string =>
    rows.length > 0 ? `{\n${rows.map((row) => line(...row)).join("")}}` : "{}";
  const patterns = interpolated.map((entry) => `  [${JSON.stringify(entry.pieces)}, ${documentOf(entry)}],\n`);
  const overloads = interpolated.map(
    (entry) => `export function ${functionName}(source: ${templateType(entry.pieces)}): typeof ${documentOf(entry)};\n`,
  );
  const byPattern = `  const found = patterns.find(([pieces]) => pieces.every((piece) => source.includes(piece)));
  if (found) return found[1];\n`;
  const otherwise = throwsIfUnknown
    ? `throw new Error(\`This text has no generated document. Give its operation a name, and run "gqlx build":\\n\${source}\`);`
    : "return {};";
  const code = `type Documents = ${table((key, document) => `  ${key}: typeof ${document};\n`)};

const documents: Documents = ${table((key, document) => `  ${key}: ${document},\n`)};
${patterns.length > 0 ? `\n/** The texts between the interpolations of a template. */\nconst patterns: [string[], unknown][] = [\n${patterns.join("")}];\n` : ""}
/** Returns the typed document for an operation or a fragment. */
export function ${functionName}<Source extends keyof Documents>(source: Source): Documents[Source];
${overloads.join("")}/** The type is unknown until \`gqlx build\` has seen this text. */
export function ${functionName}(source: string): unknown;
export function ${functionName}(source: string): unknown {
  if (Object.prototype.hasOwnProperty.call(documents, source)) return documents[source as keyof Documents];
${patterns.length > 0 ? byPattern : ""}  ${otherwise}
}
`;
  return [entries.length > 0 ? `import * as generated from ${stringLiteral(specifier)};\n` : "", code];
}
