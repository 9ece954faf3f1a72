// Values as Ruby prints them.

export interface Scalar {
  readonly rubyClass: string;
  readonly inspected: string;
  /** What `to_s` gives, where that differs. */
  readonly text?: string;
  /** Printed by code that no committed file pins down. */
  readonly isGuess?: boolean;
  /** A time that is printed here in UTC, and by the gem in the app's zone. */
  readonly isInOtherZone?: boolean;
}

export type RubyValue = Scalar | readonly RubyValue[];

export const NIL: Scalar = { rubyClass: "NilClass", inspected: "nil", text: "" };

export function isArray(value: RubyValue): value is readonly RubyValue[] {
  return Array.isArray(value);
}

export function inspect(value: RubyValue): string {
  return isArray(value) ? `[${value.map(inspect).join(", ")}]` : value.inspected;
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\f": "f",
  "\v": "v",
  "\b": "b",
  "\x07": "a",
  "\x1b": "e",
};

export function rubyString(text: string): Scalar {
  const escaped = text.replace(/["\\]|#(?=[{$@])|[\0-\x1f\x7f-\x9f\u2028\u2029]/g, (character) => {
    if (`"\\#`.includes(character)) return `\\${character}`;
    if (character === "\x7f") return "\\x7F";
    return `\\${ESCAPES[character] ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`;
  });
  return { rubyClass: "String", inspected: `"${escaped}"`, text };
}

export function rubyBoolean(value: boolean): Scalar {
  return { rubyClass: value ? "TrueClass" : "FalseClass", inspected: `${value}` };
}

export function rubyInteger(text: string): Scalar {
  return { rubyClass: "Integer", inspected: `${BigInt(/^-?\d+/.exec(text.trim())?.[0] ?? 0)}` };
}

export function rubyFloat(value: number): Scalar {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return { rubyClass: "Float", inspected: `${value}` };
  if (size === 0 || (size >= 1e-4 && size < 1e16)) {
    return { rubyClass: "Float", inspected: Number.isInteger(value) ? value.toFixed(1) : `${value}` };
  }
  const [digits = "", exponent = ""] = value.toExponential().split("e");
  const inspected = `${digits.includes(".") ? digits : `${digits}.0`}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  return { rubyClass: "Float", inspected };
}

export function rubyDecimal(written: string): Scalar {
  const parts = /^\+?(-?)(\d*)(?:\.(\d*))?$/.exec(written.trim());
  if (!parts) return { rubyClass: "BigDecimal", inspected: written, isGuess: true };
  const [, sign, whole = "", fraction = ""] = parts;
  const [head, tail] = [whole.replace(/^0+/, ""), fraction.slice(0, fraction.search(/[1-9]0*$/) + 1)];
  const digits = (head + tail).replace(/^0+/, "");
  const exponent = head.length || digits.length - tail.length;
  const inspected = digits ? `${sign}0.${digits.slice(0, digits.search(/[1-9]0*$/) + 1)}e${exponent}` : "0.0";
  return { rubyClass: "BigDecimal", inspected, text: `${sign}${head || 0}.${tail || 0}` };
}
