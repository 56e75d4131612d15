// JSON allows numbers that JavaScript would round.

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** A double keeps any 15 digits, so JSON without a match has only exact numbers. */
const LONG_NUMBER = /[\d.]{16}|\d[eE]/;

function digitsOf(number: string): string {
  return number.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
}

export function isExactNumber(text: string): boolean {
  return digitsOf(text) === digitsOf(String(Number(text)));
}

/** A number that JavaScript would round becomes a string, and so keeps its digits. */
export function parseJson(text: string): unknown {
  if (!LONG_NUMBER.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' || isExactNumber(token) ? token : `"${token}"`)),
  );
}
