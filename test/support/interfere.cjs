// Preloaded into the command, to act just before its Nth write: kill it, or run INTERFERE_WITH in a shell.
const childProcess = require("node:child_process");
const fs = require("node:fs");

let left = Number(process.env.INTERFERE_AT);

function watch(module, name, isWrite = () => true) {
  const original = module[name];
  module[name] = (...args) => {
    if (isWrite(...args) && --left === 0) {
      if (process.env.INTERFERE_WITH) childProcess.execSync(process.env.INTERFERE_WITH);
      else process.kill(process.pid, "SIGKILL");
    }
    return original(...args);
  };
}

for (const name of ["writeFileSync", "chmodSync", "renameSync", "rmSync"]) watch(fs, name);
watch(childProcess, "spawn", (_, args) => args.includes("update-index") || args.includes("fast-import"));
