import picocolors from "picocolors";
import { systemCodeOf } from "../diagnostics/wording.js";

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

/** `gqlx … | head` closes the pipe early, which is nobody's mistake. */
export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      if (systemCodeOf(error) !== "EPIPE") process.exitCode = 1;
    });
  }
}
