// The flags and help text that several commands share.
import { Option } from "commander";

export function example(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeatable`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

export function format(description: string, choices: readonly string[], defaultFormat: string): Option {
  return new Option("--format <format>", description).choices(choices).default(defaultFormat);
}

export const config = new Option("-c, --config <file>", "the config file (default: the nearest gqlx.config.json)");
export const allow = repeatable("--allow <name>", "accept this breaking change, such as User.name");
