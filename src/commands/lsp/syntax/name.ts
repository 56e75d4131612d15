import type { DefinitionNode } from "graphql";
import type { Span } from "../../../diagnostics/location.js";
import type { TypeKind } from "../../../model/schema.js";

/** What a name refers to. */
export interface Referent {
  readonly kind:
    | "type"
    /** A field or an input field. */
    | "field"
    /** An enum value. */
    | "value"
    | "argument"
    | "directive"
    | "audience"
    | "operation"
    | "fragment"
    | "variable";
  /** `User` for a field or a value, `User.posts` or `@auth` for an argument, and otherwise empty. */
  readonly owner: string;
  /** For a core, the public name. */
  readonly name: string;
}

/** What may stand where a name stands. */
export interface Expectation {
  readonly typeKinds?: readonly TypeKind[];
  /** Set in a type condition: the type of the selection around it. */
  readonly parentType?: string;
  /** Set in `@throws`, which takes errors too, and in `includes`, which takes only catalogs. */
  readonly catalog?: "with-errors" | "only";
  /** The location that a directive must allow. */
  readonly location?: string;
  /** The names that cannot be repeated here. */
  readonly taken?: readonly string[];
}

/** One name in a file. */
export interface Name extends Referent {
  readonly role: "definition" | "extension" | "use";
  readonly span: Span;
  readonly expected?: Expectation | undefined;
  /** The definition that contains it. Undefined in a resolver map, and in other code. */
  readonly within?: DefinitionNode | undefined;
}

export function coordinateOf({ kind, owner, name }: Referent): string {
  if (kind === "directive") return `@${name}`;
  return owner ? `${owner}.${name}` : name;
}

export function isSame(a: Referent, b: Referent): boolean {
  return a.name === b.name && a.kind === b.kind && a.owner === b.owner;
}

export function writtenTextOf({ span: { source, start, end } }: Pick<Name, "span">): string {
  return source.body.slice(start, end);
}
