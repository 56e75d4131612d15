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
  text.addRange(start + 1, end - 1);
  return text.toSource();
}

/** The SDL in a code file's `gql` and `/* GraphQL *\/` template literals. */
export function embeddedSdl(codeFile: SourceText, diagnostics: Diagnostics): SourceText[] {
  const ast = /gql|graphql/i.test(codeFile.body) ? parseCodeFile(codeFile, diagnostics) : undefined;
  return (ast ? findTemplates(ast.program, codeFile) : []).flatMap((template) => {
    const interpolations = template.expressions ?? [];
    for (const { start, end } of interpolations) {
      diagnostics.error("interpolation", {
        message: "SDL in a template cannot have an interpolation, because gqlx does not run the file.",
        at: { source: codeFile, start, end },
        hint: "Replace it with the text itself. Types from another template need no interpolation, because all SDL is composed.",
      });
    }
    return interpolations.length > 0 ? [] : textOf(template, codeFile);
  });
}
