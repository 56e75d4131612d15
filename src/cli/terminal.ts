import { fstatSync, writeFileSync } from "node:fs";
import picocolors from "picocolors";
import { describeSystemError, systemCodeOf } from "../diagnostics/system-errors.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Colour only in a terminal, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR
    ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false"
    : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && isWanted);
}

/** Replaces control characters, so that text from the user's files cannot move the cursor or change the colour. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

/** Node treats a partial write to a file as complete, so a full disk would truncate the output without an error. */
function failOnPartialWrites(stream: NodeJS.WriteStream & { fd: number }): void {
  stream._write = (chunk: Buffer, _encoding, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** Makes the command fail if its output is lost. A pipe that closes early, as in `gqlx … | head`, is not a failure. */
export function handleOutputErrors(): void {
  if (fstatSync(process.stdout.fd).isFile()) failOnPartialWrites(process.stdout);
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      if (hasFailed || systemCodeOf(error) === "EPIPE") return;
      hasFailed = true;
      if (stream === process.stdout)
        process.stderr.write(`The output cannot be written: ${describeSystemError(error)}.\n`);
      // Wait until exit, because the command may still set its own exit status.
      process.once("exit", () => {
        process.exitCode ||= 1;
      });
    });
  }
}
