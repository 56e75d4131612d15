import { type Command, Option } from "commander";
import { config, example, repeatable } from "./options.js";

export function addSetUpCommands(program: Command): void {
  program.commandsGroup("Set-up commands:");

  program
    .command("init")
    .description(
      "start a new project here, or write the config for an existing one that has SDL or uses GraphQL Codegen",
    )
    .option(
      "--editor",
      "also write graphql.config.yml, so that editors know gqlx's directives (default: ask in a terminal)",
    )
    .option("--no-editor", "do not write graphql.config.yml, and do not ask")
    .option(
      "--workspace",
      "start the new project as a workspace, with a package for each module and one for the server",
    )
    .addHelpText("after", example("gqlx init", "gqlx init --workspace", "gqlx init --editor"))
    .action(async (flags) => {
      process.exitCode = await (await import("../init.js")).initCommand(flags);
    });

  program
    .command("migrate")
    .description("move from GraphQL Codegen: gqlx writes the same files, so your source files stay as they are")
    .option("--dry-run", "show the change as a diff, and write nothing")
    .option("--no-typecheck", "do not run tsc before and after the change")
    .addOption(
      new Option(
        "--from <file>",
        "Codegen's config file (default: the one that a script names, or the nearest)",
      ).conflicts("finish"),
    )
    .option("--finish [modules...]", "change these modules, or all of them, from Codegen's types to gqlx's own")
    .option("-c, --config <file>", "with --finish: the config file (default: the nearest gqlx.config.json)")
    .addHelpText("after", example("gqlx migrate --dry-run", "gqlx migrate", "gqlx migrate --finish users"))
    .action(async (flags) => {
      process.exitCode = await (await import("../migrate.js")).migrateCommand(flags);
    });

  program
    .command("postgres")
    .description("generate a module's SDL and resolvers from the tables and views of a PostgreSQL database")
    .argument(
      "<module>",
      'a folder that "modules" in the config matches, or a name: with modules/*, db means modules/db',
    )
    .addOption(config)
    .option(
      "--url <url>",
      "postgres://…, or pglite: followed by a path to SQL files or a data folder (default: DATABASE_URL)",
    )
    .addOption(repeatable("--schema <name>", "the database schema to read (default: public)"))
    .option(
      "--prefix <Name>",
      "add a prefix to the generated names (CrmUser, allCrmUsers), so that they do not conflict with another module's",
    )
    .option(
      "--tags <file>",
      'a JSON file with tags, for a database that you cannot alter: { "users.password": "@omit" }',
    )
    .addOption(
      new Option("--fresh", "use the names and types that a new module would get, which can break clients").conflicts(
        "watch",
      ),
    )
    .addOption(
      new Option("--check", "fail if the module does not match the database; writes nothing").conflicts("watch"),
    )
    .option("-w, --watch", "rewrite the module whenever the database's structure changes, until Ctrl+C")
    // Hide URLs, which may contain a password: commander would quote a mistyped `--uri=…` in full.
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
      process.exitCode = await (await import("../postgres.js")).postgresCommand(module, flags);
    });

  const hook = program
    .command("hook")
    .description("add the check to git's pre-commit hook, or remove it")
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
        process.exitCode = (await import("../hook.js")).hookCommand(action, flags);
      });
  }

  program
    .command("lsp")
    .description("run the language server on standard input and output; your editor starts it")
    .option("--stdio", "has no effect; some editors always pass it")
    .addHelpText("after", example("gqlx lsp"))
    .action(async () => {
      (await import("../../commands/lsp/run.js")).runLanguageServer();
    });
}
