import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each compiler's entry script, by version. */
export const compilers = {
  5.9: pathOf("../node_modules/typescript-5/bin/tsc"),
  7: pathOf("../../node_modules/typescript/bin/tsc"),
};

export const compilerOptions = { strict: true, skipLibCheck: true, module: "nodenext", target: "es2022", types: [] };

/** Times one run of tsc, and throws if it finds an error. */
export function timeTsc(args, cwd, compiler = compilers[7]) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [compiler, ...args], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`tsc ${args.join(" ")} failed:\n${stdout.slice(0, 2000)}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}
