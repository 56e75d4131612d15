import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { isList, kindOf, markerOn, stringArgument } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { Field, InputValue } from "../../model/schema.js";
import type { RouteParameter } from "./model.js";

const WITH_BODY = ["POST", "PUT", "PATCH"];
/** A token of RFC 9110. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** Where each argument comes from: the path, else its header, else the body or the query string. */
export function readParameters(
  composition: Composition,
  field: Field,
  method: string,
  inPath: ReadonlyMap<string, Span>,
  diagnostics: Diagnostics,
): RouteParameter[] {
  const refuse = (at: Span, message: string, hint: string): void =>
    diagnostics.error("route-argument", { message, at, hint });
  const isLeaf = ({ type }: InputValue): boolean => kindOf(composition, type.name) !== "input";
  const names = field.args.map(({ name }) => name);
  for (const [name, at] of inPath) {
    if (names.includes(name)) continue;
    const hint = diagnostics.suggester.hint(name, names, `Add the argument, such as \`${name}: ID!\`.`);
    refuse(at, `${quoted(field.name)} has no argument ${quoted(name)} for this path parameter.`, hint);
  }

  const headers = new Set<string>();
  return field.args.map((arg): RouteParameter => {
    const header = stringArgument(markerOn(arg, "header"), "name");
    const location = inPath.get(arg.name);
    const typed = `${quoted(arg.name)} has the type \`${printType(arg.type)}\``;
    if (location) {
      if (header) refuse(header.span, `${quoted(arg.name)} comes from the path already.`, "Remove @header.");
      if (!isLeaf(arg) || isList(arg.type))
        refuse(
          location,
          `${typed}, which a path cannot carry.`,
          "Take it out of the path, which holds scalars and enums.",
        );
      return { arg, in: "path", name: arg.name };
    }
    if (!header) return { arg, in: WITH_BODY.includes(method) ? "body" : "query", name: arg.name };

    const { value: name, span } = header;
    if (!HEADER_NAME.test(name))
      refuse(span, `${quoted(name)} is no header name.`, 'Use letters, digits and hyphens, as in "X-Request-Id".');
    if (headers.has(name.toLowerCase()))
      refuse(span, `Two arguments come from the header ${quoted(name)}.`, "Give each a header of its own.");
    headers.add(name.toLowerCase());
    if (!isLeaf(arg) || arg.type.nonNull.length > 2)
      refuse(
        span,
        `${typed}, which a header cannot carry.`,
        "Remove @header: it holds scalars, enums and lists of them.",
      );
    return { arg, in: "header", name };
  });
}
