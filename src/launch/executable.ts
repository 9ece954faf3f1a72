// The main script of the standalone executable, which has the files of dist/ and a finished code cache inside it.
import { dirname } from "node:path";
import { getRawAsset } from "node:sea";
import { compileCommand, runCommand } from "./command.js";

const readFile = (path: string) => Buffer.from(getRawAsset(path) as ArrayBuffer);
const script = compileCommand(readFile("command.js"), readFile("bytecode"));

if (process.env.SCHEMANOTE_DEBUG && script.cachedDataRejected)
  console.error("schemanote: the code cache does not fit V8's flags, so this run starts slowly; see NODE_OPTIONS");

runCommand(script, dirname(process.execPath), { path: process.execPath, readFile, needsFlagsUnchanged: () => false });
