export const postgresUrl = process.env.GQLX_TEST_POSTGRES_URL;
export const redisUrl = process.env.GQLX_TEST_REDIS_URL;

/** Vitest's global set-up. The returned function runs after the tests, so that the notice is printed last. */
export function setup() {
  const missing = [
    ...(postgresUrl ? [] : ["a PostgreSQL server (GQLX_TEST_POSTGRES_URL is not set)"]),
    ...(redisUrl ? [] : ["a Redis server (GQLX_TEST_REDIS_URL is not set)"]),
  ];
  return () => {
    if (missing.length === 0) return;
    for (const server of missing) console.log(`Skipped the tests that need ${server}.`);
    console.log("To run them against throwaway servers: .ci/services npm test");
  };
}
