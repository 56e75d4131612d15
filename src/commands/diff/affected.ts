// Works out which of the clients' operations each difference breaks.
import type { AffectedOperation, Difference, SchemaVersion } from "../../model/changes/difference.js";
import { spanOf } from "../../model/elements.js";
import type { OperationDocuments } from "../../operations/documents.js";
import { withLocalDefinitions } from "../../operations/local-schema.js";
import { distinctRequestsOf, type Request } from "../../operations/requests.js";
import { getOrCreate } from "../../util/collections.js";
import { bySeverity, findDifferences } from "./differences.js";
import { findInvalidated } from "./invalidated.js";
import { typesNamedIn, usersFinder } from "./operation-usage.js";

export interface AssessedDifference extends Difference {
  /** Set for a change that can break a GraphQL operation. */
  readonly affectedOperations?: readonly AffectedOperation[];
}

function operationOf({ root }: Request): AffectedOperation {
  return { name: root.name?.value, span: spanOf(root.name ?? root) };
}

/** Like `findDifferences`, but a change that makes one of the operations invalid is always breaking. */
export async function findDifferencesFor(
  clients: readonly OperationDocuments[],
  before: SchemaVersion,
  after: SchemaVersion,
): Promise<AssessedDifference[]> {
  const requests = distinctRequestsOf(clients, before.schema);
  const localDefinitions = clients.flatMap((documents) => documents.localDefinitions);
  const differences = await findDifferences(before, after, typesNamedIn(requests));
  const findUsers = usersFinder(before, after, requests);
  const affected = new Map<Difference, Set<Request>>();
  for (const difference of differences) {
    // A change to an HTTP route cannot affect a GraphQL operation.
    if (difference.level === "breaking" && !difference.kind.startsWith("route-"))
      affected.set(difference, new Set(findUsers(difference)));
  }

  const usersOfBreaking = new Set([...affected.values()].flatMap((users) => [...users]));
  const unexplained = new Map<string, Difference>();
  const oldSchema = withLocalDefinitions(before.schema, localDefinitions);
  const newSchema = withLocalDefinitions(after.schema, localDefinitions);
  for (const { request, causes, fallback } of findInvalidated(requests, differences, oldSchema, newSchema)) {
    const isExplained = causes.length > 0 || usersOfBreaking.has(request);
    for (const cause of isExplained ? causes : [getOrCreate(unexplained, fallback.coordinate, () => fallback)])
      getOrCreate(affected, cause, () => new Set()).add(request);
  }

  return [...differences, ...unexplained.values()]
    .map((difference): AssessedDifference => {
      const users = affected.get(difference);
      if (!users) return difference;
      const affectedOperations = requests.filter((request) => users.has(request)).map(operationOf);
      return { ...difference, level: "breaking", affectedOperations };
    })
    .sort(bySeverity);
}
