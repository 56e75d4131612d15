// Reads a client's operations and fragments, and validates them.
import {
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  Kind,
  NoDeprecatedCustomRule,
  type OperationDefinitionNode,
  print,
  type ValidationContext,
  type ValidationRule,
} from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { spanOf } from "../../model/elements.js";
import { isClientDirective } from "../../operations/client-directives.js";
import type { OperationDocuments } from "../../operations/documents.js";
import { INTERPOLATED } from "../../operations/file.js";
import { withLocalDefinitions } from "../../operations/local-schema.js";
import { DOCUMENT_RULES, errorsIn, RULES, report } from "../../operations/validate.js";
import type { Client } from "../../project/config/clients.js";
import type { Reader } from "../../project/files/reader.js";
import { compareText } from "../../util/collections.js";
import type { ClientSchemas, ServerSchema } from "./client-schema.js";
import { documentsOf } from "./read-documents.js";

type Definition = ExecutableDefinitionNode;
export type NamedOperation = OperationDefinitionNode & Required<Pick<FragmentDefinitionNode, "name">>;

/** A client whose operations are valid. */
export interface CheckedClient {
  readonly settings: Client;
  readonly server: ServerSchema;
  /** The server's schema with the client's local schema. */
  readonly schema: GraphQLSchema;
  /** Sorted by name, as the fragments are. */
  readonly operations: readonly NamedOperation[];
  readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  readonly calls: OperationDocuments["calls"];
}

/** Keeps one of several equal definitions, and reports different ones with the same name. */
function withoutCopies(definitions: Iterable<Definition>, diagnostics: Diagnostics): Definition[] {
  const byName = new Map<string | Definition, Definition>();
  for (const node of definitions) {
    const kind = node.kind === Kind.FRAGMENT_DEFINITION ? "fragments" : "operations";
    const key = node.name ? `${kind} ${node.name.value}` : node;
    const first = byName.get(key) ?? node;
    byName.set(key, first);
    if (first === node || print(first) === print(node)) continue;
    diagnostics.error("invalid-operation", {
      message: `Two different ${kind} are named ${quoted(node.name?.value ?? "")}.`,
      at: spanOf(node.name ?? node),
      related: [["The other one is here.", spanOf(first.name ?? first)]],
      hint: "Rename one of them. Generated types are named after it, so a name must be unique in a client.",
    });
  }
  return [...byName.values()].sort((a, b) => compareText(a.name?.value ?? "", b.name?.value ?? ""));
}

function hintFor(message: string, { audience }: Client): string {
  if (message.startsWith("Unknown fragment")) return 'Define it, or add its file to the client\'s "documents".';
  if (message.startsWith("Unknown directive"))
    return 'If only the client knows it, define it in the client\'s "localSchema".';
  if (!message.startsWith("Cannot query field")) return "Change the operation, or add what it uses to the schema.";
  return audience === undefined
    ? 'Remove it, or add it to the schema. A @client field belongs in the client\'s "localSchema".'
    : `Remove it, or make it visible to the audience ${quoted(audience)}.`;
}

/** Reports as warnings, in the same pass over the operations as the other rules. */
function deprecationRule(diagnostics: Diagnostics): ValidationRule {
  function reportError({ message, nodes: [node] = [] }: GraphQLError): void {
    const at = node && spanOf("name" in node && node.name ? node.name : node);
    diagnostics.warn("deprecated-use", { message, at, hint: "Stop using it before the server removes it." });
  }
  return (context) =>
    NoDeprecatedCustomRule(Object.create(context, { reportError: { value: reportError } }) as ValidationContext);
}

/** All definitions are one document, so that a fragment is checked once and not for each operation. */
function isValid(
  schema: GraphQLSchema,
  definitions: readonly Definition[],
  client: Client,
  diagnostics: Diagnostics,
): boolean {
  const rules = [...RULES.filter((rule) => !DOCUMENT_RULES.includes(rule)), deprecationRule(diagnostics)];
  // After a syntax error, an unknown fragment is most likely in the part of a file that was not read.
  const isIncomplete = diagnostics.list().some(({ rule }) => rule === "syntax");
  const isAllowed = ({ message, nodes: [node] = [] }: GraphQLError): boolean =>
    node?.kind === Kind.DIRECTIVE
      ? isClientDirective(node, schema)
      : isIncomplete && message.startsWith("Unknown fragment");
  const errors = errorsIn(schema, definitions, rules, isAllowed);
  for (const error of errors) report(error, definitions[0], diagnostics, (message) => hintFor(message, client));
  return errors.length === 0;
}

function canBeTyped(node: Definition, diagnostics: Diagnostics): boolean {
  const { source, start, end } = spanOf(node);
  // The reader has already said that this part is not checked.
  if (source.body.slice(start, end).includes(INTERPOLATED)) {
    const message = "This cannot be typed, because a part of it is only known when the script runs.";
    diagnostics.error("invalid-operation", {
      message,
      at: spanOf(node.name ?? node),
      hint: 'Use a variable or a fragment, or exclude the file from "documents".',
    });
  } else if (!node.name) {
    const message = "This operation gets no types, because it has no name.";
    diagnostics.warn("invalid-operation", {
      message,
      at: { source, start, end: start + 1 },
      hint: "Name it, as in `query GetUser { … }`.",
    });
  }
  return node.name !== undefined;
}

/** Undefined after an error. */
export function checkClient(
  reader: Reader,
  whole: Composition,
  settings: Client,
  schemas: ClientSchemas,
): CheckedClient | undefined {
  const { diagnostics } = reader;
  const { config } = whole.project;
  const server = schemas.of(settings);
  if (!server) return undefined;
  const { documents, withFragments, localDefinitions, calls } = documentsOf(reader, config, settings, server.sdl);
  const matched = documents.flat();
  const all = new Set(matched);
  for (const node of matched) {
    const reached = withFragments([node]);
    if (reached.length === 0) return undefined;
    for (const fragment of reached) all.add(fragment);
  }
  const definitions = withoutCopies(all, diagnostics);
  if (definitions.length === 0 && !diagnostics.hasErrors) {
    diagnostics.warn("unused-config", {
      message: "These files have no operation and no fragment.",
      at: config.file.valueAt([...settings.at, "documents"]),
      hint: "Globs are relative to the config. In a script, write graphql(`…`), gql`…` or /* GraphQL */ `…`.",
    });
  }
  const schema = withLocalDefinitions(server.schema, localDefinitions);
  const named = definitions.filter((node) => canBeTyped(node, diagnostics));
  if (!isValid(schema, definitions, settings, diagnostics)) return undefined;
  const fragments = named.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return {
    settings,
    server,
    schema,
    operations: named.filter((node): node is NamedOperation => node.kind === Kind.OPERATION_DEFINITION),
    fragments: new Map(fragments.map((node) => [node.name.value, node])),
    calls,
  };
}
