import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { parameterIn } from "../../runtime/http/protocol.js";
import { textInside } from "./text-inside.js";

const NOT_IN_A_PATH = /[^\p{L}\p{N}\p{M}_.~!$&'()+,;=:@-]/u;

function faultIn(segment: string): [message: string, hint: string] | undefined {
  if (/^\.{0,2}$/.test(segment))
    return [`A path cannot have ${segment ? `the segment ${quoted(segment)}` : "an empty segment"}.`, "Remove it."];
  if (segment.startsWith(":")) return ["A path parameter stands in braces.", `Write {${segment.slice(1)}}.`];
  const [character] = NOT_IN_A_PATH.exec(segment) ?? [];
  if (character === undefined) return undefined;
  if (character === "{" || character === "}")
    return [
      "A path parameter is a whole segment: an argument's name in braces.",
      'Write a path such as "/users/{id}".',
    ];
  const hint = character === "?" ? "Remove the query string: the other arguments come from it anyway." : "Remove it.";
  return [`A path cannot hold ${quoted(character)}.`, hint];
}

/** The path's parameters with their places, or nothing if it is malformed. */
export function readPath(
  path: { readonly value: string; readonly span: Span },
  diagnostics: Diagnostics,
): Map<string, Span> | undefined {
  const refuse = (at: Span, message: string, hint: string): undefined =>
    void diagnostics.error("route-path", { message, at, hint });
  const { value, span } = path;
  if (!value.startsWith("/")) return refuse(span, "A path starts with a slash.", `Write ${quoted(`/${value}`)}.`);
  const parameters = new Map<string, Span>();
  const source = textInside(path);
  for (const { 1: segment = "", index } of value === "/" ? [] : value.matchAll(/\/([^/]*)/g)) {
    const at = { source, start: segment ? index + 1 : index, end: index + 1 + segment.length };
    const name = parameterIn(segment);
    const fault = name === undefined ? faultIn(segment) : undefined;
    if (fault) return refuse(at, ...fault);
    if (name === undefined) continue;
    if (parameters.has(name)) return refuse(at, `The path has {${name}} twice.`, "Give each an argument of its own.");
    parameters.set(name, at);
  }
  return parameters;
}

/** The same for all paths that match the same requests. */
export function patternOf(path: string): string {
  return path.replace(/\{\w+\}/g, "{}");
}
