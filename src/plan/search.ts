// Finds the models that a change may reach, without parsing the rest. Each search may find too many, never too few.
import type { App } from "../app/app.js";
import { fileKey } from "../app/models/declarations.js";
import { gemWordsFor } from "../app/models/gem-bases.js";
import { lastPart, looseName, referencesOf } from "../app/models/names.js";
import { unlessBroken } from "../errors.js";
import { remember, unique } from "../util/collections.js";
import { baseName } from "../util/paths.js";
import { escapeRegExp } from "../util/text.js";
import type { Annotator } from "./annotator.js";

const SETS_TABLE = /table_name\s*=[^=]|def\s+(?:self\.)?table_name\b/;
const COMPUTES_TABLE = /table_name\s*=(?!=|\s*(?::\w+|"[\w.]+"|'[\w.]+')\s*(?:#.*)?$)|def\s+(?:self\.)?table_name\b/m;

const anyOf = (words: readonly string[]) => `(?:${words.map(escapeRegExp).join("|")})`;
/** A file's key as a constant may spell it. */
const spelled = (keys: readonly string[]) =>
  `(?:${keys.map((key) => Array.from(key, escapeRegExp).join("_?")).join("|")})`;

export class Search {
  private readonly app: App;
  private readonly texts = new Map<string, string>();

  constructor(private readonly annotator: Annotator) {
    this.app = annotator.app;
  }

  /** The files that build on any of `paths`, at any remove. `onlyHeirs`: only by inheriting or including. */
  async dependantsOf(paths: readonly string[], onlyHeirs = false): Promise<string[]> {
    const found = new Set(paths);
    const keys = new Set<string>();
    if (paths.length > 0) await this.app.snapshot.load(this.app.codePaths);
    for (let wave = paths; wave.length > 0;) {
      const fresh = unique(wave.flatMap((path) => this.keysOf(path, onlyHeirs))).filter((key) => !keys.has(key));
      if (fresh.length === 0) break;
      for (const key of fresh) keys.add(key);
      const name = spelled(fresh);
      const mention = new RegExp(
        onlyHeirs ? String.raw`(?:[<=,]|include|prepend)[\s(]*[\w:]*?\b${name}\b(?![.:])` : String.raw`\b${name}\b`,
        "i",
      );
      wave = this.app.codePaths.filter(
        (path) => !found.has(path) && mention.test(this.textOf(path)) && this.refersTo(path, keys),
      );
      for (const path of wave) found.add(path);
    }
    return [...found];
  }

  /** The models whose block may draw on one of the tables. */
  async modelsOn(tables: readonly string[]): Promise<string[]> {
    if (tables.length === 0) return [];
    const { snapshot, codePaths, config, inflector } = this.app;
    await snapshot.load(codePaths);
    const translated = tables.filter((table) => table.endsWith("_translations"));
    const bare = tables.map((table) => table.slice(table.lastIndexOf(".") + 1));
    const inName = new RegExp(anyOf(bare));
    const inBlock = new RegExp(String.raw`Table name: \`?(?:\w+\.)?${anyOf(bare)}(?!\w)`);
    const telltales = [...bare.flatMap(gemWordsFor), ...(translated.length > 0 ? ["translates"] : [])];
    const loose = bare.map(looseName).join(" ");
    const overridden = [...config.own.tables]
      .filter(([, table]) => inName.test(table))
      .map(([name]) => looseName(lastPart(name)));
    const seeds = codePaths.filter((path) => {
      const text = this.textOf(path);
      if (inBlock.test(text) || telltales.some((word) => text.includes(word))) return true;
      if (SETS_TABLE.test(text) && (inName.test(text) || COMPUTES_TABLE.test(text))) return true;
      if (!this.annotator.layout.isModelFile(path)) return false;
      const word = baseName(path).slice(0, -3);
      // A prefix or a suffix may stand around the word.
      return (
        overridden.includes(fileKey(path)) ||
        [word, inflector.pluralize(word)].some((form) => loose.includes(looseName(form)))
      );
    });
    return this.dependantsOf(seeds, true);
  }

  /** The models whose own name is one of these, in the singular or the plural. */
  modelsNamed(names: readonly string[]): string[] {
    if (names.length === 0) return [];
    const { inflector } = this.app;
    const keys = new Set(names.map((name) => looseName(baseName(name))));
    // Only the end of a word changes in the plural, but for the app's own irregular words.
    const stems = new Set(
      [...names.map((name) => inflector.singularize(baseName(name))), ...keys].map((key) => key.slice(0, 1)),
    );
    return this.annotator.layout.modelFiles.filter((path) => {
      const word = baseName(path).slice(0, -3);
      return (
        stems.has(word.slice(0, 1)) && (keys.has(looseName(word)) || keys.has(looseName(inflector.pluralize(word))))
      );
    });
  }

  private keysOf(path: string, withAliases: boolean): string[] {
    const scopes =
      withAliases && this.app.snapshot.has(path) ? this.app.models.declarations.outlineIfSound(path) : undefined;
    // A class or a concern may be declared in the file of its namespace.
    return [fileKey(path), ...(scopes ?? []).flatMap(({ name }) => (name ? looseName(lastPart(name)) : []))];
  }

  private refersTo(path: string, keys: ReadonlySet<string>): boolean {
    const scopes = this.app.models.declarations.outlineIfSound(path) ?? [];
    return scopes.flatMap(referencesOf).some((name) => keys.has(looseName(lastPart(name))));
  }

  private textOf(path: string): string {
    return remember(this.texts, path, () => unlessBroken(() => this.app.snapshot.read(path).toString()) ?? "");
  }
}
