import { RULES, type RuleName } from "../../diagnostics/rule-names.js";
import type { Explanation } from "../../model/explanation.js";

const REMEDIES: Record<RuleName, string> = {
  usage: "Run the command with --help to see its flags and an example.",
  "invalid-config": 'Mend the key that the message names. The smallest config is { "modules": ["modules/*"] }.',
  "no-modules": "Correct the glob, which starts from the config's folder, or add a .graphql file where it points.",
  "duplicate-module": 'Name one of them in the config: { "name": "billing", "path": "…" }.',
  "output-clash": 'Change "schema", "server" or "output" in the config, or rename one of the modules.',
  "unused-config": "Correct the name in the config, or remove the entry.",
  "unreadable-file": 'Make it readable, or leave it out with "ignore" in the config.',
  encoding: "Save the file as UTF-8.",
  "invalid-package": "Mend the package.json, and give each package a name of its own.",
  limit: 'Split the file, or flatten what is nested. If it is not meant as SDL, list it under "ignore" in the config.',
  syntax: "Mend the file at the marked place. An unclosed brace or string often lies just before it.",
  "duplicate-type":
    'Keep one definition and write `extend` before the others, or set "duplicates": "merge" in the config.',
  "duplicate-core": "Keep the core in the module that owns the type, and write `extend type` in the others.",
  "duplicate-field": 'Remove or rename one of the two. If they are alike on purpose, set "duplicates": "merge".',
  "duplicate-member": "Remove the repetition.",
  "duplicate-directive": "Make the definitions alike or keep one. For a second use, remove it or add `repeatable`.",
  "dropped-description": "Keep the description in one place, or make the two alike.",
  "unknown-type": 'Correct the name, define the type, or add the module that defines it to "modules" in the config.',
  "unknown-directive": "Correct the name, or define it in any module: `directive @name on …`.",
  "wrong-kind":
    "Use input types for arguments and object types for results, and extend a type with the keyword that defines it.",
  "reserved-name": "Rename it.",
  "root-type": "Give a module `extend type Query` with a field, and let all `schema` blocks name the same roots.",
  "empty-type": "Add a member that is not hidden, mark the whole type @hidden, or remove it.",
  "interface-mismatch":
    "Declare each field of the interface with a fitting type and the same arguments, or mark the type @inherit.",
  "directive-use": "Compare the use with the definition, which `gqlx explain @name` shows.",
  "invalid-value": "Write a value of the declared type, or change the type.",
  "invalid-input":
    "Make every field of a @oneOf input nullable, with no default. Make an input optional before you deprecate it.",
  "circular-input": "Make one field of the cycle nullable or a list, or remove the default that closes it.",
  "marker-defined": 'List the name under "ownDirectives" in the config, and write the marker as @gqlx_name.',
  "marker-use": "Move or remove the marker. `gqlx explain @name` says what it is for.",
  "hidden-leak": "Hide what refers to the type as well, use a public type there, or remove @hidden from the type.",
  "property-clash": "Give one of them another property with @property(name:).",
  "core-only": "Have the owner mark the type @core, or move the fields into the owner's module.",
  "missing-dependency": "Add the package to the dependencies in the package.json of the one that uses it.",
  "missing-export": 'Add the generated file to "exports" in that package.json.',
  "type-reference":
    'Write a file or a package, "#" and an export: "./db.ts#UserRow". A path starts from the file that holds it.',
  "unknown-error": 'Name an enum marked @errors, or one of its values as "Catalog.VALUE".',
  "include-cycle": "Remove one catalog of the cycle from `includes`.",
  "error-status": "Use 400 to 499 for the caller's fault, and 500 to 599 for the server's.",
  "error-message": "Write a parameter as {name} or {0}, and a plain brace as {{ or }}.",
  "ambiguous-code": "Give both errors one status, or one of them another code with @error(code:).",
  "duplicate-number":
    "Change or remove @error(number:). After a merge, run `gqlx build --renumber Catalog.VALUE` for the error that clients have not seen.",
  "damaged-lock": "Restore the file from version control, or update gqlx. Do not delete it: the numbers would move.",
  "merged-lock": "Leave the conflict markers in, run `gqlx build`, and commit the result.",
  "cannot-scaffold": "Add the resolvers that the message lists by hand.",
  "unresolved-model": "Correct the model's file or export, or install the package that it comes from.",
  "stray-resolver": "Remove the resolver, or move it to the module that `gqlx explain Type.field` names.",
  "placeholder-value": "Replace the placeholder with the value that your code uses.",
  interpolation: "Remove the interpolation, and give what it inserted a template or a file of its own.",
  "duplicate-model": "Keep one of the two: in the SDL, in the config or in a mappers file.",
  "unknown-audience": 'Correct the name, or add it to "audiences" in the config.',
  audience: "Limit what refers to the limited part in the same way, or open that part to the audience.",
  "breaking-change":
    'Undo it, or if no client depends on it, pass --allow or list it under "allowBreaking" in the config.',
  "dangerous-change": "Make sure that clients are ready for it.",
  "unused-allow": "Correct the name, or remove the flag. `gqlx diff` lists the breaking changes.",
  "old-schema": "Fetch the ref with its history, or compare with a commit that builds or with a published SDL file.",
  "invalid-operation": "Mend the operation, or give the schema what it asks for.",
  route: "Give a mutation POST, PUT, PATCH or DELETE. Remove `status` to get the usual one.",
  "route-path": 'Start the path with "/", leave out any query string, and give each parameter a segment of its own.',
  "route-clash": "Change the method or the path of one. The names of path parameters do not tell routes apart.",
  "route-argument": "Give each path parameter an argument of its name, and use scalars or enums in paths and headers.",
  "route-select": "Select only fields that the result has, or remove `select` to get the usual ones.",
  database: "Check the URL, that the server runs and lets this user in, and that the migrations have run.",
  "database-type": "Hide the column with @omit in its comment. A view can offer it as text or JSON.",
  "database-name": "Rename one with a tag in its comment, as the hint shows, or hide it with @omit.",
  "database-comment": "Correct the tag, and set the comment again with COMMENT ON.",
  "outdated-file": "Run `gqlx build`, and commit what it changes.",
  "foreign-file": "Move or delete the file, or send the output elsewhere.",
  "write-failed": "Mend the cause that the message gives, such as a full disk or a read-only folder, and run again.",
  hook: "Add `gqlx check --staged` to the hook or to its manager's config by hand, or take it out by hand.",
};

export function explainRule(name: string): Explanation | undefined {
  if (!Object.hasOwn(RULES, name)) return undefined;
  const rule = name as RuleName;
  const facts = { meaning: RULES[rule], remedy: REMEDIES[rule] };
  return { title: rule, kind: "rule", description: undefined, facts };
}
