// Planning a small query and writing its SQL takes longer than running it. Servers parse a repeated query only once, so
// the result is kept for as long as the parsed query is.
import { type FieldNode, visit } from "graphql";
import { sourceOfField } from "../../schema/resolver-source.js";
import { variablesOf } from "../../variables.js";
import { batchName } from "../batcher.js";
import type { FieldCall, Planned } from "./plan.js";

const MAX_PLANS_PER_FIELD = 16;
const MAX_KEY_LENGTH = 2000;

interface Entry {
  /** The objects that the plans were made from. */
  readonly inputs: readonly unknown[];
  /** The variables of the selection, which can change the plan. */
  readonly variables: readonly string[];
  readonly plans: Map<string, Planned>;
}

const entries = new WeakMap<FieldNode, Entry>();

function variablesIn({ info }: FieldCall): string[] {
  const names = new Set<string>();
  const nodes = info.fieldNodes.flatMap((node) => node.selectionSet ?? []);
  for (const node of [...nodes, ...Object.values(info.fragments)])
    visit(node, { Variable: ({ name }) => void names.add(name.value) });
  return [...names];
}

function entryFor(call: FieldCall): Entry {
  const { field, session, info } = call;
  const node = info.fieldNodes[0] as FieldNode;
  const inputs = [field, session.limits, ...info.fieldNodes, ...Object.values(info.fragments)];
  let entry = entries.get(node);
  if (entry?.inputs.length !== inputs.length || entry.inputs.some((input, index) => input !== inputs[index])) {
    entry = { inputs, variables: variablesIn(call), plans: new Map() };
    entries.set(node, entry);
  }
  return entry;
}

/** A middleware that was added since must get whole rows. */
function hasSameResolvers({ sources }: Planned): boolean {
  for (const [field, source] of sources) {
    const now = sourceOfField(field);
    if (now !== source && (now?.property === undefined || now.property !== source?.property)) return false;
  }
  return true;
}

export function cachedPlan(call: FieldCall, makePlan: () => Planned): Planned {
  const { variables, plans } = entryFor(call);
  const values = variablesOf(call.info);
  // A look-up's own arguments are only parameters of its statement, so one plan serves every key.
  const args = call.source.isPage ? call.args : Object.keys(call.args);
  const key = batchName([args, variables.map((name) => values[name])]);
  const cached = plans.get(key);
  if (cached && hasSameResolvers(cached)) return cached;
  const planned = makePlan();
  if (plans.size >= MAX_PLANS_PER_FIELD) plans.delete(plans.keys().next().value as string);
  if (key.length <= MAX_KEY_LENGTH) plans.set(key, planned);
  return planned;
}
