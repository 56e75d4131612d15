import { realpathSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { describeSystemError } from "../diagnostics/system-errors.js";
import { FORMATS } from "./reporters/formats.js";
import { handleOutputErrors } from "./terminal.js";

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

function format(description: string, choices: readonly string[], defaultFormat: string): Option {
  return new Option("--format <format>", description).choices(choices).default(defaultFormat);
}

const config = new Option("-c, --config <file>", "the config file (default: the nearest gqlx.config.json)");
const allow = repeatable("--allow <name>", "accept this breaking change, such as User.name");

// Each command's code is imported only when the command runs, to keep startup fast.
program
  .command("init")
  .description("start a new project here, or write the config for an existing one that has SDL or uses GraphQL Codegen")
  .option(
    "--editor",
    "also write graphql.config.yml, so that editors know gqlx's directives (default: ask in a terminal)",
  )
  .option("--no-editor", "do not write graphql.config.yml, and do not ask")
  .option("--workspace", "start the new project as a workspace, with a package for each module and one for the server")
  .addHelpText("after", example("gqlx init", "gqlx init --workspace", "gqlx init --editor"))
  .action(async (flags) => {
    process.exitCode = await (await import("./init.js")).initCommand(flags);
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
    process.exitCode = await (await import("./migrate.js")).migrateCommand(flags);
  });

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
    if (flags.fix) process.exitCode = await (await import("./fix.js")).fixCommand(flags);
    if (process.exitCode) return;
    if (flags.watch) await (await import("./watch.js")).watchCommand(flags);
    else process.exitCode = await (await import("./build.js")).buildCommand(flags);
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
  .option("--audience <name>", "use this audience's schema for --against and --operations, instead of the whole schema")
  .addHelpText("after", example("gqlx check", "gqlx check --against origin/main --operations 'web/**/*.graphql'"))
  .action(async (flags) => {
    process.exitCode = await (await import("./check.js")).checkCommand(flags);
  });

program
  .command("diff")
  .description("list the schema's changes as breaking, dangerous or safe")
  .argument(
    "<ref>",
    "a branch, tag or commit (gqlx compares with its merge base), or an SDL or introspection JSON file",
  )
  .addOption(config)
  .addOption(format("how to print the changes", ["pretty", "json", "markdown"], "pretty"))
  .addOption(allow)
  .addOption(repeatable("--operations <glob>", "list which of these client operations each breaking change affects"))
  .option("--audience <name>", "compare this audience's schema instead of the whole schema")
  .addHelpText("after", example("gqlx diff origin/main", "gqlx diff published.graphql --format markdown"))
  .action(async (against, flags) => {
    process.exitCode = await (await import("./diff.js")).diffCommand({ ...flags, against });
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
  .description(
    "say which module owns a type or a field and whether the field needs a resolver, or what an error or a rule means",
  )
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
  .description("print which modules use or extend each other's types, and mark cycles")
  .addOption(config)
  .addOption(format("how to print the graph", ["mermaid", "dot", "json"], "mermaid"))
  .addHelpText("after", example("gqlx graph", "gqlx graph --format dot | dot -Tsvg > modules.svg"))
  .action(async (flags) => {
    process.exitCode = (await import("./print.js")).graphCommand(flags);
  });

program
  .command("print")
  .description("print the composed schema; writes no file")
  .addOption(config)
  .option("--audience <name>", "print this audience's schema instead of the whole schema")
  .option("--introspection", "print the result of an introspection query, as JSON, instead of SDL")
  .addHelpText("after", example("gqlx print | less", "gqlx print --introspection > schema.json"))
  .action(async (flags) => {
    process.exitCode = (await import("./print.js")).printCommand(flags);
  });

program
  .command("docs")
  .description("write your API's documentation as one HTML page that works offline")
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
  .description("generate a module's SDL and resolvers from the tables and views of a PostgreSQL database")
  .argument("<module>", 'a folder that "modules" in the config matches, or a name: with modules/*, db means modules/db')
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
  .option("--tags <file>", 'a JSON file with tags, for a database that you cannot alter: { "users.password": "@omit" }')
  .addOption(
    new Option("--fresh", "use the names and types that a new module would get, which can break clients").conflicts(
      "watch",
    ),
  )
  .addOption(new Option("--check", "fail if the module does not match the database; writes nothing").conflicts("watch"))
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
    process.exitCode = await (await import("./postgres.js")).postgresCommand(module, flags);
  });

program
  .command("lsp")
  .description("run the language server on standard input and output; your editor starts it")
  .option("--stdio", "has no effect; some editors always pass it")
  .addHelpText("after", example("gqlx lsp"))
  .action(async () => {
    (await import("../commands/lsp/run.js")).runLanguageServer();
  });

program.hook("preAction", () => {
  try {
    realpathSync.native(process.cwd());
  } catch (error) {
    process.stderr.write(`The current folder cannot be used: ${describeSystemError(error)}. Change to another one.\n`);
    throw new CommanderError(USAGE_STATUS, "gqlx.cwd", "");
  }
});

handleOutputErrors();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_STATUS;
  } else {
    console.error("gqlx crashed, which is a bug. Please report it with the text below.\n", error);
    process.exitCode = BUG_STATUS;
  }
});
