// Turns a client's documents into what the server receives.
import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  visit,
} from "graphql";
import { formatLocation, locationOf } from "../diagnostics/location.js";
import { spanOf } from "../model/elements.js";
import { append, getOrCreate } from "../util/collections.js";
import { type SentDefinition, withoutClientParts } from "./client-directives.js";
import type { OperationDocuments } from "./documents.js";
import { INTERPOLATED } from "./file.js";
import { spreadNamesIn } from "./fragments.js";

type Definition = ExecutableDefinitionNode;

/** An operation, or a fragment that no operation spreads, without the parts that stay in the client. */
export interface Request {
  readonly root: Definition;
  /** The root, followed by the fragments that it spreads at any depth. */
  readonly definitions: readonly Definition[];
  /** The uses of variables that a Relay fragment declares for itself. */
  readonly fragmentArguments: ReadonlySet<ASTNode>;
}

interface Part extends SentDefinition {
  readonly spreads: ReadonlySet<string>;
  readonly variables: ReadonlySet<string>;
  readonly hasInterpolation: boolean;
}

/** The type that one of the request's fragments is on. */
export function typeConditionOf({ definitions }: Request, fragmentName: string): string | undefined {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return fragments.find(({ name }) => name.value === fragmentName)?.typeCondition.name.value;
}

function partOf(definition: Definition, schema: GraphQLSchema): Part {
  const sent = withoutClientParts(definition, schema);
  const variables = new Set<string>();
  visit(sent.node, {
    VariableDefinition: () => false,
    Variable: (node) => void (sent.fragmentArguments.has(node) || variables.add(node.name.value)),
  });
  const { source, start, end } = spanOf(definition);
  const hasInterpolation = source.body.slice(start, end).includes(INTERPOLATED);
  return { ...sent, spreads: spreadNamesIn(sent.node), variables, hasInterpolation };
}

/** Drops the variables that only the client uses. A variable that nothing uses stays, so that it is reported. */
function withSentVariables(
  operation: OperationDefinitionNode,
  sent: readonly Part[],
  all: readonly Part[],
): OperationDefinitionNode {
  const variableDefinitions = (operation.variableDefinitions ?? []).filter(({ variable: { name } }) => {
    if (sent.some(({ variables }) => variables.has(name.value))) return true;
    return !all.some((it) => it.hasInterpolation || it.localVariables.has(name.value) || it.variables.has(name.value));
  });
  return { ...operation, variableDefinitions };
}

function requestOf(root: Part, fragments: readonly Part[]): Request {
  const reached = new Set([root]);
  const byName = new Map<string, Part[]>();
  for (const fragment of fragments) append(byName, fragment.node.name?.value ?? "", fragment);
  for (const { spreads } of reached)
    for (const name of spreads) for (const fragment of byName.get(name) ?? []) reached.add(fragment);
  const sent = [...reached];
  const { node } = root;
  const sentRoot = node.kind === Kind.OPERATION_DEFINITION ? withSentVariables(node, sent, [root, ...fragments]) : node;
  return {
    root: sentRoot,
    definitions: [sentRoot, ...sent.slice(1).map((part) => part.node)],
    fragmentArguments: new Set(sent.flatMap(({ fragmentArguments }) => [...fragmentArguments])),
  };
}

/** `schema` tells which directives are the server's own. */
export function requestsOf(
  { documents, withFragments }: Pick<OperationDocuments, "documents" | "withFragments">,
  schema: GraphQLSchema,
): Request[] {
  const parts = new Map<Definition, Part>();
  const partFor = (node: Definition): Part => getOrCreate(parts, node, () => partOf(node, schema));
  const covered = new Set<Definition>();
  const requests: Request[] = [];
  const all = documents.flat();
  // Operations come first, so that a fragment stands alone only if no operation spreads it.
  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const definition of all.filter((node) => node.kind === kind && !covered.has(node))) {
      const [root, ...fragments] = withFragments([definition]);
      if (!root) return [];
      for (const fragment of fragments) covered.add(fragment);
      if (!partFor(definition).isLocal) requests.push(requestOf(partFor(definition), fragments.map(partFor)));
    }
  }
  return requests;
}

/** The requests of several clients. One in a file that two of them read counts once. */
export function distinctRequestsOf(clients: readonly OperationDocuments[], schema: GraphQLSchema): Request[] {
  const requests = clients.flatMap((documents) => requestsOf(documents, schema));
  return [...new Map(requests.map((request) => [formatLocation(locationOf(spanOf(request.root))), request])).values()];
}
