import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const services = fileURLToPath(new URL("../../.ci/services", import.meta.url));

/** Calls `work` with the URL of a new server, which stops when `work` or this process ends. */
export async function withPostgres(work) {
  const script = 'echo "$GQLX_TEST_POSTGRES_URL"; cat';
  const child = spawn(services, ["sh", "-c", script], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(child, "close");
  try {
    for await (const line of createInterface(child.stdout)) if (line.startsWith("postgres://")) return await work(line);
    throw new Error(".ci/services could not start PostgreSQL.");
  } finally {
    child.stdin.end();
    child.stdout.resume();
    await ended;
  }
}
