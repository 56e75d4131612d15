// What scripts/build.js supplies.

declare const GQLX_VERSION: string;
/** Changes with any of the compiler's code or libraries. */
declare const GQLX_CODE_HASH: string;

declare module "*.graphql" {
  const text: string;
  export default text;
}
