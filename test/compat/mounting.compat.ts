import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { post } from "../support/example.js";
import { mount, servers } from "./support/mounted.js";

const headers = { "content-type": "application/json" };

/** Sends a body that never ends. A response arrives only if the server does not wait for the rest of the body. */
async function answerToUnfinished(url: string, start: string, more = {}) {
  const sending = request(url, {
    method: "POST",
    headers: { ...headers, ...more },
    signal: AbortSignal.timeout(60_000),
  });
  sending.write(start);
  const [response] = await once(sending, "response");
  const body = await json(response);
  sending.destroy();
  return body;
}

test("the page has each server", () => {
  expect(servers).toEqual(["node", "express", "fastify", "hono", "yoga"]);
});

test.each(servers)("mounted with %s", async (name) => {
  const origin = await mount(name);
  const add = (body: string) => fetch(`${origin}/api/notes`, { method: "POST", headers, body });
  const listeners = async () => (await fetch(`${origin}/api/listeners`)).json();

  const added = await add('{ "text": "naïve ☂" }');
  expect([added.status, await added.json()]).toEqual([201, { text: "naïve ☂" }]);
  expect(await (await add("{")).json()).toMatchObject({ status: 400, detail: "The body is not valid JSON." });

  const tooLarge = { status: 413, detail: "The body is larger than 1048576 bytes." };
  expect(await answerToUnfinished(`${origin}/api/notes`, "{", { "content-length": 2 ** 30 })).toMatchObject(tooLarge);
  expect(await answerToUnfinished(`${origin}/api/notes`, " ".repeat(2 ** 20 + 1))).toMatchObject(tooLarge);

  const client = new AbortController();
  const stream = await fetch(`${origin}/api/events`, { signal: client.signal });
  expect(await listeners()).toBe(1);
  await add('{ "text": "first" }');
  let received = "";
  for await (const text of stream.body.pipeThrough(new TextDecoderStream()).values({ preventCancel: true })) {
    received += text;
    if (received.endsWith("}\n\n")) break;
  }
  expect(received).toContain('event: Note\ndata: {"text":"first"}\n\n');
  client.abort();
  await expect.poll(listeners, { timeout: 30_000 }).toBe(0);

  expect((await fetch(`${origin}/api/docs`)).status).toBe(200);
  if (name === "yoga")
    expect(await (await post(`${origin}/graphql`, "{ listeners }")).json()).toEqual({ data: { listeners: 0 } });
});
