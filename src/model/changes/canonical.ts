import { type ASTNode, type NameNode, print, visit } from "graphql";
import { compareText } from "../../util/collections.js";

function sorted<Node extends { readonly name: NameNode }>(nodes: readonly Node[] = []): Node[] {
  return nodes.toSorted((a, b) => compareText(a.name.value, b.name.value));
}

/** Prints a node so that the order of arguments and of an object's fields, and the kind of quotes, make no difference. */
export function printCanonically(node: ASTNode): string {
  return print(
    visit(node, {
      Directive: { leave: (use) => ({ ...use, arguments: sorted(use.arguments) }) },
      Field: { leave: (field) => ({ ...field, arguments: sorted(field.arguments) }) },
      ObjectValue: { leave: (value) => ({ ...value, fields: sorted(value.fields) }) },
      StringValue: { leave: (value) => ({ ...value, block: false }) },
    }),
  ).replace(/\s*\n\s*/g, " ");
}
