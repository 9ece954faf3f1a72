// The values of number and string literals, and the text that `repr` gives them.
import { other, type Expression } from "./syntax.js";

const ESCAPE = /\\(\n|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[\\'"abfnrtv])/g;
const LETTERS: Readonly<Record<string, string>> = {
  "\n": "",
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };
const LAST_CODE_POINT = 0x10ffff;
const MOST_DIGITS = 4300;

export function unescape(text: string): string {
  return text.replace(ESCAPE, (whole, code: string) => {
    if (code.length === 1 && !/\d/.test(code)) return LETTERS[code] ?? code;
    const point = /^\d/.test(code) ? Number.parseInt(code, 8) : Number.parseInt(code.slice(1), 16);
    return point > LAST_CODE_POINT ? whole : String.fromCodePoint(point);
  });
}

export function quoted(text: string, unprintable = /[\\\p{C}]|(?! )\p{Z}/gu): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(unprintable, (character) => {
    const code = character.codePointAt(0)!;
    const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return NAMED[character] ?? `\\${letter}${code.toString(16).padStart(width, "0")}`;
  });
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

export function quotedBytes(text: string): string {
  return `b${quoted(text, /[^ -~]|\\/g)}`;
}

export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace("infinity", "inf");
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
  return Number.isInteger(value) ? `${Object.is(value, -0) ? "-" : ""}${value}.0` : String(value);
}

export function readNumber(source: string, isFloat: boolean): Expression {
  const digits = source.replaceAll("_", "");
  if (/[jl]$/i.test(digits) || digits.length > MOST_DIGITS) return other("an unusual number");
  if (isFloat) return { kind: "printable", repr: floatText(Number(digits)) };
  const value = Number(digits);
  return Number.isSafeInteger(value) ? { kind: "constant", value } : { kind: "printable", repr: `${BigInt(digits)}` };
}
