/** Every rule and what it means. The names are public: users filter on them. */
export const RULES = {
  usage: "A flag has a value that the command cannot use.",
  "invalid-config": "The config is missing, is not valid JSON, or has a key or a value that gqlx does not accept.",
  "no-modules": "An entry of `modules` matches no SDL file.",
  "duplicate-module": "Two modules have the same name.",
  "output-clash": "Two generated files would have the same path, or paths that differ only by letter case.",
  "unused-config": "The config or a mappers file names something that the schema does not have.",
  "unreadable-file": "A file or a folder cannot be read.",
  "not-checked-out":
    "Files that gqlx needs are in a submodule that is not checked out, or are left out by a sparse checkout.",
  "skipped-file": "A file, a folder or a block looks like part of the schema, but gqlx does not read it.",
  encoding: "A file is neither UTF-8 nor UTF-16.",
  "invalid-package": "A module's package.json is not valid JSON, or two packages have the same name.",
  limit: "The input is larger or more deeply nested than gqlx accepts.",
  syntax: "A file is not valid GraphQL, or a TypeScript or JavaScript file that gqlx reads has a syntax error.",
  "duplicate-type": "A type is defined twice.",
  "duplicate-core": "A type has two `@core` definitions, or one with `@core` and one without.",
  "duplicate-field": "A field is declared twice on one type.",
  "duplicate-member": "An enum value, a union member, an interface or an argument is listed twice.",
  "duplicate-directive": "A directive is defined twice in different ways, or is used twice and is not repeatable.",
  "dropped-description": "Something that is declared twice has two descriptions, and only the first is kept.",
  "unknown-type": "A type is used but not defined.",
  "unknown-directive": "A directive is used but not defined.",
  "wrong-kind":
    "A type of the wrong kind is used, such as an input type as a field's result, or a type is extended as another kind.",
  "reserved-name":
    "A name starts with two underscores, or is already used by a built-in scalar or by something that gqlx generates.",
  "root-type": "The schema has no query root type, or its root types conflict.",
  "empty-type": "A type has no visible field, value or member.",
  "interface-mismatch": "A type does not provide what its interface declares.",
  "directive-use": "A directive is used in a location that it does not allow, or has an unknown or a missing argument.",
  "invalid-value": "A default value or a directive's argument does not match its type.",
  "invalid-input": "An argument or an input type breaks a rule of `@oneOf` or `@deprecated`.",
  "circular-input": "An input type refers to itself through required fields, or through default values.",
  "graphql-17": "graphql 17 refuses the schema. This is a warning, and with `strict` an error.",
  "marker-defined":
    "The project defines a directive with the same name as one of gqlx's, and `ownDirectives` does not list it.",
  "marker-use": "One of gqlx's directives is used where it cannot apply.",
  "hidden-leak": "A visible part of the schema refers to a hidden type.",
  "property-clash": "Two members of a type map to the same TypeScript property.",
  "core-only": "A module extends another module's type that is not marked `@core`, and `extensions` is `core-only`.",
  "missing-dependency": "A package uses something from a package that it does not depend on.",
  "missing-export": "A package's `exports` does not include a generated file that another package imports.",
  "unchecked-members":
    "With `strict`: a field may return members of an interface or a union whose types its package cannot import.",
  "type-reference":
    "A reference to a TypeScript type is malformed, names a missing file, or points outside its package.",
  "unknown-error": "`@throws` or `includes` names a catalog or an error that does not exist.",
  "include-cycle": "An error catalog includes itself.",
  "error-status": "An error's status is outside 400 to 599.",
  "error-message": "An error's message has a brace that is neither part of a parameter nor escaped by doubling.",
  "ambiguous-code": "The same error code is declared with two different statuses.",
  "duplicate-number": "Two errors have the same number, or one error has two numbers.",
  "damaged-lock": "`gqlx.lock.json` is damaged or missing, or has a newer format.",
  "merged-lock": "`gqlx.lock.json` has a merge conflict, which a build resolves by keeping both sides.",
  "cannot-scaffold": "A resolver map cannot be edited safely, so you need to add its missing resolvers yourself.",
  "unresolved-model":
    "TypeScript cannot resolve a model, so gqlx cannot tell which of the type's fields need a resolver.",
  "stray-resolver":
    "A resolver is for a field that no longer exists, does not take a resolver, or belongs to another module.",
  "placeholder-value": "An enum's internal value is still the placeholder that `gqlx scaffold` wrote.",
  "outdated-file": "A generated file is missing, out of date or left over.",
  interpolation: "A template literal with SDL contains an interpolation.",
  "duplicate-model": "A type is given two different models.",
  "unknown-audience": "`@audience` names an audience that the config does not list.",
  audience: "An audience's schema would not be valid by itself.",
  "breaking-change":
    "A change can break clients of the old schema, and neither `--allow` nor `allowBreaking` accepts it.",
  "dangerous-change": "A change keeps clients' operations valid, but may change their results.",
  "unused-allow": "An `--allow` value does not match any breaking change.",
  "old-schema": "The schema to compare with cannot be found, or does not compose.",
  "invalid-operation": "A client's operation is not valid against the schema, or cannot be read.",
  route: "A route has a method, a status, a message or an event name that does not suit its field.",
  "route-path": "A route's path is malformed.",
  "route-clash": "Two routes have the same method and match the same paths.",
  "route-argument":
    "A path parameter has no matching argument, or an argument cannot be read from the path or from a header.",
  "route-select": "A route's `select` is not valid for the field's result type.",
  database: "`gqlx postgres` cannot read the database, or finds no table in a schema.",
  "database-type": "A column has a type that `gqlx postgres` does not support.",
  "database-name": "Two things in the database would get the same GraphQL name.",
  "database-comment": "A tag such as `@omit` in a database comment is malformed.",
  "foreign-file": "A file that gqlx did not write is at the path of a generated file.",
  "write-failed": "A generated file cannot be written or removed.",
  "uncommitted-changes": "`gqlx migrate` would edit a file that has uncommitted changes.",
  "cannot-migrate": "`gqlx migrate` cannot read a part of Codegen's config, or finds no output that gqlx can write.",
  "missing-resolver": "A root field has no file in the server preset's layout, so nothing resolves it.",
  "needs-create-schema":
    "A directive that only `createSchema` acts on is used while the server still runs on Codegen's files.",
  hook: "The pre-commit hook cannot be changed, or changing it would not be safe.",
} as const;

export type RuleName = keyof typeof RULES;

/** Errors with these rules give exit status 2: the command line or the config is wrong, rather than the schema. */
export const USAGE_RULES: ReadonlySet<RuleName> = new Set<RuleName>([
  "usage",
  "invalid-config",
  "no-modules",
  "duplicate-module",
  "output-clash",
  "old-schema",
]);
