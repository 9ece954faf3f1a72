import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

export const BETWEEN_LICENCES = `\n${"-".repeat(72)}\n`;

/** MIT-licensed packages that come without the notice, which their source repositories have. */
const COPYRIGHTS = { "@ruby/prism": "Copyright 2022-present, Ruby developers" };

function noticeOf(folder, name) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return readFileSync(join(folder, file), "utf8");
  if (!COPYRIGHTS[name]) throw new Error(`${name} is bundled, and has no licence file; add it to scripts/licences.mjs`);
  return readFileSync("LICENSE", "utf8").replace(/^Copyright .*/m, COPYRIGHTS[name]);
}

/** The licence of each package that one of these files comes from. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].toSorted().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return `${name} ${version} (${license})\n\n${noticeOf(folder, name)}`;
  });
  return notices.join(BETWEEN_LICENCES);
}
