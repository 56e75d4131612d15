import { realpathSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { describeSystemError } from "../diagnostics/system-errors.js";
import { FORMATS } from "./reporters/formats.js";
import { guardOutput } from "./terminal.js";

const USAGE_STATUS = 2;
const BUG_STATUS = 70;

const program = new Command("gqlx")
  .description("Compose one GraphQL schema from many modules, and type each module's resolvers.")
  .version(GQLX_VERSION)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

function example(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeatable`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

function format(description: string, choices: readonly string[], byDefault: string): Option {
  return new Option("--format <format>", description).choices(choices).default(byDefault);
}

const config = new Option("-c, --config <file>", "the config (default: the nearest gqlx.config.json)");
const allow = repeatable("--allow <name>", "accept this break, such as User.name");

// Each command's work is imported when it runs, so that no command pays for another.
program
  .command("init")
  .description("start a project here, or write the config for one that has SDL or uses GraphQL Codegen")
  .option("--editor", "also write graphql.config.yml, so that editors know the markers (a terminal asks)")
  .option("--no-editor", "do not write it, and do not ask")
  .addHelpText("after", example("gqlx init", "gqlx init --editor"))
  .action(async (flags) => {
    process.exitCode = await (await import("./init.js")).initCommand(flags);
  });

program
  .command("build")
  .description("compose the schema and write the generated files")
  .addOption(config)
  .addOption(format("how to print problems", FORMATS, "pretty"))
  .option("-q, --quiet", "print only problems")
  .option("--no-cache", "neither read nor write the cache")
  .option("-w, --watch", "build again on each change, until Ctrl+C")
  .option("--renumber <errors...>", "after a merge, give these errors a new number in place of one that they share")
  .addHelpText(
    "after",
    example("gqlx build", "gqlx build --watch", "gqlx build --config api/gqlx.config.json --format json"),
  )
  .action(async (flags) => {
    if (flags.watch) await (await import("./watch.js")).watchCommand(flags);
    else process.exitCode = await (await import("./build.js")).buildCommand(flags);
  });

program
  .command("check")
  .description("fail on schema errors and on generated files that are not current; changes nothing")
  .addOption(config)
  .addOption(format("how to print problems", FORMATS, "pretty"))
  .option("-q, --quiet", "print only problems")
  .option("--no-cache", "neither read nor write the cache")
  .option("--staged", "check what is in git's index, not the working tree")
  .option("--against <ref>", "also fail on breaking changes since the merge base with a ref, or since a schema file")
  .addOption(allow)
  .addOption(repeatable("--operations <glob>", "validate these client operations, and say which each break hits"))
  .addHelpText("after", example("gqlx check", "gqlx check --against origin/main --operations 'web/**/*.graphql'"))
  .action(async (flags) => {
    process.exitCode = await (await import("./check.js")).checkCommand(flags);
  });

program
  .command("diff")
  .description("list the schema's changes as breaking, dangerous or safe")
  .argument("<ref>", "a branch, a tag or a commit, whose merge base counts; or an SDL or introspection JSON file")
  .addOption(config)
  .addOption(format("how to print", ["pretty", "json", "markdown"], "pretty"))
  .addOption(allow)
  .addOption(repeatable("--operations <glob>", "say which of these client operations each break hits"))
  .addHelpText("after", example("gqlx diff origin/main", "gqlx diff published.graphql --format markdown"))
  .action(async (against, flags) => {
    process.exitCode = await (await import("./diff.js")).diffCommand({ ...flags, against });
  });

const hook = program
  .command("hook")
  .description("add the check to git's pre-commit hook, or take it out")
  .addHelpText("after", example("gqlx hook install"));
for (const [action, description] of [
  ["install", "run `gqlx check --staged` before each commit; keeps what the hook already does"],
  ["uninstall", "undo `gqlx hook install`"],
] as const) {
  hook
    .command(action)
    .description(description)
    .addOption(config)
    .addHelpText("after", example(`gqlx hook ${action}`))
    .action(async (flags) => {
      process.exitCode = (await import("./hook.js")).hookCommand(action, flags);
    });
}

program
  .command("scaffold")
  .description("build, then add a stub for each required resolver that is missing; your code stays as it is")
  .addOption(config)
  .addOption(format("how to print problems", ["pretty", "json"], "pretty"))
  .option("--dry-run", "show the change as a diff, and write nothing")
  .addHelpText("after", example("gqlx scaffold", "gqlx scaffold --dry-run"))
  .action(async (flags) => {
    process.exitCode = (await import("./scaffold.js")).scaffoldCommand(flags);
  });

program
  .command("explain")
  .description("say who owns a type or a field and whether it needs a resolver, or what an error or a rule means")
  .argument(
    "<name>",
    "a type, Type.field, an enum value, a @directive, a module, a route, an error's code or number, or a rule",
  )
  .addOption(config)
  .addHelpText("after", example("gqlx explain User.balance", "gqlx explain 1001", "gqlx explain duplicate-field"))
  .action(async (name, flags) => {
    process.exitCode = (await import("./explain.js")).explainCommand(name, flags);
  });

program
  .command("graph")
  .description("print which module uses or extends which, with cycles marked")
  .addOption(config)
  .addOption(format("the notation", ["mermaid", "dot", "json"], "mermaid"))
  .addHelpText("after", example("gqlx graph", "gqlx graph --format dot | dot -Tsvg > modules.svg"))
  .action(async (flags) => {
    process.exitCode = (await import("./print.js")).graphCommand(flags);
  });

program
  .command("print")
  .description("print the composed schema; writes no file")
  .addOption(config)
  .option("--audience <name>", "print this audience's schema in place of the whole")
  .option("--introspection", "print the result of an introspection query, as JSON, in place of SDL")
  .addHelpText("after", example("gqlx print | less", "gqlx print --introspection > schema.json"))
  .action(async (flags) => {
    process.exitCode = (await import("./print.js")).printCommand(flags);
  });

program
  .command("docs")
  .description("write the API's reference as one HTML page that works offline")
  .addOption(config)
  .option("-o, --out <path>", "an HTML file, or a folder for index.html (default: reference.html beside the config)")
  .option("--audience <name>", "show only this audience's schema (default file: reference.<name>.html)")
  .option("--title <text>", 'the title of the page (default: "API reference")')
  .addHelpText("after", example("gqlx docs", 'gqlx docs --out public/ --title "Shop API"'))
  .action(async (flags) => {
    process.exitCode = (await import("./docs.js")).docsCommand(flags);
  });

program
  .command("postgres")
  .description("write a module, SDL and resolvers, from the tables and views of a PostgreSQL database")
  .argument("<module>", 'a folder, or a name for which the config\'s "modules" has a place')
  .addOption(config)
  .option("--url <url>", "postgres://…, or pglite: and a path to SQL files or a data folder (default: DATABASE_URL)")
  .addOption(repeatable("--schema <name>", "the schema to read (default: public)"))
  .option("--prefix <Name>", "put this before the names of types, to keep two databases apart")
  .addOption(new Option("--check", "fail if the module does not match the database; writes nothing").conflicts("watch"))
  .option("-w, --watch", "write again whenever the structure changes, until Ctrl+C")
  // A mistyped `--uri=…` is quoted in full.
  .configureOutput({ outputError: (text, write) => write(text.replace(/\w+:\/\/.*/g, "…")) })
  .addHelpText(
    "after",
    example(
      "gqlx postgres db",
      "gqlx postgres db --url pglite:migrations --check",
      "gqlx postgres src/crm --schema crm",
    ),
  )
  .action(async (module, flags) => {
    process.exitCode = await (await import("./postgres.js")).postgresCommand(module, flags);
  });

program.hook("preAction", () => {
  try {
    realpathSync.native(process.cwd());
  } catch (error) {
    process.stderr.write(`The current folder cannot be used: ${describeSystemError(error)}. Change to another one.\n`);
    throw new CommanderError(USAGE_STATUS, "gqlx.cwd", "");
  }
});

guardOutput();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_STATUS;
  } else {
    console.error("gqlx stopped on a fault of its own. Please report it with the text below.\n", error);
    process.exitCode = BUG_STATUS;
  }
});
