import { paragraphs } from "./openapi/markdown.js";

/** A route's description, with its list of responses taken out. */
export interface RouteDescription {
  readonly text: string;
  /** The text for each status. A status may also be a range such as `4XX`, or `default`. */
  readonly responses: ReadonlyMap<string, string>;
}

const RESPONSES_HEADING = /^ {0,3}#{1,6}[ \t]+responses:?[ \t#]*$/i;
const HEADING = /^ {0,3}#{1,6}(\s|$)/;
const FENCE = /^ {0,3}(`{3,}|~{3,})/;
const ITEM = /^( *)[-*+]\s/;
/** The status may be in backticks or in bold, as in `- **404**: text`. */
const RESPONSE = /^ *[-*+]\s+([`*]*)([1-5](?:\d\d|XX)|default)(?:\1 ?:|:\1)\s*(\S.*)$/i;

/** The end of the list item that starts at this line. After a blank line, only indented text continues it. */
function endOfItem(lines: readonly string[], start: number): number {
  const indentOf = (line = ""): number => line.search(/\S/);
  const indent = indentOf(lines[start]);
  let end = start + 1;
  for (let index = end; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (line.trim() === "") continue;
    const startsBlock = index > end || [ITEM, HEADING, FENCE].some((pattern) => pattern.test(line));
    if (startsBlock && indentOf(line) < indent + 2) break;
    end = index + 1;
  }
  return end;
}

/** Whatever is not a `- 200: text` item under the heading `# Responses` stays in the text. */
export function readDescription(description = ""): RouteDescription {
  const lines = description.split(/\r\n?|\n/);
  const responses = new Map<string, string>();
  const kept: string[] = [];
  let fence: string | undefined;
  /** The heading of the current section, until something in the section is kept. */
  let heading: string | undefined;
  let isInSection = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (fence === undefined && HEADING.test(line)) {
      isInSection = RESPONSES_HEADING.test(line);
      heading = isInSection ? line : undefined;
      if (isInSection) continue;
    }
    const [, , written, firstLine] = (isInSection && fence === undefined && RESPONSE.exec(line)) || [];
    if (written !== undefined) {
      const end = endOfItem(lines, index);
      const indentation = new RegExp(`^ {0,${line.search(/\S/) + 2}}`);
      const text = [firstLine, ...lines.slice(index + 1, end).map((next) => next.replace(indentation, ""))].join("\n");
      const status = /^d/i.test(written) ? "default" : written.toUpperCase();
      responses.set(status, paragraphs(responses.get(status), text.trimEnd()) ?? "");
      index = end - 1;
      continue;
    }
    if (heading !== undefined) {
      if (line.trim() === "") continue;
      // Prose after the list is about the route, but anything else would make no sense without the heading.
      if (responses.size === 0 || ITEM.test(line)) kept.push(heading);
      else kept.push("");
      heading = undefined;
    }
    const marks = FENCE.exec(line)?.[1];
    if (marks && (fence === undefined || marks.startsWith(fence))) fence = fence === undefined ? marks : undefined;
    kept.push(line);
  }
  return { text: responses.size > 0 ? kept.join("\n") : description, responses };
}
