// The declarations in a client's `graphql.ts`: a type and a document for each operation and fragment.
import { type FragmentDefinitionNode, Kind, type SelectionSetNode } from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { ImportScope } from "../../emit/typescript/import-scope.js";
import type { Composition } from "../../model/composition.js";
import { spanOf } from "../../model/elements.js";
import { unlessEmpty } from "../../util/collections.js";
import { inMebibytes, MAX_CLIENT_BYTES } from "../../util/size-limits.js";
import type { CheckedClient, NamedOperation } from "./check-client.js";
import type { Documents } from "./documents.js";
import { OperationErrors } from "./errors.js";
import { documentHelpers, incrementalHelper } from "./helper-code.js";
import type { NamedDefinition, Names } from "./names.js";
import { FieldCollector, TooLargeError } from "./types/collect-fields.js";
import { ALWAYS, isAlwaysSent } from "./types/conditions.js";
import { InputTypes } from "./types/input-types.js";
import { typeAlias } from "./types/layout.js";
import { groupByFragments } from "./types/member-groups.js";
import { ResultTypes } from "./types/result-types.js";
import type { Style } from "./types/style.js";
import { TypeNames } from "./types/type-names.js";

export interface TypesFileOptions {
  readonly style: Style;
  readonly scope: ImportScope;
  readonly documents: Documents;
  /** False for Codegen's typescript-operations without typed-document-node. */
  readonly hasDocuments: boolean;
  /** Whether the file declares the type `Incremental`. By default it does only if a result needs that type. */
  readonly declaresIncremental?: boolean;
  /** The entries that a persisted operation adds to its document's `__meta__`. */
  metaOf(operation: NamedOperation): Readonly<Record<string, unknown>>;
}

/** The names that operations and fragments take. Different names in GraphQL can be equal in TypeScript. */
export function claimNames({ operations, fragments }: CheckedClient, names: Names, diagnostics: Diagnostics): string[] {
  const owners = new Map<string, NamedDefinition>();
  for (const node of [...fragments.values(), ...operations]) {
    const variables = node.kind === Kind.OPERATION_DEFINITION ? [names.variables(node)] : [];
    const own = [names.result(node), names.document(node), ...variables];
    const taken = own.find((name) => owners.has(name));
    const other = owners.get(taken ?? "");
    for (const name of own) owners.set(name, node);
    if (!other) continue;
    diagnostics.error("invalid-operation", {
      message: `${quoted(node.name.value)} and ${quoted(other.name.value)} would both generate the name ${taken}.`,
      at: spanOf(node.name),
      related: [["The other one is here.", spanOf(other.name)]],
      hint: "Rename one of them.",
    });
  }
  return [...owners.keys()];
}

function mayBeUncertain(node: NamedDefinition): boolean {
  const { source, start, end } = spanOf(node);
  return source.body.slice(start, end).includes("@");
}

/** For `isFragmentReady`: the response keys by which to tell that a deferred or conditional fragment has arrived. */
function deferredFieldsOf(client: CheckedClient, definitions: readonly NamedDefinition[]): Record<string, string[]> {
  const uncertain = new Set<FragmentDefinitionNode>();
  function visit({ selections }: SelectionSetNode, isUncertain: boolean): void {
    for (const node of selections) {
      const isOptional =
        isUncertain || (node.directives ?? []).some(({ name }) => /^(defer|skip|include)$/.test(name.value));
      const fragment = node.kind === Kind.FRAGMENT_SPREAD && isOptional && client.fragments.get(node.name.value);
      if (fragment) uncertain.add(fragment);
      else if (node.kind !== Kind.FRAGMENT_SPREAD && node.selectionSet)
        visit(node.selectionSet, node.kind !== Kind.FIELD && isOptional);
    }
  }
  for (const { selectionSet } of definitions) visit(selectionSet, false);
  const entries = [...uncertain].map(({ name, selectionSet, typeCondition }) => {
    const collector = new FieldCollector(client, "exact", false);
    const selected = [{ selectionSet, condition: ALWAYS }];
    const groups = groupByFragments(client, collector, selected, [...collector.membersOf(typeCondition.name.value)]);
    const lists = groups.flatMap(([type]) => (type ? collector.collect(selected, type).fields : []));
    const isCertain = (key: string): boolean =>
      lists.every((fields) => isAlwaysSent(fields.get(key)?.map(({ condition }) => condition) ?? [], [ALWAYS]));
    return [name.value, [...(lists[0]?.keys() ?? [])].filter(isCertain)];
  });
  return Object.fromEntries(entries);
}

/** A block is encoded as soon as it is complete, which frees its many small strings while that is still cheap. */
export function typesFileBlocks(
  whole: Composition,
  client: CheckedClient,
  options: TypesFileOptions,
  diagnostics: Diagnostics,
): (string | Buffer)[] {
  const { style, scope, documents, hasDocuments } = options;
  const { settings, schema } = client;
  const { names } = style;
  const isText = settings.documentMode === "string";
  const helperNames = {
    document: scope.claim(isText ? "TypedDocumentString" : "TypedDocumentNode"),
    create: scope.claim("documentOf"),
  };
  const inputs = new InputTypes(schema, style);
  const typeNames = new TypeNames(scope);
  const results = new ResultTypes(client, style, inputs, typeNames);
  const errors = new OperationErrors(whole, client, scope);

  function documentOf(node: NamedDefinition, typeArguments: readonly string[], meta = {}): string {
    if (!hasDocuments) return "";
    const type = `${helperNames.document}<${typeArguments.join(", ")}>`;
    const uncertain = settings.masking ? [node, ...documents.fragmentsOf(node)].filter(mayBeUncertain) : [];
    const deferredFields = uncertain.length > 0 ? unlessEmpty(deferredFieldsOf(client, uncertain)) : undefined;
    const args = documents.argumentsOf(node, { ...meta, deferredFields }).map((argument) => `  ${argument},\n`);
    return `export const ${names.document(node)}: ${type} = /* @__PURE__ */ ${isText ? `new ${helperNames.document}` : helperNames.create}(\n${args.join("")});\n`;
  }
  function operationBlock(node: NamedOperation): string {
    const types = results.ofOperation(node) + typeAlias(names.variables(node), inputs.variablesOf(node));
    const declared = hasDocuments ? errors.declaredBy(node) : [];
    const errorsName = declared.length > 0 ? scope.claim(`${names.result(node)}Error`) : undefined;
    const meta = {
      ...options.metaOf(node),
      errorCodes: unlessEmpty([...new Set(declared.map(({ code }) => code))]),
    };
    const typeArguments = [names.result(node), names.variables(node), ...(errorsName ? [errorsName] : [])];
    return (
      types + (errorsName ? typeAlias(errorsName, errors.typeOf(declared)) : "") + documentOf(node, typeArguments, meta)
    );
  }
  const blocks: Buffer[] = [];
  let size = 0;
  for (const node of [...documents.fragmentsInOrder(), ...client.operations]) {
    try {
      const block = Buffer.from(
        node.kind === Kind.OPERATION_DEFINITION
          ? operationBlock(node)
          : results.ofFragment(node) + documentOf(node, [names.result(node), "unknown"]),
      );
      blocks.push(block);
      size += block.length;
      if (size > MAX_CLIENT_BYTES)
        throw new TooLargeError(`it takes this client's types past ${inMebibytes(MAX_CLIENT_BYTES)}`);
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      diagnostics.error("limit", {
        message: `With its fragments filled in, ${quoted(node.name.value)} is too large to be typed: ${error.message}.`,
        at: spanOf(node.name),
        hint: settings.masking
          ? "Split it into smaller operations."
          : 'Split it, or set "masking": true, which leaves the fragments\' fields out of its type.',
      });
      // A definition that spreads this one would take just as long to fail.
      return [];
    }
  }
  return [
    hasDocuments ? documentHelpers(settings, helperNames, blocks.length > 0) : "",
    (options.declaresIncremental ?? results.usesIncremental) ? incrementalHelper("export ") : "",
    ...inputs.declarations(),
    ...typeNames.declarations(),
    ...errors.declarations(),
    ...results.declarations(),
    ...blocks,
  ].filter(Boolean);
}
