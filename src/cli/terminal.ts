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

/** Users' text must not move the cursor or change the colour. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

/** Node takes a short write to a file for a whole one, so a full disk would cut the output off unnoticed. */
function writeWhole(stream: NodeJS.WriteStream & { fd: number }): void {
  stream._write = (chunk: Buffer, _encoding, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** `gqlx … | head` closes the pipe early, which is nobody's mistake. Any other lost output is a failure. */
export function guardOutput(): void {
  if (fstatSync(process.stdout.fd).isFile()) writeWhole(process.stdout);
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      if (hasFailed || systemCodeOf(error) === "EPIPE") return;
      hasFailed = true;
      if (stream === process.stdout)
        process.stderr.write(`The output cannot be written: ${describeSystemError(error)}.\n`);
      // The command may still set a status of its own.
      process.once("exit", () => {
        process.exitCode ||= 1;
      });
    });
  }
}
