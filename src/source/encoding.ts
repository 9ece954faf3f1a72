// A block's non-ASCII text goes into a file in the encoding that the file declares.
import { isUtf8 } from "node:buffer";
import { remember } from "../util/collections.js";
import { isAscii } from "../util/text.js";

const ALIASES: Readonly<Record<string, string>> = { "windows-31j": "shift_jis", cp932: "shift_jis", cp949: "euc-kr" };
const decoders = new Map<string, TextDecoder | undefined>();
const codeTables = new Map<TextDecoder, Map<string, string>>();

function decoderFor(encoding: string): TextDecoder | undefined {
  const name = encoding.toLowerCase();
  return remember(decoders, name, () => {
    try {
      return /^(?:utf-8|us-ascii)$/.test(name) ? undefined : new TextDecoder(ALIASES[name] ?? name);
    } catch {
      return undefined;
    }
  });
}

// Node can decode legacy encodings but not encode them, so the table is made by decoding every code.
function codeTableOf(decoder: TextDecoder): Map<string, string> {
  const table = new Map<string, string>();
  const learn = (...bytes: number[]) => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isWhole = character.length === 1 && character !== "\uFFFD";
    if (isWhole && !table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return isWhole;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  return table;
}

/** `raw` has one character for each byte. */
export function decodeLine(raw: string, encoding: string): string {
  if (isAscii(raw)) return raw;
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : (decoderFor(encoding)?.decode(bytes) ?? raw);
}

/** Text that the encoding cannot hold is written as UTF-8, which Ruby accepts in any comment. */
export function encodeLine(text: string, encoding: string): string {
  if (isAscii(text)) return text;
  const decoder = decoderFor(encoding);
  const asUtf8 = Buffer.from(text).toString("latin1");
  if (!decoder) return asUtf8;
  const table = remember(codeTables, decoder, () => codeTableOf(decoder));
  const codes = Array.from(text, (character) => (isAscii(character) ? character : table.get(character)));
  const isSafe = !codes.includes(undefined) && decodeLine(codes.join(""), encoding) === text;
  return isSafe ? codes.join("") : asUtf8;
}
