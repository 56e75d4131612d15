// Fits the templates' package.json files to where gqlx came from, and to a package.json that already exists.
import { parse } from "jsonc-parser";
import { isRecord } from "../../../project/files/json-file.js";
import { addEntry, removeEntry } from "../../../util/json-entries.js";

const DEPENDENCY_KEYS = ["dependencies", "devDependencies"] as const;
/** What `npm init` and `pnpm init` write. */
const PLACEHOLDER_TEST = 'echo "Error: no test specified" && exit 1';

export function setEntry(text: string, section: string, key: string, value: string): string {
  return addEntry(removeEntry(text, [section, key]), [section], key, value);
}

/** Lists a package in one kind of dependencies, and in no other. */
export function listOnlyIn(
  text: string,
  section: (typeof DEPENDENCY_KEYS)[number],
  name: string,
  spec: string,
): string {
  const others = DEPENDENCY_KEYS.filter((key) => key !== section);
  const without = others.reduce((rest, key) => removeEntry(rest, [key, name]), text);
  return parse(without)?.[section]?.[name] === spec ? without : setEntry(without, section, name, spec);
}

/** With the user's own tsconfig.json, it is unknown where tsc writes, so the server runs from its sources. */
export function startingFromSources(text: string): string {
  const withStart = setEntry(
    removeEntry(text, ["scripts", "prestart"]),
    "scripts",
    "start",
    "gqlx build && tsx src/server.ts",
  );
  return listOnlyIn(withStart, "dependencies", "tsx", JSON.parse(text).devDependencies.tsx);
}

/** Adds the template's missing entries to the text of the user's package.json. */
export function extendManifest(text: string, own: Record<string, unknown>, templateText: string): string {
  const wanted = JSON.parse(templateText);
  const { test, start, dev } = isRecord(own.scripts) ? own.scripts : {};
  const replacesTest = test === PLACEHOLDER_TEST && wanted.scripts.test !== undefined;
  let extended = replacesTest ? setEntry(text, "scripts", "test", wanted.scripts.test) : text;
  for (const key of ["private", "workspaces"].filter((key) => wanted.workspaces && !(key in own)))
    extended = addEntry(extended, [], key, wanted[key]);
  for (const key of ["scripts", ...DEPENDENCY_KEYS] as const) {
    const present = (key === "scripts" ? [key] : DEPENDENCY_KEYS).flatMap((list) => Object.keys(own[list] ?? {}));
    // These would run before the user's own scripts too.
    if (key === "scripts" && start !== undefined) present.push("prestart");
    if (key === "scripts" && dev !== undefined) present.push("predev");
    for (const [name, value] of Object.entries(wanted[key] ?? {}).filter(([name]) => !present.includes(name)))
      extended = addEntry(extended, [key], name, value);
  }
  return extended;
}
