import fc from "fast-check";
import { Lexer, parse, print, Source, TokenKind } from "graphql";
import { expect, test } from "vitest";
import { parseModule } from "../../src/compose/parse/declarations.js";
import { QuickLexer } from "../../src/compose/parse/lexer.js";
import { Diagnostics } from "../../src/diagnostics/collector.js";
import { printType } from "../../src/model/print.js";
import { damaged, runs, textOf } from "../support/texts.js";

test("the quick lexer agrees with graphql's", () => {
  function tokensOf(lexer: Lexer) {
    const tokens = [];
    try {
      do {
        const { kind, start, end, value } = lexer.advance();
        tokens.push([kind, start, end, value]);
      } while (lexer.token.kind !== TokenKind.EOF);
    } catch (error) {
      tokens.push([error.message, error.positions]);
    }
    return tokens;
  }
  const pieces = ['"""', '"""\n', '\n"""', '\\"""', "\\u{1F600}", "\t", "  ", ",", "#", "a", "_1", "-1", "1.5e", "..."];
  const texts = textOf([...pieces, ..."!$&():=@[]{|}.", "\uFEFF", "\u00A0", "\f"], 12);
  const property = fc.property(
    fc.oneof(
      texts,
      texts.map((text) => `"""\n${text}\n"""`),
      texts.map((text) => `"""${text}"""`),
      texts.map((text) => `"${text}"`),
    ),
    (text) => {
      expect(tokensOf(new QuickLexer(new Source(text)))).toEqual(tokensOf(new Lexer(new Source(text))));
    },
  );
  fc.assert(property, runs(5000));
});

test("members are read as graphql reads them, with the same spans", () => {
  const at = ({ start, end }) => [start, end];
  const named = (type) => (type.type ? named(type.type) : type);
  const fromNode = (node) => [
    [node.name.value, at(node.name.loc), node.description?.value, node.directives?.length ?? 0],
    node.type && [print(node.type), at(named(node.type).loc), node.defaultValue?.kind],
    (node.arguments ?? []).map(fromNode),
  ];
  const fromModel = (member) => [
    [member.name, at(member.span), member.description, member.directives.length],
    member.type && [printType(member.type), at(member.type.span), member.defaultValue?.kind],
    (member.args ?? []).map(fromModel),
  ];
  function theirs(body: string) {
    try {
      const types = parse(body).definitions.filter(({ kind }) => kind.includes("Type"));
      return types.map((node) => (node.fields ?? node.values ?? []).map(fromNode));
    } catch (error) {
      return error.message.replace("Syntax Error: ", "");
    }
  }
  function ours(body: string) {
    const [declared, diagnostics] = [{ types: [], directives: [], schemaBlocks: [] }, new Diagnostics()];
    parseModule({ sources: [{ name: "a", path: "/a", body }] }, () => undefined, declared, diagnostics);
    const members = declared.types.map((type) => [...type.fields, ...type.inputFields, ...type.values].map(fromModel));
    return diagnostics.list()[0]?.message ?? members;
  }
  const pieces = [..."!:=@[](){},#", '"""', '"d"', "\t", "  ", "a", "1", ": ", "true", "null", "\uFEFF", "\u00A0"];
  const samples = [
    'type T {\n  """One"""\n  a: A!\n  "Two" b: [B!]!, c(x: [X] y: Y = 1 "Z" z: Z!): [[C]] @d\n  e: [E]! }',
    'input I {\n  """\n  One\n  """\n  a: A\n  b: [B!] = []\n  c: C # note\n  @d\n  e: E\n}',
    'enum E { """One """ A, "Two" B @d\n  C trueish D }',
  ];
  const outcomes = new Set<string>();
  const property = fc.property(fc.oneof(...samples.map((sample) => damaged(sample, pieces))), (body) => {
    outcomes.add(typeof theirs(body));
    expect(ours(body)).toEqual(theirs(body));
  });
  fc.assert(property, runs(5000));
  expect(outcomes.size).toBe(2);
});
