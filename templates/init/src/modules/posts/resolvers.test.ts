import assert from "node:assert/strict";
import { test } from "node:test";
import { createTestSchema } from "gqlx/testing";
import { graphql } from "graphql";
import { resolvers as posts } from "./resolvers.js";

test("a user has the posts that they wrote", async () => {
  // Only this module's resolvers run. The users module is mocked, and its user has the id given here.
  const schema = await createTestSchema({ resolvers: { posts }, values: { User: () => ({ id: "1" }) } });
  const result = await graphql({ schema, source: "{ me { posts { title } } }" });
  assert.deepEqual(JSON.parse(JSON.stringify(result)), { data: { me: { posts: [{ title: "Hello, world" }] } } });
});
