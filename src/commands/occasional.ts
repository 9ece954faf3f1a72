// The commands that a hook's check never needs. The command line loads them together, on demand.
export { docsOfFile } from "./docs.js";
export { explainFile } from "./explain.js";
export { generateAs } from "./generate.js";
export { install, uninstall } from "./install.js";
export { postCommit } from "./post-commit.js";
export { remove } from "./remove.js";
export { resolve } from "./resolve.js";
