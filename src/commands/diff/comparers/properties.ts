// Compares the elements that are in both versions: defaults, `@oneOf`, deprecations, descriptions and directives.
import { isDeepStrictEqual } from "node:util";
import { type ConstValueNode, isInputObjectType, isNonNullType, valueFromASTUntyped } from "graphql";
import { quoted } from "../../../diagnostics/wording.js";
import { printCanonically } from "../../../model/changes/canonical.js";
import type { Difference, DifferenceDetails, SchemaVersion } from "../../../model/changes/difference.js";
import {
  describeElement,
  type InputElement,
  isInput,
  type SchemaElement,
} from "../../../model/changes/schema-elements.js";
import { printLiteral } from "../../../model/print.js";

type PropertyComparer = (old: SchemaElement, now: SchemaElement) => DifferenceDetails | undefined;

function literalOf({ element }: InputElement): ConstValueNode | undefined {
  return element.astNode?.defaultValue;
}

function printDefault(part: InputElement): string | undefined {
  const literal = literalOf(part);
  return literal ? printLiteral(literal).replace(/\s*\n\s*/g, " ") : JSON.stringify(part.element.defaultValue);
}

/**
 * Defaults are equal if their literals or their coerced values are equal. Literals are compared because a coerced value
 * also changes with its input type's defaults, and coerced values because `1` and `[1]` can mean the same.
 */
function hasSameDefault(old: InputElement, now: InputElement): boolean {
  const [first, second] = [literalOf(old), literalOf(now)];
  if (first && second && isDeepStrictEqual(valueFromASTUntyped(first), valueFromASTUntyped(second))) return true;
  return isDeepStrictEqual(old.element.defaultValue, now.element.defaultValue);
}

const defaultValue: PropertyComparer = (old, now) => {
  if (!isInput(old) || !isInput(now) || hasSameDefault(old, now)) return undefined;
  const [from, to] = [printDefault(old), printDefault(now)];
  if (to === undefined && isNonNullType(now.element.type) && isNonNullType(old.element.type)) {
    return { level: "breaking", kind: "required", message: `lost its default ${from}, and is now required` };
  }
  // Adding a default to a required input is safe, because every existing client already passes a value.
  const level = from === undefined && isNonNullType(old.element.type) ? "safe" : "dangerous";
  return { level, kind: "default", message: `changed its default from ${from ?? "none"} to ${to ?? "none"}` };
};

const oneOf: PropertyComparer = ({ element: old }, { element: now }) => {
  if (!isInputObjectType(old) || !isInputObjectType(now) || old.isOneOf === now.isOneOf) return undefined;
  // An introspection result has `isOneOf` only if the query asked for it.
  if (old.extensions.isOneOfUnknown) return undefined;
  return now.isOneOf
    ? { level: "breaking", kind: "one-of", message: "is now @oneOf, and takes exactly one field" }
    : { level: "safe", kind: "one-of", message: "is no longer @oneOf" };
};

const repeatable: PropertyComparer = (old, now) => {
  if (old.noun !== "directive" || now.noun !== "directive") return undefined;
  if (old.element.isRepeatable === now.element.isRepeatable) return undefined;
  // An introspection result has `isRepeatable` only if the query asked for it.
  if (old.element.extensions.isRepeatableUnknown) return undefined;
  return now.element.isRepeatable
    ? { level: "safe", kind: "repeatable", message: "is now repeatable" }
    : { level: "breaking", kind: "repeatable", message: "is no longer repeatable" };
};

const deprecation: PropertyComparer = (old, now) => {
  const [from, to] = [old, now].map(({ element }) =>
    "deprecationReason" in element ? (element.deprecationReason ?? undefined) : undefined,
  );
  if (from === to) return undefined;
  const message = to === undefined ? "is no longer deprecated" : `is now deprecated with the reason ${quoted(to)}`;
  return { level: "safe", kind: "deprecation", message };
};

/** Normalizes white space, so that rewrapping a description does not count as a change. */
function normalizeWhitespace(text: string | null | undefined): string {
  return (text ?? "").trim().replace(/\s+/g, " ");
}

const description: PropertyComparer = ({ element: old }, { element: now }) => {
  if (
    old.description === now.description ||
    normalizeWhitespace(old.description) === normalizeWhitespace(now.description)
  )
    return undefined;
  return {
    level: "safe",
    kind: "description",
    message: now.description ? "has a new description" : "lost its description",
  };
};

function usesOn({ element }: SchemaElement): string {
  const nodes = [element.astNode, ...("extensionASTNodes" in element ? element.extensionASTNodes : [])];
  const uses = nodes.flatMap((node) => (node && "directives" in node && node.directives) || []);
  return uses
    .filter(({ name }) => name.value !== "deprecated" && name.value !== "oneOf")
    .map(printCanonically)
    .sort()
    .join(" ");
}

const directives: PropertyComparer = (old, now) => {
  // Introspection does not tell where directives are used.
  if (!old.element.astNode) return undefined;
  const [from, to] = [usesOn(old), usesOn(now)];
  if (from === to) return undefined;
  return {
    level: "dangerous",
    kind: "directives",
    message: `changed its directives from ${from || "none"} to ${to || "none"}`,
  };
};

const PROPERTY_COMPARERS = [defaultValue, oneOf, repeatable, deprecation, description, directives];

export function* compareProperties(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  for (const [coordinate, now] of after.elements) {
    const old = before.elements.get(coordinate);
    if (old?.noun !== now.noun) continue;
    for (const property of PROPERTY_COMPARERS) {
      const details = property(old, now);
      if (details) yield { ...details, coordinate, message: `${describeElement(coordinate, now)} ${details.message}.` };
    }
  }
}
