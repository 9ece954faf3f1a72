import { SchemanoteError } from "../errors.js";
import { once } from "./collections.js";
import { yamlLibrary } from "./libraries.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "./limits.js";
import { refuseConflictMarkers } from "./text.js";

const MOST_VALUES = 100_000;

// Ruby's tags, such as !ruby/regexp, stand before plain text.
const schema = once(() => {
  const { CORE_SCHEMA, mergeTag, defineScalarTag } = yamlLibrary();
  const resolve = (text: string, _: boolean, tag: string) =>
    tag === "!ruby/regexp" ? text.replace(/^\/(.*)\/(i?)$/, "(?$2:$1)") : text;
  return CORE_SCHEMA.withTags(
    mergeTag,
    defineScalarTag("!", { matchByTagPrefix: true, resolve, identify: () => false }),
  );
});

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The first document, with aliases and merge keys resolved. As in Ruby, the last of two equal keys counts. */
export function parseYaml(text: string, path: string): unknown {
  refuseLargerThan(SOURCE_SIZE_LIMIT, Buffer.from(text), path);
  refuseConflictMarkers(text, path);
  const data = firstDocument(text, path);
  if (isBounded(data)) return data;
  throw new SchemanoteError(`its aliases expand to more than ${MOST_VALUES} values`, { path, line: 1 });
}

function firstDocument(text: string, path: string): unknown {
  const { loadAll, YAMLException } = yamlLibrary();
  try {
    return loadAll(withIndentedClosers(text), { schema: schema(), json: true })[0];
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new SchemanoteError(`malformed YAML: ${error.reason}`, { path, line: (error.mark?.line ?? 0) + 1 });
  }
}

// Ruby accepts a list whose closing bracket stands under its key, though the YAML standard does not.
function withIndentedClosers(text: string): string {
  return text.replace(/^( *)(?=[\]}][ \t,]*$)/gm, "$1 ");
}

function isBounded(data: unknown): boolean {
  const pending = [data];
  for (let count = 0; pending.length > 0; count++) {
    const value = pending.pop();
    if (count + pending.length > MOST_VALUES) return false;
    if (typeof value === "object" && value !== null) for (const item of Object.values(value)) pending.push(item);
  }
  return true;
}
