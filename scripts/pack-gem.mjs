// Writes to pkg/ the gem that uses the user's Node. Then, unless --small is given, this machine's executable and a gem
// that carries it. --archive adds the executable with its licences, for a release.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandFiles, executableLicences, writeExecutable } from "./executable.mjs";
import { pack } from "./packing.mjs";
import { EXECUTABLE_NAME, platformName } from "./platform.mjs";
import { PACKAGE } from "./project.mjs";

function copyAll(files, folder) {
  for (const [to, from] of Object.entries(files)) cpSync(from, join(folder, to), { recursive: true });
}

/** `contents` maps each path in the gem to its source. */
function writeGem(folder, platform, contents, licences) {
  copyAll({ ".": "gem", LICENSE: "LICENSE", "README.md": "README.md", ...contents }, folder);
  writeFileSync(join(folder, "LICENSES.txt"), licences);
  chmodSync(join(folder, "exe/schemanote"), 0o755);
  const name = `schemanote-${PACKAGE.version}${platform === "ruby" ? "" : `-${platform}`}.gem`;
  const env = { ...process.env, SCHEMANOTE_VERSION: PACKAGE.version, SCHEMANOTE_PLATFORM: platform };
  // On Windows `gem` is a batch file, which only a shell can run.
  const args = ["-rrubygems/gem_runner", "-e", "Gem::GemRunner.new.run(ARGV)", "build", "schemanote.gemspec"];
  try {
    execFileSync("ruby", [...args, "--output", name], { cwd: folder, env, stdio: "pipe" });
  } catch (error) {
    throw error.code === "ENOENT" ? new Error("building a gem needs Ruby on the PATH") : error;
  }
  cpSync(join(folder, name), join("pkg", name));
  return join("pkg", name);
}

function writeSmallGem(scratch) {
  // Gems may be installed inside an app, whose own package.json may say that every .js file is a module.
  const manifest = join(scratch, "package.json");
  writeFileSync(manifest, '{ "type": "commonjs" }\n');
  const files = ["cli.js", ...commandFiles()].map((path) => [`libexec/${path}`, join("dist", path)]);
  const contents = { ...Object.fromEntries(files), "libexec/package.json": manifest };
  return writeGem(join(scratch, "small"), "ruby", contents, readFileSync("dist/vendor/LICENSES.txt"));
}

function writeArchive(scratch, executable, licences) {
  const name = `schemanote-${PACKAGE.version}-${platformName()}`;
  copyAll({ [EXECUTABLE_NAME]: executable, LICENSE: "LICENSE" }, join(scratch, name));
  writeFileSync(join(scratch, name, "LICENSES.txt"), licences);
  // GNU tar takes a path with a drive letter for another machine's, so both paths are relative.
  execFileSync("tar", ["-czf", `${name}.tar.gz`, name], { cwd: scratch });
  cpSync(join(scratch, `${name}.tar.gz`), join("pkg", `${name}.tar.gz`));
  return join("pkg", `${name}.tar.gz`);
}

await pack(async (scratch) => {
  mkdirSync("pkg", { recursive: true });
  const written = [writeSmallGem(scratch)];
  if (process.argv.includes("--small")) return written;
  const licences = executableLicences();
  const executable = await writeExecutable(scratch);
  const contents = { [`libexec/${EXECUTABLE_NAME}`]: executable };
  written.push(executable, writeGem(join(scratch, "platform"), platformName(), contents, licences));
  if (process.argv.includes("--archive")) written.push(writeArchive(scratch, executable, licences));
  return written;
});
