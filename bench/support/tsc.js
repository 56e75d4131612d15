import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The project's own TypeScript, unless GQLX_TEST_TSC names another's entry script. */
const compiler =
  process.env.GQLX_TEST_TSC ?? fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

export const compilerOptions = { strict: true, skipLibCheck: true, module: "nodenext", target: "es2022", types: [] };

/** Times one run of tsc, and throws if it finds an error. */
export function timeTsc(args, cwd) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [compiler, ...args], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`tsc ${args.join(" ")} failed:\n${stdout.slice(0, 2000)}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}
