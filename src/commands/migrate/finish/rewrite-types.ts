// Replaces the names of schema types, argument types and helpers.
import { ts } from "ts-morph";
import { quoted } from "../../../diagnostics/wording.js";
import type { SchemaType } from "../../../model/schema.js";
import type { OwnTypes } from "./own-types.js";
import type { Reference } from "./references.js";
import { literalIndexOf } from "./resolver-uses.js";

/** How to rewrite one reference. It is decided first and applied later, when the imports that can go are known. */
export type Decision =
  | {
      readonly apply: () => void;
      /** Set if the change replaces every reference inside this node. */
      readonly covers?: ts.Node;
    }
  /** Why the user has to change it by hand. */
  | { readonly reason: string }
  /** Its module is not finished yet. */
  | { readonly waits: true };

const WAITS = { waits: true } as const;

const PRIMITIVES: ReadonlyMap<string, string> = new Map([
  ["ID", "string"],
  ["String", "string"],
  ["Int", "number"],
  ["Float", "number"],
  ["Boolean", "boolean"],
]);

function noEquivalent({ name }: Reference): Decision {
  return { reason: `gqlx's types have no equivalent of this use of ${name}` };
}

function needsParentheses(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isArrayTypeNode(parent) ||
    ts.isIntersectionTypeNode(parent) ||
    ts.isIndexedAccessTypeNode(parent) ||
    ts.isTypeOperatorNode(parent) ||
    ts.isOptionalTypeNode(parent)
  );
}

function replaceWith(own: OwnTypes, node: ts.Node, text: () => string): Decision {
  return { covers: node, apply: () => own.editor.replace(node, text()) };
}

function schemaType(own: OwnTypes, reference: Reference, type: SchemaType): Decision {
  const { node, binding } = reference;
  if (!binding || ts.isExportSpecifier(node.parent) || ts.isShorthandPropertyAssignment(node.parent))
    return noEquivalent(reference);
  if (type.root) return { reason: `gqlx has no type for the root ${type.name}. Use the types of its fields` };
  if (type.model && type.kind !== "enum")
    return {
      reason: `Codegen's ${reference.name} is the shape that clients see, and gqlx's ${type.name} is its model. Use the model, or declare the shape`,
    };
  const local = ts.isIdentifier(node) ? node.text : type.name;
  const isValue = !ts.isTypeReferenceNode(node.parent) && !ts.isExpressionWithTypeArguments(node.parent);
  const { model } = type;
  if (isValue && model)
    return "from" in model && !model.name.includes(".")
      ? replaceWith(own, node, () => own.model(model, local))
      : { reason: `${type.name} has internal values, so gqlx generates no enum for it. Write the value itself` };
  return own.hasFile(type.module, "types") ? replaceWith(own, node, () => own.named(type, local, isValue)) : WAITS;
}

/** Generic helpers use a whole table, as in `keyof ResolversParentTypes`. The file gets a copy with gqlx's types. */
function wholeTable(own: OwnTypes, reference: Reference, kind: "results" | "parents" | "scalars"): Decision {
  const { modules, types } = own.target.composition;
  if (modules.some((module) => !own.hasFile(module, "types"))) return WAITS;
  // A package cannot import the types of the packages that depend on it.
  const isOnePackage = new Set(modules.map((module) => module.package)).size === 1;
  if (kind === "scalars" || !isOnePackage || !ts.isTypeReferenceNode(reference.node.parent))
    return {
      reason: `gqlx has no table like ${reference.name}. Use a type parameter, or the types that you need from the generated types.ts`,
    };
  const listed = [...types.values()].filter((type) => !type.hidden && (kind === "results" || type.kind !== "enum"));
  return replaceWith(own, reference.node, () =>
    own.table(reference.name, [
      ...listed.map((type) => [type.name, type.root ? "Record<PropertyKey, never>" : own.qualified(type)] as const),
      ...PRIMITIVES,
    ]),
  );
}

/** `ResolversTypes["User"]`, `ResolversParentTypes["User"]` and `Scalars["Date"]["input"]` */
function tableEntry(own: OwnTypes, reference: Reference, kind: "results" | "parents" | "scalars"): Decision {
  const name = literalIndexOf(reference.node.parent);
  if (name === undefined) return wholeTable(own, reference, kind);
  const entry = reference.node.parent.parent;
  const direction = kind === "scalars" ? literalIndexOf(entry) : undefined;
  const node = direction ? entry.parent : entry;
  const { types, scalars } = own.target.composition;
  const type = types.get(name);
  if (type?.root && kind === "parents") return replaceWith(own, node, () => "unknown");
  if (!PRIMITIVES.has(name) && (!type || type.root)) return noEquivalent(reference);
  if (type && !own.hasFile(type.module, "types")) return WAITS;
  return replaceWith(own, node, () => {
    const member = direction === "input" && scalars.get(name)?.input !== scalars.get(name)?.output ? ".Input" : "";
    const value = PRIMITIVES.get(name) ?? `${type && own.named(type)}${member}`;
    const isReturned = ts.isFunctionLike(node.parent) && node.parent.type === node;
    return kind === "results" && isReturned ? `${value} | Promise<${value}>` : value;
  });
}

function scalarConfig(own: OwnTypes, reference: Reference, type: SchemaType | undefined): Decision {
  if (!type || !ts.isTypeReferenceNode(reference.node.parent)) return noEquivalent(reference);
  if (!own.hasFile(type.module, "types")) return WAITS;
  return replaceWith(
    own,
    reference.node,
    () => `${own.editor.importName("graphql", "GraphQLScalarTypeConfig", true)}<${own.named(type)}, unknown>`,
  );
}

/** Keeps the helper's first argument in place, because references inside it get changes of their own. */
function unwrap(own: OwnTypes, reference: Reference, template: string): Decision {
  const { parent } = reference.node;
  const argument = ts.isTypeReferenceNode(parent) ? parent.typeArguments?.[0] : undefined;
  const [before = "", after, ...more] = template.split(/\bT\b/);
  if (!argument || after === undefined || more.length > 0) return noEquivalent(reference);
  const [open, close] = template !== "T" && needsParentheses(parent) ? ["(", ")"] : ["", ""];
  const [innerOpen, innerClose] =
    ts.isFunctionTypeNode(argument) || ts.isConditionalTypeNode(argument) ? ["(", ")"] : ["", ""];
  return {
    apply() {
      own.editor.replaceRange(parent.getStart(), argument.getStart(), open + before + innerOpen);
      own.editor.replaceRange(argument.end, parent.end, innerClose + after + close);
    },
  };
}

export function decideType(own: OwnTypes, reference: Reference): Decision {
  const { meaning, node, binding } = reference;
  const { types } = own.target.composition;
  if (!binding || !meaning) return noEquivalent(reference);
  switch (meaning.kind) {
    case "type": {
      const type = types.get(meaning.type);
      return type ? schemaType(own, reference, type) : noEquivalent(reference);
    }
    case "args": {
      const field = types.get(meaning.type)?.fields.find(({ name }) => name === meaning.field);
      if (!field || !ts.isTypeReferenceNode(node.parent)) return noEquivalent(reference);
      if (!own.entryOf(field.module, meaning.type)?.fields.includes(field))
        return {
          reason: `${quoted(`${meaning.type}.${meaning.field}`)} takes no resolver. Use the arguments of a type that implements it`,
        };
      if (!own.hasFile(field.module, "resolvers")) return WAITS;
      return replaceWith(
        own,
        node,
        () => `${own.fromResolvers(field.module, "Args")}[${own.literal(meaning.type)}][${own.literal(meaning.field)}]`,
      );
    }
    case "results":
    case "parents":
    case "scalars":
      return tableEntry(own, reference, meaning.kind);
    case "maybe":
      return unwrap(own, reference, meaning.template);
    case "anyResolver":
      return ts.isTypeReferenceNode(node.parent)
        ? replaceWith(own, node, () => own.anyResolver(reference.name))
        : noEquivalent(reference);
    case "scalarConfig":
      return scalarConfig(own, reference, types.get(meaning.type));
    case "requireFields":
      return unwrap(own, reference, "T");
    default:
      return noEquivalent(reference);
  }
}
