// Builds a schema from an SDL file or from the result of an introspection query. graphql's errors are thrown.
import {
  buildASTSchema,
  buildClientSchema,
  type DefinitionNode,
  type GraphQLSchema,
  type IntrospectionQuery,
  isInputObjectType,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
} from "graphql";
import type { Diagnostics } from "../diagnostics/collector.js";
import type { SourceText } from "../diagnostics/location.js";
import { isRecord } from "../project/files/json-file.js";
import { parseDefinitions } from "./graphql-file.js";

/** graphql accepts any value for these keys, but the comparison needs strings. */
function checkText(key: string, value: unknown): unknown {
  if ((key === "description" || key === "deprecationReason") && value !== null && typeof value !== "string")
    throw new Error(`A "${key}" in it is not a string.`);
  return value;
}

function fromIntrospection({ body }: SourceText): GraphQLSchema {
  const json: unknown = JSON.parse(body, checkText);
  const result = isRecord(json) && isRecord(json.data) ? json.data : json;
  if (!isRecord(result) || !isRecord(result.__schema))
    throw new Error('It has neither "__schema" nor "data.__schema".');
  const introspection = result as unknown as IntrospectionQuery;
  const schema = buildClientSchema(introspection, { assumeValid: true });
  for (const listed of introspection.__schema.types) {
    const type = schema.getType(listed.name);
    if (isInputObjectType(type) && !("isOneOf" in listed)) type.extensions = { isOneOfUnknown: true };
  }
  for (const listed of introspection.__schema.directives ?? []) {
    const directive = schema.getDirective(listed.name);
    if (directive && !("isRepeatable" in listed)) directive.extensions = { isRepeatableUnknown: true };
  }
  return schema;
}

/**
 * Makes a type's first block its definition, and the others extensions. graphql would silently drop an extension
 * without a definition, as in a subgraph's SDL, and all but the last of several definitions.
 */
function withOneDefinitionEach(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const seen = new Set<string>();
  const extensionsLast = definitions.toSorted(
    (a, b) => Number(isTypeExtensionNode(a)) - Number(isTypeExtensionNode(b)),
  );
  return extensionsLast.map((node) => {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) return node;
    const role = seen.has(node.name.value) ? "Extension" : "Definition";
    seen.add(node.name.value);
    return { ...node, kind: node.kind.replace(/(Definition|Extension)$/, role) } as DefinitionNode;
  });
}

function fromSdl(sources: readonly SourceText[], diagnostics: Diagnostics): GraphQLSchema | undefined {
  const diagnosticCount = diagnostics.list().length;
  const definitions = sources.flatMap((source) => parseDefinitions(source, diagnostics));
  if (diagnostics.list().length > diagnosticCount) return undefined;
  // A published schema often uses directives that it does not define.
  return buildASTSchema(
    { kind: Kind.DOCUMENT, definitions: withOneDefinitionEach(definitions) },
    { assumeValid: true },
  );
}

/** Takes one introspection result, or any number of SDL files. Returns undefined after a syntax error. */
export function schemaFromFiles(sources: readonly SourceText[], diagnostics: Diagnostics): GraphQLSchema | undefined {
  const json = sources.find(({ path, body }) => path.endsWith(".json") || /^\s*\{\s*"/.test(body));
  if (json && sources.length > 1) throw new Error("An introspection result cannot be combined with other files.");
  return json ? fromIntrospection(json) : fromSdl(sources, diagnostics);
}
