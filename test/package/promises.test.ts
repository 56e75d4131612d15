// What every release promises to keep. Removing or changing anything in these snapshots can break users' code.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, print, visit } from "graphql";
import { parse as parseJson } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { RULES } from "../../src/diagnostics/rule-names.js";
import { helpEntries, subcommandsIn } from "../support/help.js";
import { checkout, createProject } from "../support/project.js";
import { listSignatures } from "./list-signatures.js";

const read = (path: string) => readFileSync(join(checkout, path), "utf8");
const entries = Object.entries<{ types?: { default: string } }>(JSON.parse(read("package.json")).exports);

function exportsOf(entry: string, declarations: string) {
  const text = read(declarations);
  const listed = [...text.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, allTypes = "", names]) =>
    names.split(",").map((name) => allTypes + name.trim().replace(/\w+ as /, "")),
  );
  const declared = [...text.matchAll(/^export (?:declare )?(\w+) (\w+)/gm)].map(([, kind, name]) =>
    kind === "type" || kind === "interface" ? `type ${name}` : name,
  );
  return [...listed, ...declared].filter((name) => !/^(type )?$/.test(name)).map((name) => `export ${entry} ${name}`);
}

function commandsOf(project: ReturnType<typeof createProject>, path: string[] = []): string[] {
  const help = project.gqlx(...path, "--help").stdout;
  const command = /^Usage: (.*)/.exec(help)?.[1].replace(" [options]", "");
  const flags = helpEntries(help, "options").map((text) => {
    const choices = /choices: ((?:"\w+",? ?)+)/.exec(text.replace(/\s+/g, " "))?.[1].replace(/, $/, "") ?? "";
    return `flag ${["gqlx", ...path].join(" ")} ${text.trim().split(/\s{2,}/)[0]} ${choices}`.trim();
  });
  return [
    `command ${command}`,
    ...flags,
    ...subcommandsIn(help).flatMap((name) => commandsOf(project, [...path, name])),
  ];
}

function configKeysOf(schema, path = ""): string[] {
  if (typeof schema !== "object") return [];
  return [
    ...(schema.enum ?? []).map((value) => `config ${path} = ${JSON.stringify(value)}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => {
      const name = path ? `${path}.${key}` : key;
      const fallback = "default" in inner ? `, by default ${JSON.stringify(inner.default)}` : "";
      return [`config ${name}${fallback}`, ...configKeysOf(inner, name)];
    }),
    ...(schema.anyOf ?? []).flatMap((option) => configKeysOf(option, path)),
    ...configKeysOf(schema.items, `${path}[]`),
    ...configKeysOf(schema.additionalProperties, `${path}.*`),
  ];
}

/** Arguments that a marker gained after its first release. Each gets its own line, so the marker's line stays. */
const ADDED_ARGUMENTS = { http: ["message", "event", "events"] };

function linesOfDefinition(definition) {
  const oneLine = (node) => print(node).replace(/\s+/g, " ");
  const name = definition.name.value;
  const added = definition.arguments?.filter((arg) => ADDED_ARGUMENTS[name]?.includes(arg.name.value)) ?? [];
  return [
    oneLine({ ...definition, arguments: definition.arguments?.filter((arg) => !added.includes(arg)) }),
    ...added.map((arg) => `argument @${name} ${oneLine(arg)}`),
  ];
}

test("the public names stay the same", async () => {
  const markers = visit(parse(read("directives.graphql")), {
    enter: (_, key) => (key === "description" ? null : undefined),
  });
  const surface = [
    ...entries.flatMap(([entry, { types }]) => [`entry ${entry}`, ...(types ? exportsOf(entry, types.default) : [])]),
    ...commandsOf(createProject()),
    ...configKeysOf(JSON.parse(read("dist/config.schema.json"))),
    ...markers.definitions.flatMap(linesOfDefinition),
    ...Object.keys(RULES).map((rule) => `rule ${rule}`),
  ];
  await expect(`${surface.sort().join("\n")}\n`).toMatchFileSnapshot("../__snapshots__/public-surface.txt");
});

test("the signatures of the exports stay the same", async () => {
  const files = entries.flatMap(([entry, { types }]) =>
    types ? [[entry.replace(".", "gqlx"), join(checkout, types.default)]] : [],
  );
  const signatures = await listSignatures(Object.fromEntries(files));
  await expect(signatures).toMatchFileSnapshot("../__snapshots__/public-signatures.txt");
});

function answerOf(project: ReturnType<typeof createProject>) {
  expect(project.tsc("-p", ".").output).toBe("");
  return JSON.parse(project.run(process.execPath, ["dist/main.js"]).stdout);
}

describe("what users stored in format 1", () => {
  const ANSWER = [
    { data: { ping: true, user: { id: "1", email: "a@example.com", spent: "5" } } },
    { code: 1007, message: "No user 2", data: null },
    2003,
    2050,
    "ON_HOLD",
  ];
  const STORED = join(checkout, "fixtures/formats/1");

  function storedProject() {
    const project = createProject();
    cpSync(STORED, project.root, { recursive: true });
    return project;
  }

  test("still builds: the config applies, and the lock file keeps every number", async () => {
    const project = storedProject();
    const { diagnostics, written } = await project.build();
    expect(diagnostics).toEqual([]);
    expect(written).not.toContain("gqlx.lock.json");
    expect(answerOf(project)).toEqual(ANSWER);
    expect(JSON.parse(project.read("api/openapi.staff.json")).info).toMatchObject({
      title: "Format 1",
      version: "1.2.3",
    });

    const sdl = "modules/orders/orders.sdl.ts";
    project.write({ [sdl]: project.read(sdl).replace("EMPTY", "EMPTY FIRST SECOND") });
    expect((await project.build()).diagnostics).toEqual([]);
    const stored = JSON.parse(readFileSync(join(STORED, "gqlx.lock.json"), "utf8"));
    expect(JSON.parse(project.read("gqlx.lock.json"))).toEqual({
      ...stored,
      "OrderError.FIRST": 2002,
      "OrderError.SECOND": 2004,
    });
  });

  test("includes generated files, which compile and run against this runtime without a new build", () => {
    const project = storedProject();
    expect(readdirSync(project.path("api"))).toContain("server.ts");
    expect(answerOf(project)).toEqual(ANSWER);
  });
});

describe.each([
  ["server", [{ data: { users: { nodes: [{ born: "2001-02-03", noteCount: 3 }] } } }, "Document"]],
  ["migrated", { data: { _entities: [{ title: "Emma" }] } }],
  ["split", { data: { _entities: [{ discount: 10 }] } }],
])("the project %j that users stored with 0.2.0", (name, answer) => {
  test("runs against this runtime without a new build, and again after one", async () => {
    const project = createProject();
    cpSync(join(checkout, "fixtures/formats/0.2.0", name), project.root, { recursive: true });
    expect(answerOf(project)).toEqual(answer);
    expect((await project.build()).diagnostics).toEqual([]);
    expect(answerOf(project)).toEqual(answer);
  });
});

test("each top-level key of the config is in a stored project", () => {
  const folder = join(checkout, "fixtures/formats");
  const configs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith("gqlx.config.json"),
  );
  const stored = configs.flatMap((path) => Object.keys(parseJson(readFileSync(join(folder, path), "utf8"))));
  const { properties } = JSON.parse(readFileSync(join(checkout, "dist/config.schema.json"), "utf8"));
  expect(new Set(stored)).toEqual(new Set(Object.keys(properties)));
});
