import { POSTGRES_PREFIX, POSTGRES_SCALARS } from "../../../compose/scalars/postgres-scalars.js";
import { databaseHeader, TAGS_FILE_NOTICE } from "../../../project/files/database-header.js";
import type { Annotations, DatabaseModel, FieldModel, RelationModel, TableModel } from "../model.js";
import { allScopes } from "../tags/read.js";
import type { PageTag } from "../tags/values.js";

/** Prints text on one line. If a line of it began like the build's header, the build would skip the file. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

function withDescription(description: string | undefined, definition: string, indent = ""): string {
  return description === undefined
    ? indent + definition
    : `${indent}${stringLiteral(description)}\n${indent}${definition}`;
}

function block(head: string, members: readonly string[], description?: string): string[] {
  return members.length === 0 ? [] : [withDescription(description, `${head} {\n${members.join("\n")}\n}`)];
}

const joinWords = (...words: (string | false | undefined)[]): string => words.filter(Boolean).join(" ");

class SdlPrinter {
  readonly #ownDirectives: readonly string[];

  constructor(ownDirectives: readonly string[]) {
    this.#ownDirectives = ownDirectives;
  }

  /** A marker as this project has to write it: `@name` or `@gqlx_name`. */
  marker(name: string, args: readonly string[] = []): string {
    return `@${this.#ownDirectives.includes(name) ? "gqlx_" : ""}${name}${args.length > 0 ? `(${args.join(", ")})` : ""}`;
  }

  #auth(scopes: Annotations["scopes"]): string | undefined {
    return (
      scopes && this.marker("auth", scopes.length > 0 ? [`scopes: [${scopes.map(stringLiteral).join(", ")}]`] : [])
    );
  }

  #member(definition: string, { description, scopes, deprecation }: Annotations): string {
    const reason = deprecation ? `(reason: ${stringLiteral(deprecation)})` : "";
    return withDescription(
      description,
      joinWords(definition, this.#auth(scopes), deprecation !== undefined && `@deprecated${reason}`),
      "  ",
    );
  }

  #list(typeName: string, page: PageTag = {}): string {
    const args = Object.entries(page).map(
      ([key, value]) => `${key}: ${Array.isArray(value) ? `[${value.join(", ")}]` : value}`,
    );
    return `[${typeName}!]! ${this.marker("paginate", args)}`;
  }

  #relationLines(table: TableModel, relations: readonly RelationModel[]): string[] {
    // The field is nullable even for a NOT NULL column, because row-level security can hide the referenced row.
    const single = ({ typeName }: TableModel): string => `${typeName} ${this.marker("resolver")}`;
    const forward = relations
      .filter(({ from }) => from === table)
      .map(({ name, to, description, scopes, deprecation = to.deprecation }) =>
        this.#member(`${name}: ${single(to)}`, { description, scopes, deprecation }),
      );
    const reverse = relations
      .filter(({ to, reverseName }) => to === table && reverseName)
      .map(({ reverseName, from, isOneToOne, page, scopes, deprecation = from.deprecation }) =>
        this.#member(`${reverseName}: ${isOneToOne ? single(from) : this.#list(from.typeName, page)}`, {
          scopes,
          deprecation,
        }),
      );
    return [...forward, ...reverse];
  }

  /** GraphQL does not allow a required input field to be deprecated. */
  #inputLine({ name, type, description, deprecation }: FieldModel, isRequired: boolean): string {
    return this.#member(`${name}: ${type}${isRequired ? "!" : ""}`, {
      description,
      deprecation: isRequired ? undefined : deprecation,
    });
  }

  tableBlocks(table: TableModel, relations: readonly RelationModel[]): string[] {
    const { typeName, fields, inputName, patchName } = table;
    const head = table.isHidden
      ? this.marker("hidden")
      : joinWords(
          // Without `of:`, @core would drop the suffix "Core" from the type's name.
          this.marker("core", typeName.endsWith("Core") ? [`of: "${typeName}"`] : []),
          table.isFilterable && this.marker("filterable"),
          table.isSortable && this.marker("sortable"),
          this.#auth(table.scopes),
        );
    const own = fields.map((field) => {
      const definition = `${field.name}: ${field.type}${field.isNonNull ? "!" : ""}`;
      if (table.isHidden) return this.#member(definition, { description: field.description });
      return this.#member(joinWords(definition, field.isHidden && this.marker("hidden")), field);
    });
    const input = fields
      .filter(({ canCreate }) => inputName && canCreate)
      .map((field) => this.#inputLine(field, field.isRequired));
    const patch = fields
      .filter(({ canUpdate }) => patchName && canUpdate)
      .map((field) => this.#inputLine(field, false));
    return [
      ...block(`type ${typeName} ${head}`, [...own, ...this.#relationLines(table, relations)], table.description),
      ...block(`input ${inputName}`, input, "A field that is left out gets its default."),
      ...block(`input ${patchName}`, patch, "A field that is left out stays as it is, while null clears it."),
    ];
  }

  queryLines({ typeName, roots, lookups, page, deprecation }: TableModel): string[] {
    return [
      ...(roots.all ? [this.#member(`${roots.all}: ${this.#list(typeName, page)}`, { deprecation })] : []),
      ...lookups.map((lookup) => {
        const args = lookup.fields.map(({ name, type }) => `${name}: ${type}!`).join(", ");
        return this.#member(`${lookup.name}(${args}): ${typeName}`, {
          ...lookup,
          deprecation: lookup.deprecation ?? deprecation,
        });
      }),
    ];
  }

  /** An input field cannot have `@auth`, so a mutation that can write a guarded column needs that column's scopes. */
  mutationLines({ typeName, roots, fields, inputName, patchName, deprecation }: TableModel): string[] {
    const line = (name: string | undefined, signature: string, written: readonly FieldModel[]): string[] =>
      name ? [this.#member(name + signature, { scopes: allScopes(written), deprecation })] : [];
    const filter = `filter: ${typeName}Filter!`;
    const [created, updated] = [
      fields.filter(({ canCreate }) => canCreate),
      fields.filter(({ canUpdate }) => canUpdate),
    ];
    return [
      ...line(roots.create, `${inputName ? `(input: ${inputName}!)` : ""}: ${typeName}!`, created),
      ...line(roots.update, `(patch: ${patchName}!, ${filter}): [${typeName}!]!`, updated),
      ...line(roots.delete, `(${filter}): [${typeName}!]!`, []),
    ];
  }
}

export function moduleSdl(
  { tables, relations, enums, scalars, usesTagsFile }: DatabaseModel,
  ownDirectives: readonly string[],
): string {
  const printer = new SdlPrinter(ownDirectives);
  const blocks = [
    ...block(
      "extend type Query",
      tables.flatMap((table) => printer.queryLines(table)),
    ),
    ...block(
      "extend type Mutation",
      tables.flatMap((table) => printer.mutationLines(table)),
    ),
    ...tables.flatMap((table) => printer.tableBlocks(table, relations)),
    ...enums.flatMap(({ name, labels, description, isHidden }) =>
      block(
        joinWords(`enum ${name}`, isHidden && printer.marker("hidden")),
        Object.keys(labels).map((value) => `  ${value}`),
        description,
      ),
    ),
    ...scalars.map((scalar) => withDescription(POSTGRES_SCALARS[scalar], `scalar ${POSTGRES_PREFIX}${scalar}`)),
  ];
  return `${databaseHeader("#")}${usesTagsFile ? `${TAGS_FILE_NOTICE}\n` : ""}\n${blocks.join("\n\n")}\n`;
}
