// A column's type as a block shows it.
import { Instance, PyClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { plain } from "../runtime/printing.js";
import { argsOf, doubtAbout, External, Native, Sequence, Thing, Unknown, type Value } from "../runtime/values.js";
import {
  ADAPTED,
  DIALECTS,
  RESERVED_WORDS,
  TYPES,
  TYPES_OF_2_1,
  type Dialect,
  type TypeEntry,
  type Version,
} from "./catalogue.js";
import { sqlName, sqlThing } from "./names.js";
import { copyOfType, instanceOf, isEnumKind, kindOf, variantKey } from "./sql-types.js";

/** A function under `@compiles`. With no dialects, it is for all. */
export interface Compiler {
  readonly type: Value;
  readonly dialects: readonly Value[];
  readonly compile: Value;
}

/** Null where the dialect has no spelling. */
type Spelling = string | Unknown | null;
type Voice = Dialect | "plain";

/** MySQL's, which are too rare to be worth spelling. */
const UNSPELT_ARGUMENTS = ["national", "binary", "ascii", "unicode", "varying"];
const INNERMOST_GROUP = /\[([^[\]]*)\]/;
const DEEPEST = 20;

export class Speller {
  constructor(
    private readonly dialect: string,
    readonly version: Version,
    private readonly compilers: readonly Compiler[],
    private readonly machine: Machine,
  ) {}

  spell(type: Value): string | Unknown {
    const dialect = DIALECTS.find((known) => known === this.dialect);
    if (!dialect) return new Unknown(`how ${this.dialect} spells types`);
    const text = this.say(type, dialect, 0) ?? this.say(type, "plain", 0) ?? new Unknown("a type with no spelling");
    if (typeof text !== "string") return text;
    const unquoted = (whole: string, name: string) =>
      this.version === "2.1" && isBare(name) ? ` collate ${name}` : whole;
    return text.replace(/ collate "([^"]*)"$/, unquoted).toLowerCase();
  }

  private say(given: Value, voice: Voice, depth: number): Spelling {
    const type = given instanceof Instance ? (given.attributes.get(variantKey(voice)) ?? given) : given;
    const kind = kindOf(type);
    if (type instanceof Unknown && type.options && depth < DEEPEST) {
      const [first, ...others] = type.options.map((it) => this.say(instanceOf(it, this.machine), voice, depth + 1));
      return others.every((other) => other === first) ? (first as Spelling) : type;
    }
    if (!(type instanceof Instance) || !kind || depth > DEEPEST) return doubtAbout(type) ?? this.strange(type);
    if (type.doubt) return type.doubt;
    const compiler = this.compilerOf(type, voice);
    if (compiler) return this.textFrom(compiler.compile, type, type, new Unknown("a compiler", "data"));
    if (type.type instanceof PyClass && type.type.stored("__visit_name__") !== undefined) return this.strange(type);
    if (kind === "UserDefinedType") return this.textFrom(this.machine.attribute(type, "get_col_spec"), type);
    if (kind === "TypeDecorator") return this.say(this.implementationOf(type, voice), voice, depth + 1);
    const argument = (name: string) => plain(type.attributes.get(name));
    if (kind === "PickleType" && argument("impl"))
      return this.say(instanceOf(argument("impl")!, this.machine), voice, depth + 1);
    if (kind === "ARRAY" && voice === "postgresql") return this.array(type, depth);

    const nativeness = ["native", "native_enum", "native_uuid"].map(argument).find((it) => it !== undefined) ?? true;
    if (typeof nativeness !== "boolean") return doubtAbout(nativeness) ?? this.strange(type);
    if (!nativeness && kind === "Interval") return fill(spellingOf(TYPES.DateTime!, voice), type);
    if (!nativeness && kind === "Uuid") return TYPES.Uuid!.plain;
    if (nativeness && voice === "postgresql" && kind === "Enum") return enumName(type);
    if (nativeness && voice === "mysql" && (isEnumKind(kind) || kind === "mysql.SET")) return listedLabels(type, kind);
    return fill(spellingOf((this.version === "2.1" && TYPES_OF_2_1[kind]) || TYPES[kind]!, voice), type);
  }

  private strange(type: Value): Unknown {
    const owner = type instanceof Instance ? type.type : type;
    return new Unknown(
      owner instanceof PyClass ? `the type ${owner.name}` : owner instanceof External ? owner.path : "a type",
    );
  }

  private compilerOf({ type }: Instance, voice: Voice): Compiler | undefined {
    for (const ancestor of type instanceof PyClass ? type.lineage : [type]) {
      const own = this.compilers.filter((it) => it.type === ancestor || (sqlName(it.type) ?? "") === sqlName(ancestor));
      const isFor = ({ dialects }: Compiler) => dialects.some((name) => name === voice || name instanceof Unknown);
      const found = own.findLast(isFor) ?? own.findLast(({ dialects }) => dialects.length === 0);
      if (found) return found;
    }
    return undefined;
  }

  private textFrom(speller: Value, type: Instance, ...args: Value[]): string | Unknown {
    const text = this.machine.call(speller, argsOf(...args));
    return typeof text === "string" ? text : this.strange(type);
  }

  private implementationOf(type: Instance, voice: Voice): Value {
    const { machine } = this;
    const chosen = machine.call(machine.attribute(type, "load_dialect_impl"), argsOf(new DialectValue(voice)));
    if (chosen instanceof Unknown && !chosen.options)
      return new Unknown(`what ${this.strange(type).why} chooses at run time`);
    return chosen;
  }

  private array({ attributes }: Instance, depth: number): Spelling {
    const dimensions = attributes.get("dimensions") ?? 1;
    const item = this.say(instanceOf(attributes.get("item_type") ?? null, this.machine), "postgresql", depth + 1);
    if (typeof item !== "string") return item;
    if (typeof dimensions !== "number" || dimensions < 0 || dimensions > DEEPEST)
      return new Unknown("an array's dimensions");
    return item.replace(/(?= collate )|$/i, "[]".repeat(dimensions));
  }
}

/** What `load_dialect_impl` is given. */
class DialectValue extends Thing {
  constructor(private readonly voice: Voice) {
    super();
  }

  override attribute(name: string): Value | undefined {
    if (name === "name") return this.voice === "plain" ? "default" : this.voice;
    if (name === "supports_native_uuid") return this.voice === "postgresql";
    if (name !== "type_descriptor") return undefined;
    return new Native(({ positional: [type = null] }, machine) => this.adapted(instanceOf(type, machine)));
  }

  private adapted(type: Value): Value | undefined {
    if (!(type instanceof Instance) || this.voice === "plain") return type;
    const kind = kindOf(type) ?? "";
    const replacement = ADAPTED[this.voice].find(([kinds]) => kinds.test(kind))?.[1];
    if (replacement === null || type.attributes.has(variantKey(this.voice))) return undefined;
    return replacement ? copyOfType(type, sqlThing(replacement)) : type;
  }
}

function spellingOf(entry: TypeEntry, voice: Voice): string | null {
  return entry[voice] === undefined ? entry.plain : entry[voice];
}

function fill(spelling: string | null, { attributes }: Instance): Spelling {
  if (spelling === null) return null;
  const unspelt = UNSPELT_ARGUMENTS.find((name) => attributes.get(name));
  let doubt = unspelt ? new Unknown(`a type's ${unspelt} argument`) : undefined;
  const filled = (part: string): string | null => {
    let isWhole = true;
    const text = part.replace(/\{(\w+)(\??)\}/g, (_, name: string, isFlag: string) => {
      const value = plain(attributes.get(name === "zone" ? "timezone" : name)) ?? null;
      // Some of SQLAlchemy's compilers take a length of 0 for none, and some do not.
      if (value instanceof Thing || (value === 0 && name === "length") || /[[\]{}]/.test(`${value as string}`))
        doubt ??= doubtAbout(value) ?? new Unknown(`a type's ${name}`);
      if (name === "zone") return value ? "with" : "without";
      const isAbsent =
        isFlag ||
        name === "fsp" ||
        (name === "precision" && spelling.startsWith("float") && !spelling.includes("scale"));
      isWhole &&= isAbsent ? Boolean(value) : value !== null;
      return isFlag || doubt ? "" : `${value as string}`;
    });
    return isWhole ? text : null;
  };
  let text = spelling;
  while (INNERMOST_GROUP.test(text)) text = text.replace(INNERMOST_GROUP, (_, group: string) => filled(group) ?? "");
  const whole = filled(text);
  return doubt ?? whole;
}

/** The labels of an `Enum`; none for any other type. */
export function labelsOf(type: Value): readonly string[] | Unknown {
  if (!(type instanceof Instance) || !kindOf(type)) return new Unknown("a type");
  const labels = isEnumKind(kindOf(type)) || kindOf(type) === "mysql.SET" ? type.attributes.get("enums") : null;
  if (labels === null) return [];
  return (
    type.doubt ??
    (labels instanceof Sequence ? (labels.items as string[]) : (doubtAbout(labels) ?? new Unknown("an enum")))
  );
}

function listedLabels(type: Instance, kind: string): Spelling {
  const labels = labelsOf(type);
  if (labels instanceof Unknown) return labels;
  const list = labels.map((label) => `'${label.replaceAll("'", "''").replaceAll("%", "%%")}'`).join(",");
  const extras = kind === "Enum" ? "" : fill("[ character set {charset}][ collate {collation}]", type);
  return typeof extras === "string" ? `${kind === "mysql.SET" ? "set" : "enum"}(${list})${extras}` : extras;
}

function isBare(name: string): boolean {
  return /^[a-z_][a-z\d_$]*$/.test(name) && !RESERVED_WORDS.has(name);
}

function enumName({ attributes }: Instance): Spelling {
  const [schema, name] = [plain(attributes.get("schema")) ?? null, plain(attributes.get("name")) ?? null];
  const odd = [schema, name].find((part) => part instanceof Thing);
  if (odd) return doubtAbout(odd) ?? new Unknown("the name of an enum");
  if (!name) return null;

  const words = [schema, name].filter(Boolean).map(String);
  return words.map((word) => (isBare(word) ? word : `"${word.replaceAll('"', '""').replaceAll("%", "%%")}"`)).join(".");
}
