import { once } from "node:events";
import { Agent, createServer, request } from "node:http";
import { json } from "node:stream/consumers";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";
import { post } from "../support/example.js";
import { buildRoutes } from "../support/routes.js";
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

/** Posts over a connection that the agent keeps open if the server lets it. */
async function postKeepingAlive(url: string, agent: Agent, body: string) {
  const sending = request(url, { method: "POST", headers, agent }).end(body);
  const [response] = await once(sending, "response");
  await json(response);
  if (!sending.closed) await once(sending, "close");
  return { status: response.statusCode, connection: response.headers.connection, isReused: sending.reusedSocket };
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

  // The upload is larger than the sockets' buffers, so the client is still writing when the response comes.
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const answers = [];
  for (const text of ["a", "a".repeat(2 ** 24), "a"])
    answers.push(await postKeepingAlive(`${origin}/api/notes`, agent, JSON.stringify({ text })));
  expect(answers).toEqual([
    { status: 201, connection: "keep-alive", isReused: false },
    { status: 413, connection: "close", isReused: true },
    { status: 201, connection: "keep-alive", isReused: false },
  ]);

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

const listenerOf = (handle) => getRequestListener((request) => handle(request), { overrideGlobalObjects: false });

const WITH_PARSER = {
  express: async (handle) => createServer(express().use(express.json(), listenerOf(handle))),
  async fastify(handle) {
    const app = Fastify().all("/*", (request, reply) => listenerOf(handle)(request.raw, reply.hijack().raw));
    return (await app.ready()).server;
  },
  hono: async (handle) =>
    createServer(listenerOf(new Hono().all("*", (c) => c.req.json().then(() => handle(c.req.raw))).fetch)),
};

test.each(Object.keys(WITH_PARSER))("a body that %s has parsed is an error, not an empty body", async (name) => {
  const { serve } = await buildRoutes(
    'type Query { a: Int } type Mutation { add(text: String): Int @http(method: POST, path: "/notes") }',
  );
  const add = () => expect.fail("The resolver must not run.");
  const server = (await WITH_PARSER[name](serve({ Query: { a: () => 1 }, Mutation: { add } }).handle)).listen(
    0,
    "127.0.0.1",
  );
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const text = '{ "text": "a" }';
  for (const body of [text, new Blob([text]).stream()]) {
    const url = `http://127.0.0.1:${server.address().port}/notes`;
    const response = await fetch(url, { method: "POST", headers, body, duplex: "half" });
    expect((await response.json()).detail).toContain("was read before it reached the handler");
  }
});
