// Works out from `@skip`, `@include` and `@defer` whether a field is always in a response.
import { type DirectiveNode, Kind, type SelectionNode } from "graphql";
import { getOrCreate } from "../../../util/collections.js";
import type { Style } from "./style.js";

/** Terms that must all hold, such as `+more` and `-brief` for the variables of `@include` and `@skip`. */
export type Condition = readonly string[];

export const ALWAYS: Condition = [];

/** Each step doubles the work. Beyond it, a field counts as optional. */
const MAX_SPLITS = 8;

function opposite(term: string): string {
  return (term.startsWith("+") ? "-" : "+") + term.slice(1);
}

function assuming(terms: Condition, alternatives: readonly Condition[]): Condition[] {
  return alternatives
    .filter((condition) => !condition.some((term) => terms.includes(opposite(term))))
    .map((condition) => condition.filter((term) => !terms.includes(term)));
}

function coversAllCases(alternatives: readonly Condition[], splits = 0): boolean {
  if (alternatives.some(({ length }) => length === 0)) return true;
  const terms = new Set(alternatives.flat());
  const term = [...terms].find((other) => terms.has(opposite(other)));
  if (term === undefined || splits === MAX_SPLITS) return false;
  return [term, opposite(term)].every((side) => coversAllCases(assuming([side], alternatives), splits + 1));
}

/** Whether one of a field's conditions holds whenever one of its parent's does. */
export function isAlwaysSent(own: readonly Condition[], ofParent: readonly Condition[]): boolean {
  return own.includes(ALWAYS) || ofParent.every((given) => coversAllCases(assuming(given, own)));
}

export class ConditionReader {
  readonly #mode: Style["conditions"];
  readonly #terms = new Map<DirectiveNode, string>();

  constructor(mode: Style["conditions"]) {
    this.#mode = mode;
  }

  /** The condition of a selection inside one with the condition `outer`. Undefined if it is never sent. */
  of(node: SelectionNode, outer: Condition, isMasked = false): Condition | undefined {
    let condition = outer;
    for (const directive of node.directives ?? []) {
      const term = this.#termOf(directive, node.kind === Kind.FIELD, isMasked);
      if (term === false || (term !== true && condition.includes(opposite(term)))) return undefined;
      if (term !== true && !condition.includes(term)) condition = [...condition, term];
    }
    return condition;
  }

  /** A boolean if the directive's effect is known in advance. */
  #termOf(directive: DirectiveNode, isOnField: boolean, isMasked: boolean): string | boolean {
    const name = directive.name.value;
    if (name !== "skip" && name !== "include" && name !== "defer") return true;
    const value = directive.arguments?.find((argument) => argument.name.value === "if")?.value;
    const unknown = (): string => getOrCreate(this.#terms, directive, () => `+${this.#terms.size}`);
    if (name === "defer") return value?.kind === Kind.BOOLEAN && !value.value ? true : unknown();
    if (this.#mode !== "exact") return isOnField || (this.#mode === "all" && !isMasked) ? unknown() : true;
    if (value?.kind === Kind.VARIABLE) return (name === "include" ? "+" : "-") + value.name.value;
    return value?.kind === Kind.BOOLEAN && value.value === (name === "include");
  }
}
