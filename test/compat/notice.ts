/** A global set-up for `npm test`, which skips this folder. The returned function runs after the tests. */
export function setup() {
  return () => {
    console.log(
      "Skipped the tests with other versions of Node, graphql and TypeScript, pnpm, test runners, Turborepo, web servers and Scalar.",
    );
    console.log("To install those and run them: .ci/compat");
  };
}
