// Finds the Codegen commands in the scripts of a package.json, and puts gqlx's in their place.
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { quoted } from "../../diagnostics/wording.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { relativePath } from "../../util/paths.js";
import { recordOf } from "../init/codegen/read.js";
import { setJsonValue } from "./json-edits.js";
import type { PendingEdits } from "./pending-edits.js";

interface CodegenCommand {
  /** Where the whole command starts, with its variables and any program that wraps Codegen. */
  readonly start: number;
  /** Where Codegen's own part starts. The variables before it count as its own if no other program stands between. */
  readonly ownStart: number;
  readonly end: number;
  readonly config: string | undefined;
  readonly flags: readonly string[];
}

const VARIABLES = String.raw`(?:\w+=(?:'[^']*'|"[^"]*"|[^\s"']*)\s+)*`;
const RUNNER = String.raw`(?:(?:npx|bunx|yarn|pnpm(?:\s+exec)?)\s+)?`;
const COMMAND = new RegExp(
  String.raw`(?<![^\s;&|("'])(${VARIABLES})(${RUNNER})(graphql-codegen(?:-esm|-cjs)?|graphql-code-generator|gql-gen)(?![^\s;&|)"'])((?:[ \t]+[^\s;&|)"'>]+)*)`,
  "g",
);

export function scriptsOf(manifestText: string | undefined): Map<string, string> {
  const entries = Object.entries(recordOf(recordOf(parse(manifestText ?? "")).scripts));
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
}

export function codegenCommandsIn(script: string, scripts: ReadonlyMap<string, string>): CodegenCommand[] {
  return [...script.matchAll(COMMAND)].flatMap(
    ({ 0: text, 1: variables = "", 2: runner = "", 3: name = "", 4: rest = "", index }) => {
      const before = script.slice(0, index);
      const runsOtherScript =
        /\brun(-[ps])?\s+$/.test(before) || (scripts.has(name) && /^(yarn|pnpm)\s+$/.test(runner));
      if (runsOtherScript) return [];
      // Text in closed quotes belongs to the command, and an open quote starts one.
      const masked = before.replace(/"[^"]*"|'[^']*'/g, (inQuotes) => "_".repeat(inQuotes.length));
      const start = masked.length - (/[^;&|("']*$/.exec(masked)?.[0].trimStart().length ?? 0);
      const flags = rest.trim().split(/[\s=]+/);
      const config = flags.find((_, position) => /^(-c|--config)$/.test(flags[position - 1] ?? ""));
      return {
        start,
        ownStart: start === index ? index : index + variables.length,
        end: index + text.length,
        config,
        flags,
      };
    },
  );
}

interface Swap {
  /** Where Codegen runs, and where its config is. */
  readonly root: string;
  readonly codegenConfig: string;
  /** False if a Codegen command without `--config` would read another file. */
  readonly isDefaultConfig: boolean;
  readonly gqlxConfigs: readonly string[];
  readonly keepsCodegen: boolean;
}

/** Returns the lines to tell the user. */
export function swapScripts(
  edits: PendingEdits,
  { root, codegenConfig, isDefaultConfig, gqlxConfigs, keepsCodegen }: Swap,
): string[] {
  const manifest = join(root, "package.json");
  const scripts = scriptsOf(edits.textOf(manifest));
  const gqlx = (command: string): string =>
    gqlxConfigs
      .map((path) => relativePath(root, dirname(path)))
      .map(
        (folder) =>
          `gqlx ${command}${folder && ` -c ${/^[\w./@-]+$/.test(folder) ? `${folder}/${CONFIG_NAME}` : quoted(folder)}`}`,
      )
      .join(" && ");
  const notes: string[] = [];
  let isSwapped = false;
  for (const [name, script] of scripts) {
    const commands = codegenCommandsIn(script, scripts).filter(({ config }) =>
      config === undefined ? isDefaultConfig : resolve(root, config) === codegenConfig,
    );
    let swapped = script;
    for (const { start, ownStart, end, flags } of commands.toReversed()) {
      const isWatching = flags.includes("--watch") || flags.includes("-w");
      const canWatch = isWatching && !keepsCodegen && gqlxConfigs.length === 1;
      const command = gqlx(flags.includes("--check") ? "check" : canWatch ? "build --watch" : "build");
      swapped = keepsCodegen
        ? `${swapped.slice(0, start)}${command} && ${swapped.slice(start)}`
        : swapped.slice(0, ownStart) + command + swapped.slice(end);
      if (isWatching && !canWatch)
        notes.push(
          `The script ${quoted(name)} builds with gqlx only once. To rebuild on every change, run \`${gqlx("build --watch").replaceAll(" && ", "` and `")}\` beside it.`,
        );
    }
    if (swapped !== script) setJsonValue(edits, manifest, ["scripts", name], swapped);
    isSwapped ||= swapped !== script;
  }
  return isSwapped
    ? notes
    : [
        `No script in package.json runs Codegen. Wherever you run it, run \`${gqlx("build")}\`${keepsCodegen ? " too" : " instead"}.`,
      ];
}
