import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { parameterIn } from "../../runtime/http/protocol.js";
import { sourceOfString } from "./source-of-string.js";

const INVALID_PATH_CHARACTER = /[^\p{L}\p{N}\p{M}_.~!$&'()+,;=:@-]/u;

function segmentError(segment: string): [message: string, hint: string] | undefined {
  if (/^\.{0,2}$/.test(segment))
    return [`A path cannot have ${segment ? `the segment ${quoted(segment)}` : "an empty segment"}.`, "Remove it."];
  if (segment.startsWith(":")) return ["A path parameter must be written in braces.", `Write {${segment.slice(1)}}.`];
  const [character] = INVALID_PATH_CHARACTER.exec(segment) ?? [];
  if (character === undefined) return undefined;
  if (character === "{" || character === "}")
    return [
      "A path parameter must be a whole segment, with an argument's name in braces.",
      'Write a path such as "/users/{id}".',
    ];
  const hint =
    character === "?"
      ? "Remove the query string: arguments that are not in the path become parameters automatically."
      : "Remove it.";
  return [`A path cannot contain ${quoted(character)}.`, hint];
}

/** Validates a route's path. Returns the span of each parameter by name, or undefined if the path is malformed. */
export function readPath(
  path: { readonly value: string; readonly span: Span },
  diagnostics: Diagnostics,
): Map<string, Span> | undefined {
  const report = (at: Span, message: string, hint: string): undefined =>
    void diagnostics.error("route-path", { message, at, hint });
  const { value, span } = path;
  if (!value.startsWith("/")) return report(span, "A path must start with a slash.", `Write ${quoted(`/${value}`)}.`);
  const parameters = new Map<string, Span>();
  const source = sourceOfString(path);
  for (const { 1: segment = "", index } of value === "/" ? [] : value.matchAll(/\/([^/]*)/g)) {
    const at = { source, start: segment ? index + 1 : index, end: index + 1 + segment.length };
    const name = parameterIn(segment);
    const error = name === undefined ? segmentError(segment) : undefined;
    if (error) return report(at, ...error);
    if (name === undefined) continue;
    if (parameters.has(name))
      return report(at, `The path has {${name}} twice.`, "Use a different argument for each parameter.");
    parameters.set(name, at);
  }
  return parameters;
}
