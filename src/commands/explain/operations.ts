// Adds to an explanation the clients' operations that use the explained element.
import { formatLocation, locationOf } from "../../diagnostics/location.js";
import { documentsOfOwnClients } from "../../features/clients/read-documents.js";
import type { Composition } from "../../model/composition.js";
import { spanOf } from "../../model/elements.js";
import type { Explanation } from "../../model/explanation.js";
import { distinctRequestsOf } from "../../operations/requests.js";
import type { Reader } from "../../project/files/reader.js";
import { usersFinder } from "../diff/operation-usage.js";
import { schemaVersionOf } from "../diff/schema-version.js";

export function withOperations(
  reader: Reader,
  composition: Composition,
  explanations: readonly Explanation[],
): Explanation[] {
  const clients = documentsOfOwnClients(reader, composition);
  if (clients.length === 0) return [...explanations];
  const version = schemaVersionOf(composition);
  const findUsers = usersFinder(version, version, distinctRequestsOf(clients, version.schema));
  return explanations.map((explanation) => {
    const { coordinate } = explanation;
    if (coordinate === undefined || !version.elements.has(coordinate)) return explanation;
    const [typeName = "", ...members] = coordinate.split(".");
    const type = members.length > 0 ? composition.types.get(typeName) : undefined;
    // A field that is selected on an interface is used on each of its implementers.
    const inheritedCoordinates = type?.interfaces.map(({ name }) => [name, ...members].join("."));
    const users = findUsers({
      level: "breaking",
      kind: "removed",
      message: "",
      coordinate,
      ...(inheritedCoordinates && { inheritedCoordinates }),
    });
    const rows = users.map(({ root }) => [
      root.name?.value ?? "(no name)",
      formatLocation(locationOf(spanOf(root.name ?? root))),
    ]);
    return { ...explanation, details: { ...explanation.details, operations: rows.length > 0 ? rows : "none" } };
  });
}
