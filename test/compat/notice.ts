/** A global set-up of `npm test`, which leaves this folder out. What it returns runs after the tests. */
export function setup() {
  return () => {
    console.log(
      "Skipped the tests with other versions of Node, graphql and TypeScript, pnpm, Turborepo, web servers and Scalar.",
    );
    console.log("To install those and run them: .ci/compat");
  };
}
