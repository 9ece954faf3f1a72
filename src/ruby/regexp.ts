const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alpha: "A-Za-z",
  alnum: "A-Za-z0-9",
  digit: "0-9",
  lower: "a-z",
  upper: "A-Z",
  space: "\\s",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};
const ESCAPES: Readonly<Record<string, string>> = { A: "^", z: "$", Z: "$", h: "[0-9A-Fa-f]" };

/** A Ruby pattern for one-line names as a JavaScript one; undefined if JavaScript has no such pattern. */
export function toRegExp(rubySource: string, ignoreCase = false): RegExp | undefined {
  let foldsCase = ignoreCase;
  const source = rubySource.replace(
    /\\(.)|\[:(\w+):\]|\(\?([imx]*)(?:-[imx]+)?([:)])|\(\?>|([*+?])\+/gs,
    (whole, escaped?: string, posix?: string, flags?: string, closer?: string, quantifier?: string) => {
      if (escaped) return ESCAPES[escaped] ?? whole;
      if (posix) return POSIX_CLASSES[posix] ?? whole;
      if (flags?.includes("i")) foldsCase = true;
      return quantifier ?? (closer === ")" ? "" : "(?:");
    },
  );
  try {
    return new RegExp(source, (foldsCase ? "i" : "") + (/\\p\{/i.test(source) ? "u" : ""));
  } catch {
    return undefined;
  }
}
