import type { Command } from "commander";
import { FORMATS } from "../reporters/formats.js";
import { allow, config, example, format, repeatable } from "./options.js";

export function addEverydayCommands(program: Command): void {
  program.commandsGroup("Everyday commands:");

  program
    .command("build")
    .description("compose the schema and write the generated files")
    .addOption(config)
    .addOption(format("how to print problems", FORMATS, "pretty"))
    .option("-q, --quiet", "print only problems")
    .option("--no-cache", "do not read or write the cache")
    .option("-w, --watch", "rebuild on every change, until Ctrl+C")
    .option("--fix", "first add the missing dependencies and exports to each package.json")
    .option(
      "--renumber <errors...>",
      "give these errors new numbers, when a merge has left two errors with the same number",
    )
    .addHelpText(
      "after",
      example("gqlx build", "gqlx build --watch", "gqlx build --config api/gqlx.config.json --format json"),
    )
    .action(async (flags) => {
      if (flags.fix) process.exitCode = await (await import("../fix.js")).fixCommand(flags);
      if (process.exitCode) return;
      if (flags.watch) await (await import("../watch.js")).watchCommand(flags);
      else process.exitCode = await (await import("../build.js")).buildCommand(flags);
    });

  program
    .command("check")
    .description("fail on schema errors and on outdated generated files; changes nothing")
    .addOption(config)
    .addOption(format("how to print problems", FORMATS, "pretty"))
    .option("-q, --quiet", "print only problems")
    .option("--no-cache", "do not read or write the cache")
    .option("--staged", "check the files staged in git instead of the working tree")
    .option(
      "--against <ref>",
      "also fail on breaking changes since the merge base with a git ref, or compared with a schema file",
    )
    .addOption(allow)
    .addOption(
      repeatable(
        "--operations <glob>",
        "validate these client operations, and list those that each breaking change affects",
      ),
    )
    .option(
      "--audience <name>",
      "use this audience's schema for --against and --operations, instead of the whole schema",
    )
    .addHelpText("after", example("gqlx check", "gqlx check --against origin/main --operations 'web/**/*.graphql'"))
    .action(async (flags) => {
      process.exitCode = await (await import("../check.js")).checkCommand(flags);
    });

  program
    .command("scaffold")
    .description("build, then add a stub for each required resolver that is missing; your code stays as it is")
    .addOption(config)
    .addOption(format("how to print problems", ["pretty", "json"], "pretty"))
    .option("--dry-run", "show the change as a diff, and write nothing")
    .addHelpText("after", example("gqlx scaffold", "gqlx scaffold --dry-run"))
    .action(async (flags) => {
      process.exitCode = (await import("../scaffold.js")).scaffoldCommand(flags);
    });
}
