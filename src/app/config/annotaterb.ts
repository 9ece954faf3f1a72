import { SchemanoteError } from "../../errors.js";
import { decodeText } from "../../util/text.js";
import {
  coerce,
  describeKind,
  isOptionName,
  OPTIONS,
  type OptionName,
  type Setting,
  type Settings,
} from "./options.js";
import { APP_ROOT, ERB_OUTPUT, readYamlMapping, withoutErb } from "./yaml.js";

/** In the order that the gem tries them. */
export const ANNOTATERB_CONFIGS = [
  ".annotaterb.yml",
  "config/annotaterb.yml",
  ".config/.annotaterb.yml",
  ".config/annotaterb/config.yml",
];

export function readAnnotaterbConfig(bytes: Buffer, path: string): Settings {
  const settings = new Map<OptionName, Setting>();
  const { text } = withoutErb(decodeText(bytes));
  for (const { key, value: raw, line } of readYamlMapping(text.replaceAll(`${APP_ROOT}/`, "./"), path)) {
    if (!isOptionName(key)) continue;
    const place = { path, line };
    // To the gem, a flag with no value is off, except for the two that then follow with_comment.
    const isBlankFlag = raw === null && OPTIONS[key].kind === "flag" && !/^with_\w+_comments$/.test(key);
    const value = isBlankFlag ? false : coerce(key, raw);
    if (String(raw).includes(ERB_OUTPUT)) settings.set(key, { place });
    else if (value !== undefined) settings.set(key, { value, place });
    else if (raw !== null && raw !== false && raw !== "") {
      throw new SchemanoteError(`${key} is ${JSON.stringify(raw)}, but must be ${describeKind(key)}`, place);
    }
  }
  return settings;
}
