import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, isAbstract, isList, isNonNull, spanOf, stringArgument } from "../../model/elements.js";
import type { DirectiveUse } from "../../model/schema.js";
import { ERROR_EVENT } from "../../runtime/http/protocol.js";
import type { Route } from "./model.js";

interface Written {
  readonly value: string;
  readonly span: Span;
}

type Stream = Pick<Route, "operation" | "field" | "selection">;

function checkName({ value, span: at }: Written, diagnostics: Diagnostics): void {
  if (value === ERROR_EVENT) {
    const message = `The event name ${quoted(ERROR_EVENT)} is reserved for errors.`;
    diagnostics.error("route", { message, at, hint: "Choose another name." });
  } else if (value === "" || value !== value.trim() || /[\p{Cc}\u2028\u2029]/u.test(value)) {
    const message = "An event's name must be one line of text, without spaces around it.";
    diagnostics.error("route", { message, at, hint: 'Write a name such as "order-shipped".' });
  }
}

/** The entries of `events:`. As in any GraphQL list, a single entry counts as a list of one. */
function entriesOf(use: DirectiveUse): { type: Written; name: Written }[] {
  const literal = argumentOf(use, "events");
  return (literal?.kind === "ListValue" ? literal.values : [literal]).flatMap((entry) => {
    if (entry?.kind !== "ObjectValue") return [];
    const [type, name] = ["type", "name"].map((key) => {
      const value = entry.fields.find((field) => field.name.value === key)?.value;
      return value?.kind === "StringValue" ? { value: value.value, span: spanOf(value) } : undefined;
    });
    return type && name ? { type, name } : [];
  });
}

/** The types that get events of their own. A list is one event, whatever its items are. */
export function eventBranchesOf({
  field,
  selection,
}: Stream): NonNullable<Stream["selection"]>["branches"] | undefined {
  return selection && isAbstract(selection.type) && !isList(field.type) ? selection.branches : undefined;
}

function readMemberNames(use: DirectiveUse, stream: Stream, diagnostics: Diagnostics): Map<string, string> {
  const members = eventBranchesOf(stream)?.map(({ type }) => type.name);
  const names = new Map<string, string>();
  for (const { type, name } of entriesOf(use)) {
    const report = (message: string, hint: string): void =>
      diagnostics.error("route", { message, at: type.span, hint });
    if (!members) {
      report(
        `All events of ${quoted(stream.field.name)} have the same type.`,
        "Name them with `event` instead of `events`.",
      );
      break;
    }
    if (!members.includes(type.value))
      report(
        `${quoted(type.value)} is not a member of ${quoted(stream.field.type.name)}.`,
        diagnostics.suggester.hint(type.value, members, "Name one of its object types, as clients see it."),
      );
    else if (names.has(type.value))
      report(`The events of ${quoted(type.value)} are named twice.`, "Keep one of the two.");
    checkName(name, diagnostics);
    names.set(type.value, name.value);
  }
  return names;
}

/** Reads `event` and `events`, and returns the event name of each type that the stream can send. */
export function readEventNames(use: DirectiveUse, stream: Stream, diagnostics: Diagnostics): Map<string, string> {
  const { operation, field } = stream;
  if (operation !== "subscription") {
    for (const argument of ["event", "events"]) {
      const literal = argumentOf(use, argument);
      const message = `${quoted(field.name)} is not a subscription, so it has no events to name.`;
      if (literal) diagnostics.error("route", { message, at: spanOf(literal), hint: `Remove \`${argument}\`.` });
    }
    return new Map();
  }
  const common = stringArgument(use, "event");
  if (common) checkName(common, diagnostics);
  const memberNames = readMemberNames(use, stream, diagnostics);
  const members = eventBranchesOf(stream)?.map(({ type }) => type.name);
  // A null has no `__typename`, so its event goes by the field's type.
  const types = [...(members ?? []), ...(members && isNonNull(field.type) ? [] : [field.type.name])];
  return new Map(types.map((type) => [type, memberNames.get(type) ?? common?.value ?? type]));
}
