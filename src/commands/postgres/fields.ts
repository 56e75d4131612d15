import type { Diagnostics } from "../../diagnostics/collector.js";
import { getOrCreate } from "../../util/collections.js";
import { inCase } from "../../util/letter-case.js";
import type { CatalogColumn, CatalogTable, CatalogType } from "./catalog.js";
import type { Claims } from "./claims.js";
import { leafOf, resolveType } from "./column-types.js";
import type { EnumModel, FieldModel } from "./model.js";
import { camelCase, enumValues, freeTypeName, pascalCase, upperFirst } from "./names.js";
import { columnSubject, KEEP_COMMENT, typeSubject } from "./subjects.js";
import { readTags } from "./tags.js";

/** What describing one database gathers on its way. */
export interface Survey {
  readonly prefix: string;
  readonly types: ReadonlyMap<number | null, CatalogType>;
  readonly enums: Map<CatalogType, EnumModel>;
  readonly claims: Claims;
  readonly diagnostics: Diagnostics;
}

function enumOf(type: CatalogType, { enums, prefix, claims, diagnostics }: Survey): EnumModel {
  return getOrCreate(enums, type, () => {
    const subject = typeSubject(type);
    const tags = readTags(type.comment, subject, diagnostics);
    const name = freeTypeName(prefix + (tags.name ?? pascalCase(type.name)), "Enum");
    for (const suffix of ["", "Comparison"]) claims.claim(name + suffix, subject);
    return { name, description: tags.description, labels: enumValues(type.labels ?? []) };
  });
}

/** Nothing for a column that is omitted, or was reported. */
export function describeField(
  table: CatalogTable,
  typeName: string,
  column: CatalogColumn,
  survey: Survey,
): FieldModel | undefined {
  const { claims, diagnostics } = survey;
  const subject = columnSubject(table, column.name);
  const tags = readTags(column.comment, subject, diagnostics);
  const { chain, leaf: base, dimensions, domains } = resolveType(column, survey.types);
  if (tags.isOmitted || chain.some((type) => readTags(type.comment, typeSubject(type), diagnostics).isOmitted)) {
    return undefined;
  }
  const asEnum = base.labels?.length ? enumOf(base, survey) : undefined;
  const leaf = asEnum ? { name: asEnum.name } : leafOf(base);
  if (!leaf || dimensions > 1) {
    const why = leaf ? `is an array of ${dimensions} dimensions` : `has the type ${column.typeText}`;
    diagnostics.error("database-type", {
      message: `${upperFirst(subject.label)} ${why}, which gqlx does not support.`,
      at: undefined,
      hint: `Hide it: COMMENT ON ${subject.target} IS '@omit'; ${KEEP_COMMENT} A view can offer it as text or JSON.`,
    });
    return undefined;
  }

  // Filters combine with these three.
  const name = (tags.name ?? camelCase(column.name)).replace(/^(and|or|not)$/, "$1_");
  claims.claim(`${typeName}.${name}`, subject);
  claims.claim(`${typeName}OrderBy.${inCase("SCREAMING_SNAKE_CASE", name)}_ASC`, subject);
  const isArray = dimensions === 1;
  // An outer join in a view gives nulls, whatever a domain says.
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
      // Or else no plain index would serve an order.
      ...(leaf.isCollatable && !isArray && { ownCollation: true }),
    },
  };
}
