import { rubyString, type Scalar } from "./inspect.js";

/** An IPAddr keeps only the network's part of an address. */
export function rubyAddress(text: string): Scalar {
  const [host = "", prefix] = text.split("/");
  const isV4 = /^\d+\.\d+\.\d+\.\d+$/.test(host);
  const groups = isV4 ? host.split(".").map(Number) : groupsOfV6(host);
  if (!groups) return { ...rubyString(text), isGuess: true };
  const size = isV4 ? 8 : 16;
  const bitsIn = (at: number) => Math.min(size, Math.max(0, Number(prefix ?? Infinity) - at * size));
  const mask = groups.map((_, at) => 2 ** size - 2 ** (size - bitsIn(at)));
  const spelled = (numbers: number[]) =>
    isV4 ? numbers.join(".") : numbers.map((number) => number.toString(16).padStart(4, "0")).join(":");
  const network = spelled(groups.map((group, at) => group & mask[at]!));
  return {
    rubyClass: "IPAddr",
    inspected: `#<IPAddr: IPv${isV4 ? 4 : 6}:${network}/${spelled(mask)}>`,
    text: isV4 ? network : host,
  };
}

function groupsOfV6(host: string): number[] | undefined {
  if (!/^[\da-f]*:[\da-f:]+$/i.test(host)) return undefined;
  const [before = [], after = []] = host.split("::").map((half) => half.split(":").filter(Boolean));
  const zeros = Array.from({ length: 8 - before.length - after.length }, () => "0");
  return [...before, ...zeros, ...after].map((group) => Number.parseInt(group, 16));
}
