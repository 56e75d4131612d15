import type { Command } from "commander";
import { allow, config, example, format, repeatable } from "./options.js";

export function addInspectionCommands(program: Command): void {
  program.commandsGroup("Inspection commands:");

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
      process.exitCode = await (await import("../diff.js")).diffCommand({ ...flags, against });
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
      process.exitCode = (await import("../explain.js")).explainCommand(name, flags);
    });

  program
    .command("graph")
    .description("print which modules use or extend each other's types, and mark cycles")
    .addOption(config)
    .addOption(format("how to print the graph", ["mermaid", "dot", "json"], "mermaid"))
    .addHelpText("after", example("gqlx graph", "gqlx graph --format dot | dot -Tsvg > modules.svg"))
    .action(async (flags) => {
      process.exitCode = (await import("../print.js")).graphCommand(flags);
    });

  program
    .command("print")
    .description("print the composed schema; writes no file")
    .addOption(config)
    .option("--audience <name>", "print this audience's schema instead of the whole schema")
    .option("--introspection", "print the result of an introspection query, as JSON, instead of SDL")
    .addHelpText("after", example("gqlx print | less", "gqlx print --introspection > schema.json"))
    .action(async (flags) => {
      process.exitCode = (await import("../print.js")).printCommand(flags);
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
      process.exitCode = (await import("../docs.js")).docsCommand(flags);
    });
}
