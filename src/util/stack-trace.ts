import { SourceMap } from "node:module";
import { launcher } from "./launcher.js";

const PLACE_IN_BUNDLE = /schemanote:command\.js:(\d+):(\d+)/g;

/** The text with each place in the command's bundle turned into its place in src/. Only this reads the source map. */
export function withSourcePlaces(trace: string): string {
  if (!launcher || trace.search(PLACE_IN_BUNDLE) === -1) return trace;
  const map = new SourceMap(JSON.parse(launcher.readFile("command.js.map").toString()));
  return trace.replace(PLACE_IN_BUNDLE, (place, line: string, column: string) => {
    const found = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in found)) return place;
    return `${found.originalSource.replace(/^(?:\.\.\/)+/, "")}:${found.originalLine + 1}:${found.originalColumn + 1}`;
  });
}
