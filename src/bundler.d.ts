// The constants and module types that scripts/build.js supplies when it bundles.

declare const GQLX_VERSION: string;
/** A hash that changes whenever the compiler's code or one of its libraries changes. */
declare const GQLX_CODE_HASH: string;

declare module "*.graphql" {
  const text: string;
  export default text;
}
