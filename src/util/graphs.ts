import { append } from "./collections.js";

/**
 * Finds cycles in a directed graph with one iterative depth-first search, and returns each cycle as its list of edges.
 * No two cycles share a node, which keeps the work linear. If the graph has any cycle, at least one is returned.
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

/**
 * The strongly connected components with two or more nodes. Unlike `findCycles`, they cover every edge of every cycle.
 */
export function findStronglyConnectedComponents(
  nodes: readonly string[],
  targetsOf: (node: string) => Iterable<string>,
): string[][] {
  const sources = new Map<string, string[]>();
  for (const node of nodes) for (const target of targetsOf(node)) append(sources, target, node);
  const components: string[][] = [];
  const assigned = new Set<string>();
  for (const node of nodes) {
    if (assigned.has(node)) continue;
    const descendants = reachable(node, targetsOf);
    const component = reachable(node, (other) => sources.get(other)?.filter((source) => descendants.has(source)) ?? []);
    for (const member of component) assigned.add(member);
    if (component.size > 1) components.push([...component].sort());
  }
  return components;
}
