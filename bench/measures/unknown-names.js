import { atMost, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, withTool } from "../support/tools.js";

const TYPES = 10_000;

/** Each type refers to the next one, by a name that starts with `prefix`. */
function timeBuild(prefix, status) {
  const types = Array.from(
    { length: TYPES },
    (_, index) => `type InventoryRecord${index} { id: ID!, next: ${prefix}${(index + 1) % TYPES} }\n`,
  );
  const files = { "modules/a/schema.graphql": `type Query { first: InventoryRecord0 }\n${types.join("")}` };
  return withTool(gqlx, { files }, (root) => timeNode(gqlx.command, root, status));
}

export async function measure(runs) {
  const { valid, unknown } = await takeTurns(runs, {
    valid: () => timeBuild("InventoryRecord", 0),
    unknown: () => timeBuild("InventoryRekord", 1),
  });
  return [
    {
      label: "10,000 unknown names among 10,000 types",
      gqlx: seconds(unknown),
      ...atMost(3, unknown.seconds / valid.seconds, `a valid schema's ${seconds(valid)}`),
    },
  ];
}
