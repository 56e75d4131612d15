import type { Diagnostics } from "../../diagnostics/collector.js";
import { getOrCreate } from "../../util/collections.js";
import { convertCase } from "../../util/letter-case.js";
import { leafOf, resolveType } from "./column-types.js";
import { columnObject, KEEP_COMMENT_HINT, typeObject } from "./database-objects.js";
import type { EnumModel, FieldModel } from "./model.js";
import type { NameRegistry } from "./name-registry.js";
import { camelCase, enumValues, pascalCase, unreservedTypeName, upperFirst } from "./names.js";
import type { PgColumn, PgTable, PgType } from "./pg-catalog.js";
import { readTags } from "./tags.js";

/** The state that is shared while one database is described. */
export interface DescribeContext {
  readonly prefix: string;
  readonly types: ReadonlyMap<number | null, PgType>;
  readonly enums: Map<PgType, EnumModel>;
  readonly nameRegistry: NameRegistry;
  readonly diagnostics: Diagnostics;
}

function enumOf(type: PgType, { enums, prefix, nameRegistry, diagnostics }: DescribeContext): EnumModel {
  return getOrCreate(enums, type, () => {
    const object = typeObject(type);
    const tags = readTags(type.comment, object, diagnostics);
    const name = unreservedTypeName(prefix + (tags.name ?? pascalCase(type.name)), "Enum");
    for (const suffix of ["", "Comparison"]) nameRegistry.register(name + suffix, object);
    return { name, description: tags.description, labels: enumValues(type.labels ?? []) };
  });
}

/** Returns undefined for a column that is omitted or was reported as unsupported. */
export function describeField(
  table: PgTable,
  typeName: string,
  column: PgColumn,
  context: DescribeContext,
): FieldModel | undefined {
  const { nameRegistry, diagnostics } = context;
  const object = columnObject(table, column.name);
  const tags = readTags(column.comment, object, diagnostics);
  const { chain, leaf: base, dimensions, domains } = resolveType(column, context.types);
  if (tags.isOmitted || chain.some((type) => readTags(type.comment, typeObject(type), diagnostics).isOmitted)) {
    return undefined;
  }
  const asEnum = base.labels?.length ? enumOf(base, context) : undefined;
  const leaf = asEnum ? { name: asEnum.name } : leafOf(base);
  if (!leaf || dimensions > 1) {
    const why = leaf ? `is an array of ${dimensions} dimensions` : `has the type ${column.typeText}`;
    diagnostics.error("database-type", {
      message: `${upperFirst(object.label)} ${why}, which gqlx does not support.`,
      at: undefined,
      hint: `Hide it: COMMENT ON ${object.commentTarget} IS '@omit'; ${KEEP_COMMENT_HINT} A view can expose it as text or JSON.`,
    });
    return undefined;
  }

  // `and`, `or` and `not` are reserved for combining filters.
  const name = (tags.name ?? camelCase(column.name)).replace(/^(and|or|not)$/, "$1_");
  nameRegistry.register(`${typeName}.${name}`, object);
  nameRegistry.register(`${typeName}OrderBy.${convertCase("SCREAMING_SNAKE_CASE", name)}_ASC`, object);
  const isArray = dimensions === 1;
  // An outer join in a view can produce nulls, even if the column's domain is NOT NULL.
  const isNotNull = column.isNotNull || (table.kind === "table" && domains.some((domain) => domain.isNotNull));
  return {
    name,
    description: tags.description,
    type: isArray ? `[${leaf.name}]` : leaf.name,
    scalar: leaf.scalar,
    hasDefault: column.hasDefault || domains.some((domain) => domain.hasDefault),
    canCreate: column.isWritable && !tags.omitted.has("create"),
    canUpdate: column.isWritable && !tags.omitted.has("update"),
    column: {
      name: column.name,
      type: base.schema === "pg_catalog" ? base.name : [base.schema, base.name],
      ...(isArray && { isArray }),
      ...(isNotNull && { notNull: true }),
      ...(asEnum && { labels: asEnum.labels }),
      // Sort with the column's own collation, because otherwise PostgreSQL could not use an ordinary index.
      ...(leaf.isCollatable && !isArray && { ownCollation: true }),
    },
  };
}
