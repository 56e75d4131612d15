import { type GraphQLSchema, graphql } from "graphql";
import type { createProject } from "./project.js";

/** Builds, and loads the generated `createSchema` into this process. Nothing checks its types. */
export async function loadSchema(project: ReturnType<typeof createProject>) {
  await project.schema();
  return (await import(project.path("generated/schema.ts"))).createSchema;
}

/** Each error of a result as `path code`, or else its data. */
export function outcomeOf({ data, errors }: { data?; errors? }) {
  return errors?.map(({ path = [], extensions }) => `${path.join(".")} ${extensions?.code}`) ?? data;
}

export async function ask(schema: GraphQLSchema, source: string, contextValue?: unknown) {
  return outcomeOf(await graphql({ schema, source, contextValue }));
}
