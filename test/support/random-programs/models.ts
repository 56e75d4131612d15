// Writes random models for a schema. Some of their properties fit the fields, and some do not.

import type { Random } from "./random.js";
import type { Field, NamedType, Schema } from "./schema.js";

const BUILT_INS: Record<string, string> = { Int: "number", Float: "number", Boolean: "boolean" };

/** `typesFileOf` gives the import specifier of a module's generated `types.ts`. */
export function printModels(schema: Schema, module: number, random: Random, typesFileOf: (module: number) => string) {
  const { chance, pick, shuffled } = random;
  const canImport = (type: NamedType) => !schema.hasPackages || type.module <= module;

  function named(type: NamedType) {
    if (type.name === "Failure") return '"GONE"';
    if (type.kind === "built-in") return BUILT_INS[type.name] ?? "string";
    return `import("${typesFileOf(type.module)}").${type.name}`;
  }

  function fitting({ type, nonNull }: Field) {
    return nonNull.reduceRight((inner, isNonNull, level) => {
      const text = level < nonNull.length - 1 ? `${pick(["Array", "ReadonlyArray", "Array", "Set"])}<${inner}>` : inner;
      return isNonNull ? text : `${text} | null`;
    }, named(type));
  }

  function propertyFor(owner: NamedType, field: Field) {
    const isSnakeCase = owner.markers.includes("@property(case: SNAKE_CASE)");
    const key = field.property ?? (isSnakeCase ? field.name.replace("Value", "_value") : field.name);
    const type = fitting(field);
    if (chance(0.55)) return `${key}: ${type};`;
    return pick([
      "",
      `${key}?: ${type};`,
      `${key}: ${type} | null;`,
      `${key}: Promise<${type}>;`,
      `${key}: Promise<${type} | null>;`,
      `${key}(): ${type};`,
      `${key}(): Promise<${type}>;`,
      `${key}(): ${type} | null;`,
      `${key}(language: string): ${type};`,
      `${key}: ${pick(["string", "number", "unknown", "string[]", "Date"])};`,
      `${key}: Iterable<${type}>;`,
      `${field.name}: ${type};`,
      `${key}_old: ${type};`,
    ]);
  }

  function propertiesFor(type: NamedType) {
    const inherited = type.markers.includes("@inherit") ? type.interfaces.flatMap(({ fields }) => fields) : [];
    const fields = new Map([...inherited, ...type.fields].map((field) => [field.name, field]));
    return [...fields.values()]
      .filter((field) => field.args.length === 0 && canImport(field.type))
      .map((field) => propertyFor(type, field));
  }

  const shape = (properties: string[]) => `{ ${[...properties, "rowId: number;"].filter(Boolean).join(" ")} }`;

  function objectModel(type: NamedType) {
    const isMember = type.interfaces.length > 0 || schema.types.some(({ entries }) => hasEntry(entries, type));
    // A primitive cannot have a `__typename`.
    if (!isMember && chance(0.15)) return pick(["string", "number"]);
    const row = () => shape(propertiesFor(type));
    return chance(0.75) ? row() : `${row()} | ${pick([row(), row(), "null"])}`;
  }

  function interfaceModel(type: NamedType) {
    const members = shuffled(schema.types.filter((other) => other.interfaces.includes(type) && canImport(other)));
    const [first] = members;
    if (!first || chance(0.2)) return shape(propertiesFor(type));
    const tagOf = ({ name }: NamedType) =>
      pick([`"${name}"`, `"${name}"`, `"${name}"`, `"${name}" | null`, `"${pick(members).name}"`, '"Row"', "string"]);
    const isTagged = chance(0.4);
    const rowOf = (member: NamedType) => {
      const tag = isTagged ? [`__typename: ${tagOf(member)};`] : [];
      // In a package, a generated type may contain members that only a later package can describe.
      if (chance(0.3) || schema.hasPackages) return shape([...tag, ...propertiesFor(member)]);
      return isTagged ? `(${shape(tag)} & ${named(member)})` : named(member);
    };
    return (chance(0.6) ? members : [first]).map(rowOf).join(" | ");
  }

  function enumModel({ entries }: NamedType) {
    const values = pick([
      ['"a"', '"b"', '"c"', '"d"'],
      ["0", "1", "2", "3"],
      ["false", '""', "true", "0"],
    ]);
    // No resolver map compiles for a model with more values than its enum, so those are rare.
    return chance(0.02) ? "string" : values.slice(0, entries.length + (chance(0.03) ? 1 : 0)).join(" | ");
  }

  const modelOf = { type: objectModel, interface: interfaceModel, enum: enumModel };
  const owned = schema.types.filter((type) => type.hasModel && type.module === module);
  const lines = owned.map(
    (type) => `export type ${type.name}Row = ${modelOf[type.kind as keyof typeof modelOf](type)};`,
  );
  return `${lines.join("\n") || "export {};"}\n`;
}

function hasEntry(entries: NamedType["entries"], type: NamedType) {
  return entries.some(({ name }) => name === type.name);
}
