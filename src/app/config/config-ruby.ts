// The Ruby of a rake file or of an ERB tag, with the usual ways to build a path from the app's root.
import { posix } from "node:path";
import { CodeReader } from "../../ruby/code.js";
import { textOf } from "../../ruby/core-methods.js";
import { Evaluator, type Frame } from "../../ruby/evaluator.js";
import { is, type Node } from "../../ruby/nodes.js";
import { asStrings, isKind, isList, UNKNOWN, type Call, type Value } from "../../ruby/values.js";
import { environmentAnswer } from "../environment.js";

/** Stands for the repository's own place on a disk, which differs from one clone to the next. */
export const REPOSITORY = "/__repository__";
const MOST_ALTERNATIVES = 256;

/** A constant is a variable here, because only the one file is read. */
class ConfigReader extends CodeReader {
  protected override convert(node: Node): Value {
    if (is(node, "ConstantWriteNode")) return { kind: "assign", name: node.name, value: this.read(node.value) };
    return super.convert(node);
  }
}

const pathname = (text: Value): Value => (typeof text === "string" ? { kind: "pathname", text } : UNKNOWN);
const textsOf = (values: readonly Value[]) => asStrings(values.flat().map((value) => textOf([value])));

export class ConfigRuby extends Evaluator<undefined> {
  /** What `Annotate.set_defaults` was first given. */
  defaults: Value | undefined;
  readonly top: Frame<undefined> = { context: undefined, locals: new Map() };
  private readonly root: string;
  private readonly file: string;

  /** Both start at the repository root. The gems run in the app's folder. */
  constructor(root: string, file: string) {
    super();
    this.root = posix.join(REPOSITORY, root);
    this.file = posix.join(REPOSITORY, file);
  }

  follow(node: Node): Value {
    this.top.returned = undefined;
    return this.evaluate(new ConfigReader().read(node), this.top);
  }

  protected constant(name: string, { locals }: Frame<undefined>): Value {
    if (name === "RAILS_ROOT") return this.root;
    return locals.has(name) ? locals.get(name)! : { kind: "constant", name: name.replace(/^::/, "") };
  }

  protected send(receiver: Value | undefined, call: Call, frame: Frame<undefined>): Value | undefined {
    const { name } = call;
    const args = this.list(call.args, frame);
    if (isKind(receiver, "pathname")) return this.onPathname(receiver.text, name, args);
    if (isList(receiver) && /^(?:to_s|inspect|to_json)$/.test(name)) {
      const items = textsOf(receiver);
      return items && JSON.stringify(items);
    }
    if (typeof receiver === "string" && /^(?:inspect|to_json)$/.test(name)) return JSON.stringify(receiver);
    // Each ERB tag is parsed alone, so a variable of an earlier one looks like a call.
    if (receiver === undefined && frame.locals.has(name)) return frame.locals.get(name);
    if (receiver !== undefined && !isKind(receiver, "constant")) return undefined;
    const method = receiver ? `${receiver.name}.${name}` : name;
    if (method.endsWith("Annotate.set_defaults")) return (this.defaults ??= args[0] ?? { kind: "hash", entries: [] });
    // A variable that is set on one machine cannot count, so the written default does.
    if (method === "ENV.fetch") return args.length > 1 ? args[1] : this.blockOf(call, frame)?.();
    return environmentAnswer(method, args) ?? this.onFiles(method, args);
  }

  private onFiles(method: string, args: readonly Value[]): Value | undefined {
    if (/^(?:Rails|\w+::Application)\.(?:application|configuration|config)$/.test(method))
      return { kind: "constant", name: "Rails" };
    if (/^(?:Rails|Bundler|\w+::Application)\.root$|^Pathname\.(?:pwd|getwd)$/.test(method)) return pathname(this.root);
    if (/^(?:Dir|FileUtils)\.(?:pwd|getwd)$|^Rake\.original_dir$/.test(method)) return this.root;
    if (method === "__FILE__") return this.file;
    if (method === "__dir__") return posix.dirname(this.file);
    if (method === "Array") return args.flat().filter((item) => item !== null);
    const texts = textsOf(args);
    if (texts?.[0] === undefined) return undefined;
    const [first, second] = texts as [string, string | undefined];
    if (method === "Pathname" || method === "Pathname.new") return pathname(first);
    if (method === "File.join") return texts.join("/").replace(/\/{2,}/g, "/");
    if (method === "File.dirname") return posix.dirname(first);
    if (/^File\.(?:expand_path|absolute_path|realpath)$/.test(method))
      return posix.resolve(this.root, second ?? "", first);
    if (/^(?:Dir\.(?:glob|\[\])|(?:Rake::)?FileList\.(?:new|\[\]))$/.test(method)) return globs(texts);
    if (method === "Pathname.glob") return this.onPathname("", "glob", args);
    // A folder that is not there has no files anyway.
    return /^(?:File|Dir)\.(?:directory|exist)\?$/.test(method) && /[*?[]/.test(first) ? true : undefined;
  }

  private onPathname(text: string, name: string, args: readonly Value[]): Value | undefined {
    const parts = textsOf(args);
    if (!parts) return undefined;
    const under = (...rest: string[]) =>
      rest.reduce((path, part) => (part.startsWith("/") ? part : posix.join(path, part)), text);
    if (name === "to_s" || name === "to_path") return text;
    if (name === "join" || name === "/" || name === "+") return pathname(under(...parts));
    if (name === "parent" || name === "dirname") return pathname(posix.dirname(text));
    if (name === "expand_path" || name === "realpath") return pathname(posix.resolve(this.root, ...parts, text));
    if (name === "cleanpath") return pathname(posix.normalize(text));
    if (name === "relative_path_from" && parts[0]?.startsWith("/"))
      return pathname(posix.relative(parts[0], posix.resolve(this.root, text)));
    if (name === "directory?" || name === "exist?") return this.onFiles("File.exist?", [text]);
    const found = name === "glob" ? globs(parts.map((part) => under(part))) : undefined;
    return isList(found) ? found.map(pathname) : found;
  }
}

/** A pattern stands for its matches, so that it also holds for a folder that comes later. Its commas have to go. */
function globs(patterns: readonly string[]): Value {
  const done: string[] = [];
  const pending = patterns.toReversed();
  for (let steps = 0, pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    if (++steps > MOST_ALTERNATIVES * 2) return UNKNOWN;
    const braces = /\{([^{}]*)\}/.exec(pattern);
    if (!braces) done.push(pattern);
    else
      for (const choice of braces[1]!.split(",").toReversed()) pending.push(pattern.replace(braces[0], () => choice));
  }
  return [...new Set(done)];
}
