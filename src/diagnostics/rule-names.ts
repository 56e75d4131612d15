/** Every rule and what it means. The names are public: users filter on them. */
export const RULES = {
  "invalid-config": "The config is missing, is not valid JSON, or has a key or a value that gqlx does not accept.",
  "no-modules": "An entry of `modules` finds no SDL.",
  "duplicate-module": "Two modules have one name.",
  "output-clash": "Two generated files would have one path, or paths that differ only by letter case.",
  "unused-config": "The config names something that the schema does not have.",
  "unreadable-file": "A file or a folder cannot be read.",
  encoding: "A file is neither UTF-8 nor UTF-16.",
  "invalid-package": "A module's package.json is not valid JSON, or two packages have one name.",
  limit: "The input is larger or more deeply nested than gqlx accepts.",
  syntax: "A file is not valid GraphQL.",
  "duplicate-type": "A type is defined twice.",
  "duplicate-core": "A type has two cores, or a core and a plain definition.",
  "duplicate-field": "A field is declared twice on one type.",
  "duplicate-member": "An enum value, a union member, an interface or an argument is listed twice.",
  "duplicate-directive": "A directive is defined twice in different ways, or is used twice and is not repeatable.",
  "dropped-description": "Something that is declared twice has two descriptions, and only the first is kept.",
  "unknown-type": "A name refers to no type.",
  "unknown-directive": "A directive is used and not defined.",
  "wrong-kind":
    "A type stands where its kind cannot, such as an input type as a result, or is extended as another kind.",
  "reserved-name": "A name starts with two underscores, or belongs to a built-in scalar.",
  "root-type": "The schema has no query root, or its roots conflict.",
  "empty-type": "A type has no visible field, value or member.",
  "interface-mismatch": "A type does not provide what its interface declares.",
  "directive-use": "A directive or a marker stands in the wrong place, or has an unknown or a missing argument.",
  "invalid-value": "A default value or a directive's argument does not fit its type.",
  "invalid-input": "An argument or an input type breaks a rule of `@oneOf` or `@deprecated`.",
  "circular-input": "An input type requires itself, or its default values contain it.",
  "marker-defined": "The project defines a directive with a marker's name, and `ownDirectives` does not list it.",
  "marker-use": "A marker cannot mean anything where it stands.",
  "hidden-leak": "Something public refers to a hidden type.",
  "property-clash": "Two members stand for one TypeScript property.",
  "core-only": "A module extends another's type that is not a core, and `extensions` is `core-only`.",
  "missing-dependency": "A package uses something from a package that it does not depend on.",
  "missing-export": "A package's `exports` hides a generated file that another package imports.",
  "type-reference": "A reference to a TypeScript type is malformed, names no file, or leaves its package.",
  "foreign-file": "A file that gqlx did not write stands where a generated one belongs.",
  "write-failed": "A generated file cannot be written or removed.",
} as const;

export type RuleName = keyof typeof RULES;

/** Errors under these rules end with exit status 2: the schema was not judged. */
export const USAGE_RULES: ReadonlySet<RuleName> = new Set<RuleName>([
  "invalid-config",
  "no-modules",
  "duplicate-module",
  "output-clash",
]);
