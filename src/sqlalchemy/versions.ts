// Which SQLAlchemy an app runs. A few cells differ between 2.0 and 2.1.
import type { Snapshot } from "../git/snapshot.js";
import { joinPath, parentOf } from "../util/paths.js";
import { decodeText } from "../util/text.js";
import { LOCKFILES } from "./detect.js";
import type { Version } from "./types/catalogue.js";

const LOCKED = /^name = "sqlalchemy"\nversion = "(\d+)\.(\d+)/gim;

/** Those of the app's folder and of each folder around it, nearest first, since a workspace has one for all. */
export function lockfilesFor(root: string): string[] {
  return [...LOCKFILES.map((name) => joinPath(root, name)), ...(root ? lockfilesFor(parentOf(root)) : [])];
}

/** A block may be that of any of these, and a new one is that of the first. */
export function versionsOf(snapshot: Snapshot, root: string): Version[] {
  const lockfile = lockfilesFor(root).find((path) => snapshot.has(path));
  const locked = lockfile ? [...decodeText(snapshot.read(lockfile)).matchAll(LOCKED)] : [];
  const versions = locked.map(([, major, minor]): Version => (Number(major) + Number(minor) / 100 > 2 ? "2.1" : "2.0"));
  return versions.length > 0 ? [...new Set(versions)] : ["2.0", "2.1"];
}
