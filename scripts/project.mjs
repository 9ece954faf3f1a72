import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("..", import.meta.url));
export const PACKAGE = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
