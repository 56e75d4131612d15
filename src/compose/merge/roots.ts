import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { writtenNameOf } from "../../model/print.js";
import type { Declarations, DirectiveUse, Operation, SchemaBlock, TypeMention } from "../../model/schema.js";
import { keepFirstDescription, unionOfUses } from "./members.js";

export const DEFAULT_ROOT_NAMES: ReadonlyMap<Operation, string> = new Map([
  ["query", "Query"],
  ["mutation", "Mutation"],
  ["subscription", "Subscription"],
]);

export function isDefaultRootName(name: string): boolean {
  return [...DEFAULT_ROOT_NAMES.values()].includes(name);
}

interface Roots {
  readonly roots: ReadonlyMap<Operation, TypeMention>;
  readonly schemaBlock: SchemaBlock | undefined;
}

/** A directive use that several `schema` definitions repeat is kept once. Uses on extensions are all kept. */
function directivesOn(blocks: readonly SchemaBlock[]): DirectiveUse[] {
  let defined: readonly DirectiveUse[] = [];
  for (const block of blocks) if (!block.isExtension) defined = unionOfUses(defined, block.directives);
  return [...defined, ...blocks.flatMap((block) => (block.isExtension ? block.directives : []))];
}

/** Like the root types, the `schema` block belongs to no module: several may write it if they agree. */
export function findRoots({ schemaBlocks, types }: Declarations, diagnostics: Diagnostics): Roots {
  const named = new Map<Operation, TypeMention>();
  for (const root of schemaBlocks.flatMap((block) => block.operations)) {
    const first = named.get(root.operation);
    if (!first) named.set(root.operation, root);
    else if (first.name !== root.name) {
      diagnostics.error("root-type", {
        message: `The ${root.operation} root cannot be both ${quoted(writtenNameOf(first))} and ${quoted(writtenNameOf(root))}.`,
        at: root.span,
        related: [["It is first named here.", first.span]],
        hint: "Use one root type, and extend it in each module.",
      });
    }
  }

  const usesDefaultNames = schemaBlocks.every((block) => block.isExtension);
  const roots = new Map<Operation, TypeMention>();
  for (const [operation, defaultName] of DEFAULT_ROOT_NAMES) {
    const root =
      named.get(operation) ?? (usesDefaultNames ? types.find((type) => type.name === defaultName) : undefined);
    if (root) roots.set(operation, { name: root.name, writtenName: writtenNameOf(root), span: root.span });
  }

  const first = schemaBlocks.find((block) => !block.isExtension) ?? schemaBlocks[0];
  const schemaBlock = first && {
    ...first,
    directives: directivesOn(schemaBlocks),
    markers: schemaBlocks.flatMap((block) => block.markers),
  };
  if (schemaBlock) for (const block of schemaBlocks) keepFirstDescription("schema", schemaBlock, block, diagnostics);
  return { roots, schemaBlock };
}
