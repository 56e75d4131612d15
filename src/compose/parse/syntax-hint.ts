import type { SourceText } from "../../diagnostics/location.js";

/** Returns a hint for the common causes of graphql's syntax errors. */
export function syntaxHint({ body }: SourceText, offset: number, message: string): string {
  const rest = body.slice(offset, offset + 8);
  if (/^(<{7}|={7}|>{7})/.test(rest)) return "This is a merge conflict marker. Resolve the conflict.";
  if (/^[“”‘’']/.test(rest)) return 'Strings take straight double quotes: "…".';
  if (/^\/[/*]/.test(rest)) return "A comment starts with #.";
  if (rest.startsWith(";")) return "Fields need no separator. Remove the semicolon.";
  if (/^[\u00A0\u1680\u2000-\u200D\u202F\u2060\u3000]/.test(rest))
    return "This is an invisible or a non-breaking space. Type a plain one.";
  if (/^\p{L}/u.test(rest) && message.includes("character"))
    return "Names may contain only the letters A to Z and a to z, digits and _.";
  if (message.includes("Unterminated string"))
    return 'Close the string. One that spans lines takes three quotes: """…""".';
  if (message.includes("<EOF>")) return "The file ends too early. Look for a missing } or ).";
  if (message.includes("Unexpected description"))
    return "An extension cannot have a description. Put it on the definition, or make it a # comment.";
  if (/\{\s*$/.test(body.slice(Math.max(0, offset - 200), offset)) && rest.startsWith("}"))
    return "Braces cannot be empty. Add a member, or leave the braces out.";
  return "Fix the syntax here, or just before this point.";
}
