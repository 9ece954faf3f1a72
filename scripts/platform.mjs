// What the Node that runs this script would bring to an executable made from it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const EXECUTABLE_NAME = process.platform === "win32" ? "schemanote.exe" : "schemanote";

// Plain "linux" is glibc to every RubyGems; "linux-gnu" is unknown before 3.3.22.
const GEM_PLATFORMS = {
  "linux x64": "x86_64-linux",
  "linux arm64": "aarch64-linux",
  "darwin x64": "x86_64-darwin",
  "darwin arm64": "arm64-darwin",
  "win32 x64": "x64-mingw-ucrt",
  "win32 arm64": "aarch64-mingw-ucrt",
};

/** As RubyGems spells it. */
export function platformName() {
  const name = GEM_PLATFORMS[`${process.platform} ${process.arch}`];
  if (!name) throw new Error(`no executable is made for ${process.platform} on ${process.arch}`);
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  return isMusl ? `${name}-musl` : name;
}

const ADVICE = "Run this with a Node from nodejs.org, as nvm, actions/setup-node and the node images install";

export function refuseUnfitNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major === 21 || (major === 20 && minor < 12)) throw new Error("an executable needs Node 20.12, or 22 or newer");
  const { variables } = process.config;
  const shared = Object.keys(variables).filter(
    (name) => name.startsWith("node_shared") && `${variables[name]}` === "true",
  );
  if (shared.length > 0)
    throw new Error(`${process.execPath} needs libraries that other machines lack (${shared[0]}). ${ADVICE}`);
}

/** It has the licences of V8, libuv, ICU, OpenSSL and the rest too. */
export function nodeLicence() {
  const places = ["LICENSE", "../LICENSE", "../share/doc/nodejs/LICENSE", "../share/doc/nodejs/copyright"];
  const file = places.map((place) => join(dirname(process.execPath), place)).find(existsSync);
  const text = file ? readFileSync(file, "utf8") : "";
  if (!text.includes("Node.js")) throw new Error(`Node's licence is not beside ${process.execPath}. ${ADVICE}`);
  return `Node.js ${process.versions.node}\n\n${text}`;
}
