import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { colorsFor } from "../terminal.js";

/** `config` is the value of `--config`. */
type Formatter = (diagnostics: readonly ReportedDiagnostic[], config?: string) => string;

/** Each formatter is loaded only when it is used. */
const FORMATTERS = {
  pretty: async () => {
    const { formatPretty } = await import("./pretty.js");
    return (diagnostics) => formatPretty(diagnostics, colorsFor(process.stderr));
  },
  json: async () => (await import("./json.js")).formatJson,
  github: async () => (await import("./github.js")).formatGithub,
  gitlab: async () => (await import("./gitlab.js")).formatGitlab,
  sarif: async () => (await import("./sarif.js")).formatSarif,
  markdown: async () => (await import("./markdown.js")).formatMarkdown,
} satisfies Record<string, () => Promise<Formatter>>;

export type Format = keyof typeof FORMATTERS;
export const FORMATS = Object.keys(FORMATTERS) as Format[];

/** `pretty` goes to standard error. Every other format goes to standard output, where nothing else is printed. */
export async function printDiagnostics(
  diagnostics: readonly ReportedDiagnostic[],
  format: Format,
  config?: string,
): Promise<void> {
  if (format === "pretty" && diagnostics.length === 0) return;
  const formatter: Formatter = await FORMATTERS[format]();
  (format === "pretty" ? process.stderr : process.stdout).write(formatter(diagnostics, config));
  if (format !== "github") await annotate(diagnostics, format);
}

/**
 * Under GitHub Actions, also prints the diagnostics as pull request annotations. The runner reads both streams, so they
 * go to the stream that the chosen format does not use.
 */
async function annotate(diagnostics: readonly ReportedDiagnostic[], format: Format): Promise<void> {
  if (process.env.GITHUB_ACTIONS !== "true" || diagnostics.length === 0) return;
  (format === "pretty" ? process.stdout : process.stderr).write((await FORMATTERS.github())(diagnostics));
}
