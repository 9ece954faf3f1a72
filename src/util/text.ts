import { isUtf8 } from "node:buffer";
import { SchemanoteError } from "../errors.js";

const NON_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function lineAt(text: string | Buffer, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf-16be";
  return undefined;
}

/** Text of a file that is read but never edited: without a BOM, with LF line endings. */
export function decodeText(bytes: Buffer, encoding: string = utf16Encoding(bytes) ?? "utf-8"): string {
  const text = encoding === "utf-8" ? bytes.toString().replace(/^\uFEFF/, "") : new TextDecoder(encoding).decode(bytes);
  return text.includes("\r") ? text.replaceAll(text.includes("\n") ? "\r\n" : "\r", "\n") : text;
}

/** To Ruby such a file is one line, and all of it a comment if it starts with one. */
export function refuseBareCarriageReturns(bytes: Buffer, path: string): void {
  if (bytes[bytes.length - 1] === 0x0a || bytes.includes("\n") || !bytes.includes("\r")) return;
  throw new SchemanoteError("the lines end in CR alone; save the file with LF or CRLF", { path, line: 1 });
}

/** Ruby stops reading at a NUL, so ciphertext that starts with one would pass for an empty file. */
export function refuseBinary(bytes: Buffer, path: string): void {
  if (bytes[0] === 0 && !utf16Encoding(bytes)) throw new SchemanoteError("the file is not text", { path });
}

/** A code page cannot be guessed, and a wrong guess would put wrong text into blocks. */
export function refuseUnknownEncoding(bytes: Buffer, path: string): void {
  if (isUtf8(bytes) || utf16Encoding(bytes)) return;
  const text = bytes.toString();
  const line = lineAt(text, text.indexOf("\uFFFD"));
  throw new SchemanoteError("the text is not valid UTF-8; save the file as UTF-8", { path, line });
}

export function conflictMarkerLine(text: string | Buffer): number | undefined {
  // Searching for the line break too would stop at every line.
  for (let at = text.indexOf("<<<<<<< "); at !== -1; at = text.indexOf("<<<<<<< ", at + 8)) {
    if (at === 0 || text[at - 1] === "\n" || text[at - 1] === 0x0a) return lineAt(text, at);
  }
  return undefined;
}

export function refuseConflictMarkers(text: string | Buffer, path: string): void {
  const line = conflictMarkerLine(text);
  if (line) throw new SchemanoteError("the file has merge conflict markers", { path, line });
}

/** Ruby's order for strings. Code units and UTF-8 bytes agree on it, but for the rarest planes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

export function squish(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
