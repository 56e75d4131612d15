// The type of `__typename` in a branch that many members share.
import type { GraphQLObjectType } from "graphql";
import type { ImportScope } from "../../../emit/typescript/import-scope.js";
import { getOrCreate } from "../../../util/collections.js";
import { typeAlias, unionOf } from "./layout.js";

type Members = readonly GraphQLObjectType[];

/** Above this, a branch refers to one list of all the members, and names only those that it lacks. */
const MAX_LISTED = 8;

function literalsOf(members: Members): string {
  return unionOf(members.map(({ name }) => `"${name}"`));
}

export class TypeNames {
  readonly #scope: ImportScope;
  readonly #lists = new Map<string, { readonly name: string; readonly members: Members }>();

  constructor(scope: ImportScope) {
    this.#scope = scope;
  }

  /** `sharing` is some of `members`, which are those of the interface or the union named `parent`. */
  of(sharing: Members, members: Members, parent: string): string {
    if (sharing.length <= MAX_LISTED || sharing.length * 2 < members.length) return literalsOf(sharing);
    const list = getOrCreate(this.#lists, parent, () => ({ name: this.#scope.claim(`${parent}Typename`), members }));
    const included = new Set(sharing);
    const others = members.filter((member) => !included.has(member));
    return others.length > 0 ? `${this.#scope.global("Exclude")}<${list.name}, ${literalsOf(others)}>` : list.name;
  }

  declarations(): string[] {
    return [...this.#lists.values()].map(({ name, members }) => typeAlias(name, literalsOf(members)));
  }
}
