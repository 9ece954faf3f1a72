// Which files could declare a constant, by the file names that Rails' autoloader requires.
import { append, remember } from "../../util/collections.js";
import { baseName, parentOf } from "../../util/paths.js";
import { lastPart, looseName } from "./names.js";

const AUTOLOAD_ROOT = /(?:^|\/)(?:app\/[^/]+(?:\/concerns)?|lib)\/$/;
const MAY_REOPEN = /\/engine\.rb$|(?:^|\/)lib\/|overrides?\/|decorators\/|ext(?:ension)?s?\/|patches\//;

/** The name under which a file is looked for. An engine's file also speaks for its namespace. */
export function fileKey(path: string): string {
  const name =
    path.endsWith("/engine.rb") && !path.includes("models/")
      ? baseName(parentOf(path))
      : path.slice(path.lastIndexOf("/") + 1, -3);
  return name.replaceAll("_", "").toLowerCase();
}

export function isNamedFor(path: string, name: string): boolean {
  return `/${looseName(path)}`.endsWith(`/${looseName(name)}`);
}

export class CodeFiles {
  private readonly byKey = new Map<string, string[]>();
  private readonly byName = new Map<string, string[]>();

  /** `isAmongModels`: such a file counts by its base name alone, because apps collapse folders of models. */
  constructor(
    readonly paths: readonly string[],
    readonly isAmongModels: (path: string) => boolean,
  ) {
    paths.forEach((path) => append(this.byKey, fileKey(path), path));
  }

  /** Those with this base name, whatever its case and underscores. */
  namesakesOf(word: string): readonly string[] {
    return this.byKey.get(looseName(word)) ?? [];
  }

  declaring(name: string): readonly string[] {
    return remember(this.byName, name, () => {
      const files = this.namesakesOf(lastPart(name)).filter(
        (path) => this.isAmongModels(path) || isNamedFor(path.replace(/\/engine\.rb$/, ""), name),
      );
      if (files.length < 2 || !files.some((path) => standsAtRoot(path, name))) return files;
      // Beside app/models/invoice.rb, app/services/export/invoice.rb is Export::Invoice.
      return files.filter((path) => this.isAmongModels(path) || standsAtRoot(path, name) || MAY_REOPEN.test(path));
    });
  }
}

function standsAtRoot(path: string, name: string): boolean {
  return isNamedFor(path, name) && AUTOLOAD_ROOT.test(looseName(path).slice(0, -looseName(name).length));
}
