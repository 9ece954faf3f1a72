// Takes the layout of each node's record from the reader that Prism ships, for src/ruby/records.ts.
import { readFileSync } from "node:fs";

const KINDS = {
  "buffer.readVarInt()": "number",
  "buffer.readByte()": "byte",
  "buffer.readDouble()": "double",
  "buffer.readLocation()": "location",
  "buffer.readOptionalLocation()": "optionalLocation",
  "buffer.readStringField(flags)": "string",
  "readInteger()": "integer",
  "readRequiredConstant()": "constant",
  "readOptionalConstant()": "constant",
  "Array.from({ length: buffer.readVarInt() }, readRequiredConstant)": "constants",
};

function partsOf(source) {
  const [fields, children] = [[], []];
  for (const [, name, reader] of source.matchAll(/const (\w+) = (.*);/g)) {
    if (reader.startsWith("stack.")) children.unshift(name);
    else if (KINDS[reader]) fields.push([name, name.endsWith("Size") ? "count" : KINDS[reader]]);
    else throw new Error(`Prism has a field of an unknown kind: ${reader}`);
  }
  return { type: /new nodes\.(\w+)/.exec(source)[1], fields, children };
}

/** Line 0 has every name. Line N is for the record that starts with the byte N: `type;fields;kinds;children`. */
export function prismLayouts() {
  const reader = readFileSync("node_modules/@ruby/prism/src/deserialize.js", "utf8");
  const names = new Set();
  const lines = [];
  for (const [, byte, source] of reader.matchAll(/case (\d+): \{([^]*?)break;/g)) {
    const { type, fields, children } = partsOf(source);
    for (const name of [...fields.map(([field]) => field), ...children]) names.add(name);
    lines[byte] = [type, fields.map(([name]) => name), fields.map(([, kind]) => kind), children].join(";");
  }
  return lines.with(0, [...names].join()).join("\n");
}
