import { basename, dirname, extname, join } from "node:path";

/** `schema.graphql` for the audience `staff` is `schema.staff.graphql`. */
export function pathForAudience(path: string, audience: string | undefined): string {
  const extension = extname(path);
  return audience === undefined ? path : join(dirname(path), `${basename(path, extension)}.${audience}${extension}`);
}
