import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isList, kindOf, markerOn, stringArgument } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { Field, InputValue } from "../../model/schema.js";
import type { RouteParameter } from "./model.js";

const METHODS_WITH_BODY = ["POST", "PUT", "PATCH"];
/** A token of RFC 9110. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/**
 * Decides where each argument comes from: the path if it names the argument, otherwise its `@header`, otherwise the
 * body or the query string, depending on the method.
 */
export function readParameters(
  composition: Composition,
  field: Field,
  method: string,
  pathParameters: ReadonlyMap<string, Span>,
  diagnostics: Diagnostics,
): RouteParameter[] {
  const report = (at: Span, message: string, hint: string): void =>
    diagnostics.error("route-argument", { message, at, hint });
  const isLeaf = ({ type }: InputValue): boolean => kindOf(composition, type.name) !== "input";
  const names = field.args.map(({ name }) => name);
  for (const [name, at] of pathParameters) {
    if (names.includes(name)) continue;
    const hint = diagnostics.suggester.hint(name, names, `Add the argument, such as \`${name}: ID!\`.`);
    report(at, `${quoted(field.name)} has no argument ${quoted(name)} for this path parameter.`, hint);
  }

  const headers = new Set<string>();
  return field.args.map((arg): RouteParameter => {
    const header = stringArgument(markerOn(arg, "header"), "name");
    const spanInPath = pathParameters.get(arg.name);
    const hasType = `${quoted(arg.name)} has the type \`${printType(arg.type)}\``;
    if (spanInPath) {
      if (header)
        report(
          header.span,
          `${quoted(arg.name)} is already a path parameter, so it cannot also be a header.`,
          "Remove @header.",
        );
      if (!isLeaf(arg) || isList(arg.type))
        report(
          spanInPath,
          `${hasType}, which cannot be a path parameter.`,
          "Remove it from the path. A path parameter must be a scalar or an enum.",
        );
      return { arg, in: "path", name: arg.name };
    }
    if (!header) return { arg, in: METHODS_WITH_BODY.includes(method) ? "body" : "query", name: arg.name };

    const { value: name, span } = header;
    if (!HEADER_NAME.test(name))
      report(
        span,
        `${quoted(name)} is not a valid header name.`,
        'Use letters, digits and hyphens, as in "X-Request-Id".',
      );
    if (headers.has(name.toLowerCase()))
      report(
        span,
        `Two arguments come from the header ${quoted(name)}.`,
        "Give each argument a different header name.",
      );
    headers.add(name.toLowerCase());
    if (!isLeaf(arg) || arg.type.nonNull.length > 2)
      report(
        span,
        `${hasType}, which cannot be sent in a header.`,
        "Remove @header. A header must be a scalar, an enum or a list of those.",
      );
    return { arg, in: "header", name };
  });
}
