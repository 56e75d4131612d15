import { parse } from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { parseCodeFile } from "./parse.js";
import { type CodeNode, forEachNode, hasGraphqlComment, LiteralText } from "./templates.js";

function isGql(node: CodeNode | undefined): boolean {
  return (node?.property ?? node)?.name === "gql";
}

/** The template literals that are marked as GraphQL, in source order. */
function findTemplates(root: object, codeFile: SourceText): CodeNode[] {
  const found = new Set<CodeNode>();
  forEachNode(root, (node) => {
    const marked = isGql(node.tag) ? node.quasi : isGql(node.callee) ? node.arguments?.[0] : undefined;
    if (marked?.type === "TemplateLiteral") found.add(marked);
    if (node.type === "TemplateLiteral" && hasGraphqlComment(node, codeFile)) found.add(node);
  });
  return [...found].sort((a, b) => a.start - b.start);
}

function textOf({ start, end }: CodeNode, codeFile: SourceText): SourceText {
  const text = new LiteralText(codeFile);
  text.addRange(start, end);
  return text.toSource();
}

function isBlank({ body }: SourceText): boolean {
  return /^[\s,]*$/.test(body.replace(/#.*/g, ""));
}

function isWholeDefinitions(text: SourceText): boolean {
  try {
    return isBlank(text) || parse(text.body, { noLocation: true }) !== undefined;
  } catch {
    return false;
  }
}

/** `${userTypeDefs}` between two definitions only brings in other definitions, which gqlx finds in their own file. */
function standsBetweenDefinitions({ type }: CodeNode, before: SourceText, after: SourceText): boolean {
  const isName = type === "Identifier" || type === "MemberExpression";
  const startsStatement = isBlank(before) || /[}\n][ \t]*$/.test(before.body);
  return (
    isName && startsStatement && !/#.*$/.test(before.body) && isWholeDefinitions(before) && isWholeDefinitions(after)
  );
}

/** The SDL in a code file's `gql` and `/* GraphQL *\/` template literals. */
export function embeddedSdl(codeFile: SourceText, diagnostics: Diagnostics): SourceText[] {
  const ast = /gql|graphql/i.test(codeFile.body) ? parseCodeFile(codeFile, diagnostics) : undefined;
  return (ast ? findTemplates(ast.program, codeFile) : []).flatMap((template) => {
    const texts = (template.quasis ?? []).map((quasi) => textOf(quasi, codeFile));
    const refused = (template.expressions ?? []).filter((node, index) => {
      const [before, after] = texts.slice(index);
      return !before || !after || !standsBetweenDefinitions(node, before, after);
    });
    for (const { start, end } of refused) {
      diagnostics.error("interpolation", {
        message: "SDL in a template cannot have this interpolation, because gqlx does not run the file.",
        at: { source: codeFile, start, end },
        hint: "Replace it with the text itself. gqlx skips only a name that stands between whole definitions, because it finds those definitions in their own file.",
      });
    }
    if (refused.length > 0) return [];
    return texts.length > 1 ? texts.filter((text) => !isBlank(text)) : texts;
  });
}
