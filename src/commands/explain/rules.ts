import { RULES, type RuleName } from "../../diagnostics/rule-names.js";
import type { Explanation } from "../../model/explanation.js";

const REMEDIES: Record<RuleName, string> = {
  usage: "Run the command with --help to see its flags and an example.",
  "invalid-config": 'Fix the key that the message names. The smallest config is { "modules": ["modules/*"] }.',
  "no-modules": "Correct the glob, which is relative to the config's folder, or add a .graphql file that it matches.",
  "duplicate-module": 'Give one of the modules another name in the config: { "name": "billing", "path": "…" }.',
  "output-clash": 'Change "schema", "server" or "output" in the config, or rename one of the modules.',
  "unused-config": "Correct the name in the config, or remove the entry.",
  "unreadable-file": 'Make the file or folder readable, or leave it out with "ignore" in the config.',
  "not-checked-out":
    'Run the git command that the hint gives. If the path has no SDL, leave it out with "ignore" in the config.',
  "skipped-file": 'Rename or change the file as the hint says, or list it under "ignore" in the config.',
  encoding: "Save the file as UTF-8.",
  "invalid-package": "Fix the package.json, and give each package a unique name.",
  limit: 'Split the file, or reduce the nesting. If the file is not SDL, list it under "ignore" in the config.',
  syntax: "Fix the file at the reported location. The cause is often an unclosed brace or string just before it.",
  "duplicate-type":
    'Keep one definition and write `extend` before the others, or set "duplicates": "merge" in the config.',
  "duplicate-core": "Keep the core in the module that owns the type, and write `extend type` in the others.",
  "duplicate-field": 'Remove or rename one of the two. If they are identical on purpose, set "duplicates": "merge".',
  "duplicate-member": "Remove the duplicate.",
  "duplicate-directive":
    "Make the definitions identical, or keep only one. If the directive is used twice, remove one use or make it `repeatable`.",
  "dropped-description": "Keep the description in one place, or make the two identical.",
  "unknown-type": 'Correct the name, define the type, or add the module that defines it to "modules" in the config.',
  "unknown-directive": "Correct the name, or define it in any module: `directive @name on …`.",
  "wrong-kind":
    "Use input types for arguments and object types for results, and extend a type with the keyword that defines it.",
  "reserved-name": "Choose another name.",
  "root-type": "Add `extend type Query` with a field to a module, and use the same root types in all `schema` blocks.",
  "empty-type": "Add a member that is not hidden, mark the whole type @hidden, or remove it.",
  "interface-mismatch":
    "Declare each field of the interface with a compatible type and the same arguments, or mark the type @inherit.",
  "directive-use": "Compare the use with the definition, which `gqlx explain @name` shows.",
  "invalid-value": "Write a value of the declared type, or change the type.",
  "invalid-input":
    "Make every field of a @oneOf input nullable, with no default. Make an input optional before you deprecate it.",
  "circular-input":
    "Make one field of the cycle nullable or a list, or remove the default value that completes the cycle.",
  "graphql-17": "Change the SDL as the hint says. The result is valid in graphql 16 too.",
  "marker-defined": 'List the name under "ownDirectives" in the config, and write gqlx\'s directive as @gqlx_name.',
  "marker-use": "Move or remove the directive. `gqlx explain @name` says what it is for.",
  "hidden-leak":
    "Also hide the field that refers to the hidden type, give that field a public type, or remove @hidden from the type.",
  "property-clash": "Give one of the fields another property name with @property(name:).",
  "core-only": "Add @core to the type in the module that owns it, or move the fields into that module.",
  "missing-dependency": "Add the package to the dependencies in the package.json of the package that uses it.",
  "missing-export": 'Add the generated file to "exports" in that package.json.',
  "unchecked-members": "Move the field into an `extend type` in a package that depends on the packages of all members.",
  "type-reference":
    'Write a file or a package, then "#" and an export: "./db.ts#UserRow". A path is relative to the file that contains the reference.',
  "unknown-error": 'Name an enum marked @errors, or one of its values as "Catalog.VALUE".',
  "include-cycle": "Remove one catalog of the cycle from `includes`.",
  "error-status": "Use 400 to 499 for client errors, and 500 to 599 for server errors.",
  "error-message": "Write a parameter as {name} or {0}, and a plain brace as {{ or }}.",
  "ambiguous-code": "Give both errors the same status, or give one of them another code with @error(code:).",
  "duplicate-number":
    "Change or remove @error(number:). After a merge, run `gqlx build --renumber Catalog.VALUE` for the error that clients have not seen.",
  "damaged-lock":
    "Restore the file from version control, or update gqlx. Do not delete it: the error numbers would change.",
  "merged-lock": "Leave the conflict markers in, run `gqlx build`, and commit the result.",
  "cannot-scaffold": "Write the resolvers that the message lists yourself.",
  "unresolved-model": "Correct the model's file or export, or install the package that it comes from.",
  "stray-resolver": "Remove the resolver, or move it to the module that `gqlx explain Type.field` names.",
  "placeholder-value": "Replace the placeholder with the value that your code uses.",
  interpolation: "Remove the interpolation, and move the SDL that it inserted into a separate template or file.",
  "duplicate-model": "Declare the model in only one place: in the SDL, in the config or in a mappers file.",
  "unknown-audience": 'Correct the name, or add it to "audiences" in the config.',
  audience:
    "Put the same @audience restriction on whatever refers to the restricted element, or make that element visible to the audience.",
  "breaking-change":
    'Undo the change. Or, if no client depends on it, pass --allow or list it under "allowBreaking" in the config.',
  "dangerous-change": "Make sure that clients are ready for the change.",
  "unused-allow": "Correct the name, or remove the flag. `gqlx diff` lists the breaking changes.",
  "old-schema": "Fetch the ref with its history, or compare with a commit that builds or with a published SDL file.",
  "invalid-operation": "Fix the operation, or add what it uses to the schema.",
  "deprecated-use": "Use what the deprecation's reason names, before the server removes the old element.",
  "client-schema": "Name an SDL file or an introspection result, by a path that is relative to the config.",
  route:
    "Use POST, PUT, PATCH or DELETE for a mutation. Remove `status`, `message`, `event` or `events` to get the default.",
  "route-path": 'Start the path with "/", leave out any query string, and give each parameter a segment of its own.',
  "route-clash":
    "Change the method or the path of one route. Paths that differ only in the names of their parameters count as the same.",
  "route-argument":
    "Give the field an argument with the same name as each path parameter, and use scalars or enums in paths and headers.",
  "route-select": "Select only fields that the result has, or remove `select` to get the default selection.",
  database:
    "Check that the URL is right, that the server is running and accepts this user, and that the migrations have run.",
  "database-type": "Hide the column with @omit in its comment. A view can expose it as text or JSON.",
  "database-name": "Rename one of the two objects with a tag in its comment, as the hint shows, or hide it with @omit.",
  "database-comment": "Correct the tag in the tags file, or set the comment again with COMMENT ON.",
  "outdated-file": "Run `gqlx build`, and commit what it changes.",
  "foreign-file": "Move or delete the file, or configure another output path.",
  "write-failed":
    "Fix the cause that the message gives, such as a full disk or a read-only folder, and run the command again.",
  "uncommitted-changes":
    "Commit or stash the changes, and run the command again. With --dry-run you can see the edits first.",
  "cannot-migrate":
    "Follow the hint in the message. docs/start/migrating.md in the gqlx package lists what gqlx carries over.",
  "missing-resolver": "Run `gqlx scaffold`, which creates the resolver's file, or remove the field.",
  "needs-create-schema":
    "Run `gqlx migrate --finish` for all modules and serve the schema from createSchema, or remove the directive.",
  federation: "Follow the hint in the message. docs/serving/federation.md in the gqlx package lists what gqlx accepts.",
  "field-set": 'Write the fields as in a query, without the outer braces: "id" or "depot { code } slot".',
  "cannot-split": "Give the type a @key, or put the modules that the message names in one subgraph.",
  hook: "Edit the hook, or your hook manager's config, by hand to add or remove `gqlx check --staged`.",
};

export function explainRule(name: string): Explanation | undefined {
  if (!Object.hasOwn(RULES, name)) return undefined;
  const rule = name as RuleName;
  return {
    title: rule,
    kind: "rule",
    description: undefined,
    details: { meaning: RULES[rule], remedy: REMEDIES[rule] },
  };
}
