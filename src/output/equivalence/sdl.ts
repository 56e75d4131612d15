import { GraphQLError } from "graphql/error/GraphQLError.js";
import { Lexer } from "graphql/language/lexer.js";
import { Source } from "graphql/language/source.js";

/** A block string, a string, a comment, a name or a number, or any other character. Commas count as white space. */
const TOKEN =
  /"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|#[^\n\r]*|[\w.+-]+|[^ \t\n,]/g;

/** The returned function gives the next token on each call, and "" at the end. */
function tokensOf(text: string): () => string {
  const pattern = new RegExp(TOKEN);
  let previous = "";
  return () => {
    let token = pattern.exec(text)?.[0] ?? "";
    if (token === "|" && previous === "=") token = pattern.exec(text)?.[0] ?? "|";
    previous = token;
    return token;
  };
}

function stringValueOf(token: string): string | undefined {
  try {
    return new Lexer(new Source(token)).advance().value;
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/** Prettier trims the end of each line of a block string, and both ends if the string has only one line. */
function trimLikePrettier(block: string): string {
  if (!block.includes("\n")) return block.trim();
  return block.replace(/(?<![ \t])[ \t]+(?=\n|$)/g, "");
}

function isSameToken(planned: string, found: string): boolean {
  if (planned.startsWith("#")) return planned.trimEnd() === found.trimEnd();
  if (!planned.startsWith('"') || !found.startsWith('"')) return false;
  const [wanted = "", value] = [stringValueOf(planned), stringValueOf(found)];
  return value === wanted || (planned.startsWith('"""') && value === trimLikePrettier(wanted));
}

export function isSameSdl(plannedText: string, foundText: string): boolean {
  const [nextPlanned, nextFound] = [tokensOf(plannedText), tokensOf(foundText)];
  for (;;) {
    const planned = nextPlanned();
    const found = nextFound();
    if (planned !== found && !isSameToken(planned, found)) return false;
    if (planned === "") return true;
  }
}
