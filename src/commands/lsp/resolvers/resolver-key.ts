import type { Name } from "../syntax/name.js";

/** A type, a field or an enum value as a resolver map names it. */
export interface ResolverKey extends Name {
  /** `{ me }` is a shorthand and `export { me }` an export: both also refer to a variable. */
  readonly form: "plain" | "shorthand" | "export";
  /** Set for the export of a file such as `resolvers/Query/me.ts`, which must have the file's name. */
  readonly namesFile?: boolean;
  /** Set if the rest of that file uses the export. */
  readonly isUsedAsVariable?: boolean;
  /** Set for a name in a TypeScript type, as in `Resolvers["Query"]`. */
  readonly isInType?: boolean;
}
