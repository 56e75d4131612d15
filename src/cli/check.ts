import { exitStatusOf } from "../diagnostics/problems.js";
import { runCheck } from "../tasks/check.js";
import { tuneEngineFor } from "./engine.js";
import { formatJson } from "./reporters/json.js";
import { formatPretty } from "./reporters/pretty.js";
import { colorsFor } from "./terminal.js";

interface CheckFlags {
  readonly config?: string;
  readonly staged?: boolean;
  readonly format: "pretty" | "json";
}

export async function checkCommand({ format, ...options }: CheckFlags): Promise<number> {
  const { problems } = await runCheck({ ...options, onRead: tuneEngineFor });
  if (format === "json") process.stdout.write(formatJson(problems));
  else process.stderr.write(formatPretty(problems, colorsFor(process.stderr)));
  return exitStatusOf(problems);
}
