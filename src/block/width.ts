import type { Traits } from "../app/traits.js";
import { isAscii } from "../util/text.js";

const NON_ASCII = /[^\0-\x7f]/gu;

const WIDE: Readonly<Record<Traits["widthRule"], RegExp | undefined>> = {
  none: undefined,
  nonAscii: NON_ASCII,
  threeBytes: /[\u0800-\uffff]/gu,
  eastAsian:
    /[\u1100-\u115f\u2e80-\u303e\u3040-\u4dbf\u4e00-\u9fff\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{2fa1f}\u{30000}-\u{3134f}]/gu,
};

/** Ruby counts code points, where JavaScript counts UTF-16 units. */
export function lengthOf(text: string): number {
  return isAscii(text) ? text.length : Array.from(text).length;
}

export function widthOf(text: string, rule: Traits["widthRule"]): number {
  if (isAscii(text)) return text.length;
  const wide = WIDE[rule];
  return lengthOf(text) + ((wide && text.match(wide)?.length) ?? 0);
}

/** Pads by display width. With no room left, the gems cut by code points instead. */
export function fit(text: string, size: number, rule: Traits["widthRule"] = "none"): string {
  if (text.length <= size && isAscii(text)) return text.padEnd(size);
  const padding = size - widthOf(text, rule);
  return padding >= 0 ? text + " ".repeat(padding) : Array.from(text).slice(0, size).join("");
}

export function longest(sizes: readonly number[]): number {
  return sizes.reduce((most, size) => Math.max(most, size), 0);
}
