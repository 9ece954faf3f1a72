import type { CommonOptions } from "../../api.js";
import { SchemanoteError } from "../../errors.js";
import { nearest } from "../../util/nearest.js";
import type { Overrides } from "./config.js";
import {
  coerce,
  COMMAND_LINE,
  describeKind,
  isOptionName,
  OPTION_NAMES,
  type OptionName,
  type Setting,
} from "./options.js";

/** The caller's settings in the options' own types. */
export function overridesOf({ settings = {}, configPath }: Pick<CommonOptions, "settings" | "configPath">): Overrides {
  return { settings: new Map(Object.entries(settings).map(settingOf)), configPath };
}

function settingOf([name, raw]: [string, unknown]): [OptionName, Setting] {
  if (!isOptionName(name))
    throw new SchemanoteError(`unknown setting "${name}"; did you mean "${nearest(name, OPTION_NAMES)}"?`);
  const value = coerce(name, raw);
  if (value === undefined)
    throw new SchemanoteError(`${name} is ${JSON.stringify(raw)}, but must be ${describeKind(name)}`);
  return [name, { value, place: COMMAND_LINE }];
}
