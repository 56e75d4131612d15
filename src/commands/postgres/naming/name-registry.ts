import type { Diagnostics } from "../../../diagnostics/collector.js";
import { quoted } from "../../../diagnostics/wording.js";
import type { DatabaseObject } from "../database-objects.js";
import type { Notes } from "../notes.js";
import type { NameTag } from "../tags/read.js";

export interface NameRequest {
  readonly object: DatabaseObject;
  /** Where the name must be unique: among the types, or among the fields of one type. */
  readonly scope: string;
  /** The name that a tag gives, or that the existing module has. It is used as it is. */
  readonly fixed?: string | undefined;
  readonly isTagged?: boolean;
  /** The names to try, best first. After the last, numbers are added to it. */
  readonly candidates: readonly string[];
  /** How many of the candidates are ordinary outcomes that need no warning. Default: 1. */
  readonly ordinary?: number;
  /** The other names in the scope that follow from this one, such as `UserConnection` from `User`. */
  readonly derived?: (name: string) => readonly string[];
}

type Claim = Pick<NameRequest, "object" | "scope" | "fixed" | "derived">;

/** Chooses between a tag's name and the name in the existing module. */
export function fixedName(tag: NameTag | undefined, kept: string | undefined): Pick<NameRequest, "fixed" | "isTagged"> {
  const isTagged = tag !== undefined && (tag.overridesExisting || kept === undefined);
  return { fixed: isTagged ? tag.value : kept, isTagged };
}

/** Gives each generated name to one database object, and resolves clashes between them. */
export class NameRegistry {
  readonly #owners = new Map<string, { readonly object: DatabaseObject; readonly isAssigned: boolean }>();
  readonly #notes: Notes;
  readonly #diagnostics: Diagnostics;

  constructor(notes: Notes, diagnostics: Diagnostics) {
    this.#notes = notes;
    this.#diagnostics = diagnostics;
  }

  /** Holds a fixed name that will be assigned later, so that no other object gets it in the meantime. */
  reserve(claim: Claim): void {
    for (const key of claim.fixed === undefined ? [] : keysOf(claim, claim.fixed))
      if (!this.#owners.has(key)) this.#owners.set(key, { object: claim.object, isAssigned: false });
  }

  /**
   * Fixed names come first. Then each request gets an ordinary name if one is free, so that a replacement never takes
   * another object's own name. Among equals, the earlier request wins.
   */
  assign<Item>(items: readonly Item[], requestFor: (item: Item) => NameRequest): (item: Item) => string {
    const requests = new Map(items.map((item) => [item, requestFor(item)]));
    const names = new Map<NameRequest | undefined, string>();
    const take = (request: NameRequest, name: string | undefined): void => {
      if (name === undefined) return;
      names.set(request, name);
      for (const key of keysOf(request, name)) this.#owners.set(key, { object: request.object, isAssigned: true });
    };
    const unnamed = (): NameRequest[] => [...requests.values()].filter((request) => !names.has(request));

    for (const request of unnamed()) {
      if (request.fixed !== undefined) this.#checkFixed(request, request.fixed);
      take(request, request.fixed);
    }
    for (const request of unnamed())
      take(
        request,
        ordinaryNames(request).find((name) => !this.#holderOf(request, name)),
      );
    for (const request of unnamed()) {
      let name = request.candidates.find((candidate) => !this.#holderOf(request, candidate));
      for (let number = 2; name === undefined || this.#holderOf(request, name); number++)
        name = `${request.candidates.at(-1)}${number}`;
      take(request, name);
    }
    for (const request of requests.values()) this.#noteClash(request, names.get(request) as string);
    return (item) => names.get(requests.get(item)) as string;
  }

  /** The object that has the name, or a name that follows from it. */
  #holderOf(request: NameRequest, name: string): DatabaseObject | undefined {
    return keysOf(request, name).flatMap((key) => this.#owners.get(key)?.object ?? [])[0];
  }

  #checkFixed(request: NameRequest, name: string): void {
    const owners = keysOf(request, name).flatMap((key) => this.#owners.get(key) ?? []);
    const other = owners.find(({ object, isAssigned }) => isAssigned || object.label !== request.object.label)?.object;
    if (!other) return;
    const [first, second] = [other.label, request.object.label].sort();
    this.#diagnostics.error("database-name", {
      message: `Both ${first} and ${second} need the name ${quoted(name)}.`,
      at: undefined,
      hint: "A tag's name, and a name that the module already has, are never changed for you. Give one of the two another @name.",
    });
  }

  #noteClash(request: NameRequest, name: string): void {
    const ordinary = ordinaryNames(request);
    const wanted = ordinary.at(-1) as string;
    const holder = request.isTagged || ordinary.includes(name) ? undefined : this.#holderOf(request, wanted);
    if (holder && holder !== request.object)
      this.#notes.resolvedClash(`${request.object.label} gets ${name} (${holder.label} needs ${wanted})`);
  }
}

function ordinaryNames({ candidates, ordinary = 1 }: NameRequest): readonly string[] {
  return candidates.slice(0, ordinary);
}

function keysOf({ scope, derived }: Claim, name: string): string[] {
  return [name, ...(derived?.(name) ?? [])].map((part) => `${scope} ${part}`);
}
