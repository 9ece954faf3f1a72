import type { Value } from "../ruby/values.js";

/** What `Rails.env` and the calls on it give where the gems run, which is in development. */
export function environmentAnswer(method: string, [argument]: readonly Value[]): Value | undefined {
  if (method === "Rails.env") return { kind: "constant", name: method };
  if (!method.startsWith("Rails.env.")) return undefined;
  const name = method.slice("Rails.env.".length);
  if (name === "to_s" || name === "to_sym") return "development";
  if (typeof argument === "string" && (name === "==" || name === "!="))
    return (argument === "development") === (name === "==");
  return argument === undefined && /^\w+\?$/.test(name) ? name === "development?" || name === "local?" : undefined;
}
