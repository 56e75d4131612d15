import { append } from "../../collections.js";

function reachable(start: string, next: (node: string) => Iterable<string>): Set<string> {
  const found = new Set([start]);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** The strongly connected groups of two or more nodes. Unlike `findCycles`, they cover every edge of every cycle. */
export function findKnots(nodes: readonly string[], targetsOf: (node: string) => Iterable<string>): string[][] {
  const sources = new Map<string, string[]>();
  for (const node of nodes) for (const target of targetsOf(node)) append(sources, target, node);
  const knots: string[][] = [];
  const placed = new Set<string>();
  for (const node of nodes) {
    if (placed.has(node)) continue;
    const ahead = reachable(node, targetsOf);
    const knot = reachable(node, (other) => sources.get(other)?.filter((source) => ahead.has(source)) ?? []);
    for (const member of knot) placed.add(member);
    if (knot.size > 1) knots.push([...knot].sort());
  }
  return knots;
}
