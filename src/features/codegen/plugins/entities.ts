// What the option `federation` changes in the resolvers' types. Like Codegen, it knows Federation's directives only by
// their default names.
import { Kind, parse, type SelectionSetNode } from "graphql";
import { argumentOf, directiveOn, stringArgument } from "../../../model/elements.js";
import type { DirectiveUse, Element, Field, SchemaType } from "../../../model/schema.js";
import { getOrCreate } from "../../../util/collections.js";
import type { SchemaView } from "./schema-view.js";

export const FEDERATION_DIRECTIVES: readonly string[] = ["external", "requires", "provides", "key"];

/** A field set as the second argument of `GraphQLRecursivePick` takes it. */
interface Selection {
  readonly [field: string]: true | Selection;
}

/** Otherwise Codegen adds the definitions, and the scalar `_FieldSet` with them. */
export function hasOwnFederationDirectives({ directives }: SchemaView): boolean {
  return directives.some(({ name }) => FEDERATION_DIRECTIVES.includes(name));
}

function toSelection({ selections }: SelectionSetNode): Selection {
  const fields = selections.filter((node) => node.kind === Kind.FIELD);
  return Object.fromEntries(
    fields.map(({ name, selectionSet }) => [name.value, selectionSet ? toSelection(selectionSet) : true]),
  );
}

function selectionOf(use: DirectiveUse): Selection {
  try {
    const [operation] = parse(`{${stringArgument(use, "fields")?.value}\n}`).definitions;
    return operation && "selectionSet" in operation ? toSelection(operation.selectionSet) : {};
  } catch {
    // Only a project that defines the directive itself gets here, because gqlx checks Federation's own field sets.
    return {};
  }
}

function usesOf({ directives }: Element, name: string): DirectiveUse[] {
  return directives.filter((use) => use.name === name);
}

function pick(from: string, selection: Selection): string {
  return `GraphQLRecursivePick<${from}, ${JSON.stringify(selection)}>`;
}

function anyOf(types: readonly string[]): string {
  return types.length > 1 ? `(${types.join(" | ")})` : types.join("");
}

/** The sets of required fields that a reference may bring: each run of neighbours, alone or with one later set. */
function combinationsOf(selections: readonly Selection[]): Selection[] {
  return selections.flatMap((first, start) => {
    const later = selections.slice(start + 1);
    let run = first;
    return [
      first,
      ...later.flatMap((next, index) => {
        const extended = later.slice(index).map((last) => ({ ...run, ...last }));
        run = { ...run, ...next };
        return extended;
      }),
    ];
  });
}

export class Entities {
  readonly #isEnabled: boolean;
  readonly #providedFields = new Map<string, Set<string>>();

  constructor(schema: SchemaView, isEnabled: boolean) {
    this.#isEnabled = isEnabled;
    const objects = isEnabled ? [...schema.types.values()].filter(({ kind }) => kind === "object") : [];
    for (const field of objects.flatMap(({ fields }) => fields)) {
      for (const name of usesOf(field, "provides").flatMap((use) => Object.keys(selectionOf(use))))
        getOrCreate(this.#providedFields, field.type.name, () => new Set()).add(name);
    }
  }

  hasKey(type: SchemaType): boolean {
    return this.#isEnabled && !type.root && directiveOn(type, "key") !== undefined;
  }

  isResolvable(type: SchemaType): boolean {
    return this.#resolvableKeys(type).length > 0;
  }

  isExternal(element: Element): boolean {
    return this.#isEnabled && directiveOn(element, "external") !== undefined;
  }

  isProvided(type: SchemaType, field: Field): boolean {
    return this.#providedFields.get(type.name)?.has(field.name) ?? false;
  }

  /** The type name and one of the keys, with the given field's `@requires`. Their types are picked from `from`. */
  keyType(type: SchemaType, from: string, field?: Field): string {
    const keys = this.#resolvableKeys(type).map((use) => pick(from, selectionOf(use)));
    const required = (field ? usesOf(field, "requires") : []).map((use) => pick(from, selectionOf(use)));
    return [`{ __typename: "${type.name}" }`, anyOf(keys), ...required].join(" & ");
  }

  /** From version 5 on, a reference also has the fields that any of the type's fields require. */
  referenceType(type: SchemaType, from: string): string {
    const required = combinationsOf(type.fields.flatMap((field) => usesOf(field, "requires").map(selectionOf)));
    const extras = ["Record<PropertyKey, never>", ...required.map((selection) => pick(from, selection))];
    return this.keyType(type, from) + (required.length > 0 ? ` & ${anyOf(extras)}` : "");
  }

  #resolvableKeys(type: SchemaType): DirectiveUse[] {
    return (this.hasKey(type) ? usesOf(type, "key") : []).filter((use) => {
      const resolvable = argumentOf(use, "resolvable");
      return resolvable?.kind !== Kind.BOOLEAN || resolvable.value;
    });
  }
}
