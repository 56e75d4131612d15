import { dirname, join } from "node:path";
import { type Composition, pathForAudience } from "../../../model/composition.js";
import { JSON_HEADER } from "../../../project/files/generated-header.js";
import { compareText, getOrCreate } from "../../../util/collections.js";
import { upperFirst } from "../../../util/letter-case.js";
import { routesOf } from "../model.js";
import { DetailSchemas } from "./detail-schemas.js";
import type { Json } from "./json.js";
import { operationOf } from "./operation.js";
import { SchemaWriter } from "./schema-writer.js";
import { guardsOf, securitySchemesOf } from "./security.js";

function pathsOf(composition: Composition, schemas: SchemaWriter, details: DetailSchemas): Json {
  const paths = new Map<string, Record<string, Json>>();
  const names = new Set<string>();
  for (const route of routesOf(composition)) {
    // Two root types may have fields with the same name, but an operation id must be unique.
    let id = route.field.name;
    while (names.has(upperFirst(id))) id = `${route.operation}${upperFirst(id)}`;
    const name = upperFirst(id);
    names.add(name);
    const context = { composition, schemas, details, route, name, guards: guardsOf(composition, route) };
    getOrCreate(paths, route.path, () => ({}))[route.method.toLowerCase()] = operationOf(context, id);
  }
  return Object.fromEntries(paths);
}

/** Lists only the tags that these routes use, so that one audience does not learn the tags of another. */
function tagsOf(composition: Composition): Json {
  const { tags: descriptions = {}, tagGroups } = composition.project.config.openapi ?? {};
  const used = [...new Set(routesOf(composition).flatMap(({ tags }) => tags))].sort(compareText);
  // Viewers hide a tag that is in no group.
  const others = used.filter((tag) => !tagGroups?.some(({ tags }) => tags.includes(tag)));
  const groups =
    tagGroups &&
    [...tagGroups, { name: "Other", tags: others }]
      .map(({ name, tags }) => ({ name, tags: tags.filter((tag) => used.includes(tag)) }))
      .filter(({ tags }) => tags.length > 0);
  return {
    tags: used.map((name) => ({
      name,
      description: Object.hasOwn(descriptions, name) ? descriptions[name] : undefined,
    })),
    "x-tagGroups": groups,
  };
}

/** The OpenAPI 3.1 document for the whole schema, or for one audience's schema. */
export function openApiOf(composition: Composition, whole: Composition): Json {
  const { title = "API", version = "1.0.0", description, servers } = composition.project.config.openapi ?? {};
  const schemas = new SchemaWriter(composition);
  const paths = pathsOf(composition, schemas, new DetailSchemas(whole, composition, schemas));
  return {
    openapi: "3.1.0",
    info: { title, version, description: description ?? composition.schemaBlock?.description },
    servers,
    ...tagsOf(composition),
    paths,
    components: { schemas: schemas.components(), securitySchemes: securitySchemesOf(composition) },
  };
}

export function openApiFile({ project, audience }: Composition, document: Json): { path: string; bytes: Buffer } {
  return {
    path: pathForAudience(join(dirname(project.config.schema), "openapi.json"), audience),
    bytes: Buffer.from(`${JSON.stringify({ ...JSON_HEADER, ...document }, null, 2)}\n`),
  };
}
