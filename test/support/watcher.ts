import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { checkout, type createProject } from "./project.js";

export function eventually(check: () => unknown) {
  return vi.waitFor(check, { timeout: 30_000, interval: 10 });
}

/** Starts `gqlx build --watch`, or another `command` with that flag. The process is killed when the test ends. */
export function startWatcher(
  project: ReturnType<typeof createProject>,
  args: string[] = [],
  { cwd = ".", env = {}, command = "build" } = {},
) {
  const child = spawn(process.execPath, [join(checkout, "bin/gqlx.js"), command, "--watch", ...args], {
    cwd: project.path(cwd),
    env: { PATH: process.env.PATH, ...env },
  });
  const closed = once(child, "close");
  const watcher = {
    output: "",
    prints: (text: string) => eventually(() => expect(watcher.output).toContain(text)),

    /** Makes the change, and waits until the watcher prints this text again. */
    async after(change: () => unknown, text = "Built") {
      const start = watcher.output.length;
      change();
      await eventually(() => expect(watcher.output.slice(start)).toContain(text));
    },

    async stop() {
      child.kill("SIGINT");
      const [status] = await closed;
      return status;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => {
      watcher.output += text;
    });
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
  });
  return watcher;
}
