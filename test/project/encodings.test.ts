import { expect, test } from "vitest";
import { problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

const sdl = '"""\nCafé 😀\n  menu\n"""\ntype Query { a: Int }\n';
const embedded = 'gql`\n  """\n  Déjà\n  vu\n  """\n  enum Fault @errors(base: 1) { LATE }\n`;\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["two byte-order marks", (text) => `\uFEFF\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16LE", (text) => utf16(`\uFEFF${text}`)],
  ["UTF-16BE", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16LE without a mark", utf16],
  ["UTF-16BE without a mark", (text) => utf16(text).swap16()],
])("SDL, embedded SDL, the config and the lock file with %s give the same output", async (_name, encode) => {
  const project = createProject({ "@a": sdl, "modules/b/b.graphql.ts": embedded });
  expect(await project.schema()).toContain("Café 😀\n  menu");
  project.write({
    "modules/b/b.graphql.ts": encode(embedded),
    "gqlx.lock.json": encode(project.read("gqlx.lock.json")),
  });
  project.write({ "@a": encode(sdl), "gqlx.config.json": encode('// é\n{ "modules": ["modules/*"] }\n') });
  expect(await project.build()).toEqual({ ok: true, diagnostics: [], written: [], removed: [] });
});

test("an unsupported encoding is reported with the location and the reason", async () => {
  const files = {
    "@latin": Buffer.from('# one\r\n"Café" scalar S', "latin1"),
    "@cut": utf16("\uFEFFscalar T").subarray(0, -1),
    "@wide": Buffer.from([0xff, 0xfe, 0, 0, 0x23, 0, 0, 0]),
  };
  expect(await problemsOf(files)).toMatchInlineSnapshot(`
    "@cut:1:8 error [encoding] The file's encoding cannot be read: it starts as UTF-16, but is not valid UTF-16 here.
      hint: Save the file as UTF-8.
    @latin:2:5 error [encoding] The file's encoding cannot be read: the byte 0xE9 is not UTF-8, which suggests a legacy code page such as Windows-1252.
      hint: Save the file as UTF-8.
    @wide:1:1 error [encoding] The file's encoding cannot be read: it is UTF-32.
      hint: Save the file as UTF-8."
  `);
});

test("positions do not depend on the encoding", async () => {
  const wrong = "type Query {\n  a: Nope\n}";
  const expected = await problemsOf({ "@a": wrong });
  expect(expected).toContain("@a:2:6 error");
  expect(await problemsOf({ "@a": utf16(`\uFEFF${wrong.replaceAll("\n", "\r\n")}`) })).toBe(expected);
});
