import type { Place } from "../../errors.js";
import type { GemName, Traits } from "../traits.js";
import { OPTION_NAMES, OPTIONS, type OptionName, type Options, type OptionValue, type Settings } from "./options.js";

export interface ResolvedOptions {
  readonly options: Options;
  /** Where each option that is not at its default came from. */
  readonly origins: ReadonlyMap<OptionName, Place>;
}

/** An option that is not set takes the value of the broader one. */
function broaderOption(name: OptionName): OptionName | undefined {
  if (name.startsWith("position_in_")) return "position";
  if (name.startsWith("wrapper_")) return "wrapper";
  return name === "with_column_comments" || name === "with_table_comments" ? "with_comment" : undefined;
}

function defaultOf(name: OptionName, gem: GemName, traits: Traits): OptionValue {
  if (!traits.options.includes(name)) return name === "exclude_serializers" || OPTIONS[name].off;
  return gem === "annotate" ? OPTIONS[name].off : OPTIONS[name].fallback;
}

/**
 * `gemSettings` count only where the gem's version reads them. Each of `overrides` beats what comes before it,
 * whatever the version.
 */
export function resolveOptions(
  gem: GemName,
  traits: Traits,
  gemSettings: Settings,
  overrides: readonly Settings[],
): ResolvedOptions {
  const options: Record<string, OptionValue> = {};
  const origins = new Map<OptionName, Place>();
  const overriding = overrides.filter(({ size }) => size > 0);
  for (const name of OPTION_NAMES) {
    const isRead = traits.options.includes(name);
    const broader = broaderOption(name);
    const settingIn = (layer: Settings) =>
      [layer.get(name), broader && (isRead || name !== "with_table_comments") ? layer.get(broader) : undefined].find(
        (setting) => setting?.value !== undefined,
      );
    const setting = overriding.map(settingIn).findLast(Boolean) ?? (isRead ? settingIn(gemSettings) : undefined);
    const fallback = defaultOf(name, gem, traits);
    options[name] = setting?.value ?? fallback;
    if (setting && String(setting.value) !== String(fallback)) origins.set(name, setting.place);
  }
  return { options: options as Options, origins };
}
