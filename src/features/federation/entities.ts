// Reads `@key`, `@requires` and `@provides`, and puts what they mean for resolvers into the model.
import { Kind } from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { argumentOf, BUILT_IN_SCALARS, isAbstract, isNonNull } from "../../model/elements.js";
import type { DirectiveUse, Element, Field, ResolverNeed, SchemaType } from "../../model/schema.js";
import type { FederationWiring } from "../../runtime/federation/federate.js";
import { unlessEmpty } from "../../util/collections.js";
import { allSelections, type FieldSet, FieldSetChecker, type Selection, selectedFieldsOf } from "./field-sets.js";

export interface Key extends FieldSet {
  readonly isResolvable: boolean;
}

export interface FieldSets {
  readonly keys: ReadonlyMap<SchemaType, readonly Key[]>;
  readonly requires: ReadonlyMap<Field, FieldSet & { readonly type: SchemaType }>;
  readonly provides: ReadonlyMap<Field, FieldSet>;
}

/** Finds an element's uses of one of Federation's directives, whatever the project calls that directive. */
export type UsesOf = (element: Element, directive: string) => DirectiveUse[];

export function usesFinder(names: ReadonlyMap<string, string>): UsesOf {
  return ({ directives }, directive) => directives.filter(({ name }) => name === names.get(directive));
}

export function readFieldSets(types: Composition["types"], usesOf: UsesOf, diagnostics: Diagnostics): FieldSets {
  const checker = new FieldSetChecker(types, diagnostics);
  const keys = new Map<SchemaType, Key[]>();
  const requires = new Map<Field, FieldSet & { type: SchemaType }>();
  const provides = new Map<Field, FieldSet>();
  const refuse = ({ name, span }: DirectiveUse, reason: string, hint: string): void =>
    diagnostics.error("federation", { message: `@${name} cannot be used here, because ${reason}.`, at: span, hint });
  for (const type of types.values()) {
    const keyUses = type.kind === "object" || type.kind === "interface" ? usesOf(type, "key") : [];
    for (const use of type.root || type.hidden ? keyUses : [])
      refuse(use, `${quoted(type.name)} is ${type.root ? "a root type" : "hidden"}`, "Remove the directive.");
    const own = keyUses.flatMap((use) => {
      const fieldSet = checker.read(use, type, true);
      const resolvable = argumentOf(use, "resolvable");
      return fieldSet ? { ...fieldSet, isResolvable: resolvable?.kind !== Kind.BOOLEAN || resolvable.value } : [];
    });
    if (own.length > 0) keys.set(type, own);
    for (const field of type.fields.filter(({ directives }) => directives.length > 0)) {
      const [required] = usesOf(field, "requires");
      const requiredSet = required && checker.read(required, type, false);
      if (required && (keyUses.length === 0 || type.kind !== "object"))
        refuse(
          required,
          `${quoted(type.name)} is not an object type with a @key`,
          "A gateway can send fields only with an entity's key. Add a @key to the type.",
        );
      else if (requiredSet) requires.set(field, { ...requiredSet, type });

      const [provided] = usesOf(field, "provides");
      const result = types.get(field.type.name);
      const providedSet =
        provided && result && (result.kind === "object" || isAbstract(result))
          ? checker.read(provided, result, false)
          : null;
      if (provided && providedSet === null)
        refuse(provided, `${quoted(field.type.name)} has no fields`, "Remove the directive.");
      if (providedSet) provides.set(field, providedSet);
    }
  }
  return { keys, requires, provides };
}

/** A field with `@requires` is computed from other fields, so it always needs a resolver. */
export function applyRequires({ requires }: FieldSets): void {
  for (const [field, { selections }] of requires) {
    field.requires = selectedFieldsOf(selections);
    field.isData = false;
    field.resolver = "required";
  }
}

/** A gateway has nothing to ask about a type whose fields are all in its key. */
function isOnlyKey({ fields }: SchemaType, key: readonly Selection[]): boolean {
  return fields.every((field) => key.some((other) => other.field === field && other.selections.length === 0));
}

/** With `isExact`, a nullable field that the key lacks counts too, because it would be null without a word. */
function referenceNeedFor(
  types: Composition["types"],
  type: SchemaType,
  selections: readonly Selection[],
  isExact: boolean,
): ResolverNeed {
  if (isAbstract(type) || (type.model && isExact)) return "required";
  if (type.model) return "unless-model";
  const needs = type.fields
    .filter(({ isData }) => isData)
    .map((field): ResolverNeed => {
      const selected = selections.filter((selection) => selection.field === field);
      if (selected.length === 0) return isExact || isNonNull(field.type) ? "required" : "optional";
      const target = types.get(field.type.name);
      if (!target || BUILT_IN_SCALARS.has(target.name) || target.kind === "enum") return "optional";
      // Only the compiler knows whether a scalar's input type is one of its output types.
      if (target.kind === "scalar") return "unless-model";
      return referenceNeedFor(
        types,
        target,
        selected.flatMap((selection) => selection.selections),
        isExact,
      );
    });
  return needs.includes("required") ? "required" : needs.includes("unless-model") ? "unless-model" : "optional";
}

/** `__resolveReference` is required unless each resolvable key can itself serve as the type's value. */
export function applyKeys(types: Composition["types"], type: SchemaType, keys: readonly Key[], isExact: boolean): void {
  const resolvable = keys.filter(({ isResolvable }) => isResolvable);
  const needs = resolvable.map(({ selections }) => {
    const need = referenceNeedFor(types, type, selections, isExact);
    return need === "unless-model" && type.model && isOnlyKey(type, selections) ? "optional" : need;
  });
  const resolveReference =
    (["required", "unless-model", "optional"] as const).find((need) => needs.includes(need)) ?? "none";
  type.entity = { keys: resolvable.map(({ selections }) => selectedFieldsOf(selections)), resolveReference };
}

export function propertiesIn(fieldSets: Iterable<FieldSet>): FederationWiring["properties"] {
  const renamed = [...fieldSets]
    .flatMap(({ selections }) => allSelections(selections))
    .filter(({ field }) => field.name !== field.property);
  return unlessEmpty(
    Object.fromEntries(renamed.map(({ parent, field }) => [`${parent.name}.${field.name}`, field.property])),
  );
}

export function resolvableKeysOf(keys: readonly Key[]): string[] {
  return keys.filter(({ isResolvable }) => isResolvable).map(({ text }) => text);
}
