// What scripts/build.js supplies.

declare const GQLX_VERSION: string;

declare module "*.graphql" {
  const text: string;
  export default text;
}
