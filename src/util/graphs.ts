import { append } from "./collections.js";

/**
 * Finds cycles in a directed graph by one depth-first search, without recursion. Each is the list of its edges.
 * No two share a node, so that the work stays linear; a graph with any cycle gives at least one.
 */
export function findCycles<Node, Edge>(
  nodes: Iterable<Node>,
  edgesOf: (node: Node) => readonly (readonly [edge: Edge, target: Node])[],
): [Edge, ...Edge[]][] {
  const cycles: [Edge, ...Edge[]][] = [];
  const visited = new Set<Node>();
  for (const start of nodes) {
    if (visited.has(start)) continue;
    visited.add(start);
    const depths = new Map([[start, 0]]);
    const stack = [{ node: start, edges: edgesOf(start), next: 0 }];
    const path: Edge[] = [];
    let reportedDepth = -1;
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.edges[top.next++];
      if (!step) {
        depths.delete(top.node);
        stack.pop();
        path.pop();
        reportedDepth = Math.min(reportedDepth, stack.length - 1);
        continue;
      }
      const [edge, target] = step;
      const depth = depths.get(target);
      if (depth !== undefined && depth > reportedDepth) {
        cycles.push(path.slice(depth).concat([edge]) as [Edge, ...Edge[]]);
        reportedDepth = stack.length - 1;
      } else if (!visited.has(target)) {
        visited.add(target);
        depths.set(target, stack.length);
        stack.push({ node: target, edges: edgesOf(target), next: 0 });
        path.push(edge);
      }
    }
  }
  return cycles;
}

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
