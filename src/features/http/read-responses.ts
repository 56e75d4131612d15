// Reads what the SDL and the config say about a route's responses: their status, message and descriptions.
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { intArgument, stringArgument } from "../../model/elements.js";
import type { DirectiveUse, Field, Operation } from "../../model/schema.js";
import { hasNoBody } from "../../runtime/http/protocol.js";
import { sendsErrorsAs200 } from "./model.js";
import { type RouteDescription, readDescription } from "./read-description.js";

export function readStatus(operation: Operation, use: DirectiveUse, diagnostics: Diagnostics): number {
  const status = intArgument(use, "status");
  if (!status || status.value === 200) return 200;
  const report = (message: string, hint: string): void =>
    diagnostics.error("route", { message, at: status.span, hint });
  if (status.value < 200 || status.value > 299)
    report(
      `${status.value} is not a success status.`,
      "Use a status from 200 to 299. Set an error's status with @error.",
    );
  else if (operation === "subscription")
    report("A subscription's route is an event stream, so its status must be 200.", "Remove `status`.");
  return status.value;
}

export function readMessage(
  { project: { config } }: Composition,
  use: DirectiveUse,
  status: number,
  diagnostics: Diagnostics,
): string | undefined {
  const written = stringArgument(use, "message");
  if (!written || (config.errorFormat === "numeric" && !hasNoBody(status))) return written?.value;
  const [reason, remedy] = hasNoBody(status)
    ? [`a response with the status ${status} has no body`, "change `status`"]
    : [
        `the format ${quoted(config.errorFormat)} has no success message`,
        'set "errorFormat" to "numeric" in the config',
      ];
  diagnostics.warn("route", {
    message: `This message is never sent, because ${reason}.`,
    at: written.span,
    hint: `Remove \`message\`, or ${remedy}.`,
  });
  return undefined;
}

export function readResponseTexts(field: Field, status: number, diagnostics: Diagnostics): RouteDescription {
  const description = readDescription(field.description);
  const other = [...description.responses.keys()].find((listed) => /^2\d\d$/.test(listed));
  if (other && !description.responses.has(String(status))) {
    diagnostics.warn("route", {
      message: `The description of ${quoted(field.name)} lists the response ${other}, but its route succeeds with ${status}.`,
      at: field.span,
      hint: `List ${status} instead, or set \`status: ${other}\` in @http.`,
    });
  }
  return description;
}

export function checkErrorsAs200({ project: { config } }: Composition, diagnostics: Diagnostics): void {
  if (!config.errorsAs200 || sendsErrorsAs200(config)) return;
  diagnostics.error("invalid-config", {
    message: `"errorsAs200" needs the format "numeric", but "errorFormat" is ${quoted(config.errorFormat)}.`,
    at: config.file.valueAt(["errorsAs200"]),
    hint: 'Set "errorFormat" to "numeric", or remove "errorsAs200".',
  });
}
