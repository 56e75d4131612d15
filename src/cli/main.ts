import { realpathSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { describeSystemError } from "../diagnostics/system-errors.js";
import { addEverydayCommands } from "./program/everyday.js";
import { addInspectionCommands } from "./program/inspection.js";
import { addSetUpCommands } from "./program/set-up.js";
import { handleOutputErrors } from "./terminal.js";

const USAGE_STATUS = 2;
const BUG_STATUS = 70;

const program = new Command("gqlx")
  .description("Compose one GraphQL schema from many modules, and type each module's resolvers.")
  .version(GQLX_VERSION)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

// Each command's code is imported only when the command runs, to keep startup fast.
addEverydayCommands(program);
addSetUpCommands(program);
addInspectionCommands(program);
program.helpCommand("help [command]", "show the flags and examples of a command");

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
