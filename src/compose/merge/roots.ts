import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Declarations, DirectiveUse, Operation, SchemaBlock, TypeName } from "../../model/schema.js";
import { keepFirstDescription, unionOfUses } from "./members.js";

export const USUAL_ROOTS: ReadonlyMap<Operation, string> = new Map([
  ["query", "Query"],
  ["mutation", "Mutation"],
  ["subscription", "Subscription"],
]);

interface Roots {
  readonly roots: ReadonlyMap<Operation, TypeName>;
  readonly schemaBlock: SchemaBlock | undefined;
}

/** What a repeated definition merely restates counts once. */
function directivesOn(blocks: readonly SchemaBlock[]): DirectiveUse[] {
  let defined: readonly DirectiveUse[] = [];
  for (const block of blocks) if (!block.isExtension) defined = unionOfUses(defined, block.directives);
  return [...defined, ...blocks.flatMap((block) => (block.isExtension ? block.directives : []))];
}

/** Like the root types, the `schema` block belongs to no module: several may write it if they agree. */
export function findRoots({ schemaBlocks, types }: Declarations, problems: Problems): Roots {
  const named = new Map<Operation, TypeName>();
  for (const root of schemaBlocks.flatMap((block) => block.operations)) {
    const first = named.get(root.operation);
    if (!first) named.set(root.operation, root);
    else if (first.name !== root.name) {
      problems.error("root-type", {
        message: `The ${root.operation} root cannot be both ${quoted(first.name)} and ${quoted(root.name)}.`,
        at: root.span,
        related: [["It is first named here.", first.span]],
        hint: "Use one root type, and extend it in each module.",
      });
    }
  }

  const usesUsualNames = schemaBlocks.every((block) => block.isExtension);
  const roots = new Map<Operation, TypeName>();
  for (const [operation, usualName] of USUAL_ROOTS) {
    const root = named.get(operation) ?? (usesUsualNames ? types.find((type) => type.name === usualName) : undefined);
    if (root) roots.set(operation, { name: root.name, span: root.span });
  }

  const first = schemaBlocks.find((block) => !block.isExtension) ?? schemaBlocks[0];
  const schemaBlock = first && {
    ...first,
    directives: directivesOn(schemaBlocks),
    markers: schemaBlocks.flatMap((block) => block.markers),
  };
  if (schemaBlock) for (const block of schemaBlocks) keepFirstDescription("schema", schemaBlock, block, problems);
  return { roots, schemaBlock };
}
