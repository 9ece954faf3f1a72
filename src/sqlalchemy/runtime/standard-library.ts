// What declarations use of Python's standard library. The rest of it gives data that is not known.
import { builtinNamed, type Builtin } from "./builtins.js";
import { PyClass } from "./classes.js";
import { isStandard } from "./externals.js";
import { makeClass } from "./make-class.js";
import { Automatic } from "./enums.js";
import { Bound, Method, PyFunction } from "./functions.js";
import type { Machine } from "./machine.js";
import { Module } from "./modules.js";
import { Scope } from "./scope.js";
import { Pattern } from "./patterns.js";
import { argumentsOf, TypeAlias, TypeVariable } from "./typing.js";
import { Dict, External, Native, Printable, Sequence, Unknown, type Args, type Value } from "./values.js";

const first: Builtin = ([value]) => value;

const copy: Builtin = ([value = null], machine) => {
  if (value instanceof Dict && !value.doubt) return new Dict(value.entries);
  return value instanceof Sequence && !value.doubt
    ? new Sequence(value.type, [...value.items])
    : machine.unknown("a copy");
};

const withPattern =
  (name: string): Builtin =>
  ([source, ...positional], machine, { keywords }) => {
    const pattern = typeof source === "string" ? new Pattern(source) : source;
    return pattern instanceof Pattern ? pattern.apply(name, { positional, keywords }, machine) : undefined;
  };

/** `Enum("Colour", "red green")`. */
const functionalEnum =
  (path: string): Builtin =>
  ([name, names = null], machine) => {
    const listed =
      typeof names === "string" ? names.match(/[^\s,]+/g) : names instanceof Dict ? undefined : machine.members(names);
    const entries =
      names instanceof Dict
        ? names.members() && names.entries
        : listed instanceof Unknown
          ? undefined
          : listed?.map((it) => (it instanceof Sequence ? it.items : [it, new Automatic()]));
    if (typeof name !== "string" || !entries?.every(([key]) => typeof key === "string")) return undefined;
    const module = new Module("", { path: undefined, isPackage: false });
    const body = new Scope("class", module, module.scope, `${name}.`, new Map(entries as [string, Value][]));
    return makeClass(name, [new External(path)], body, new Map(), machine);
  };

const FUNCTIONS: Readonly<Record<string, Builtin>> = {
  "abc.abstractmethod": first,
  "collections.OrderedDict": (...given) => builtinNamed("dict")!(...given),
  "copy.copy": copy,
  "copy.deepcopy": (...given) => (given[0][0] instanceof PyClass ? given[0][0] : copy(...given)),
  "datetime.timedelta": (values, _, { keywords }) => timedelta(values, keywords),
  "decimal.Decimal": ([value = 0]) =>
    /^(?:string|number)$/.test(typeof value) && /^-?(?:[1-9]\d*(?:\.\d+)?|0(?:\.(?!0{6}\d)\d+)?)$/.test(value as string)
      ? new Printable(`Decimal('${value as string}')`)
      : undefined,
  "enum.auto": () => new Automatic(),
  "enum.Enum": functionalEnum("enum.Enum"),
  "enum.IntEnum": functionalEnum("enum.IntEnum"),
  "enum.StrEnum": functionalEnum("enum.StrEnum"),
  "functools.cache": first,
  "functools.cached_property": ([target = null]) => new Method("property", target),
  "functools.lru_cache": ([target]) =>
    target instanceof PyFunction ? target : new Native(({ positional }) => positional[0]),
  "functools.partial": ([target = null, ...positional], _, args) =>
    new Bound(target, { ...args, positional }, "partial"),
  "functools.wraps": ([wrapped = null]) =>
    new Native(({ positional: [wrapper] }, machine) => {
      if (wrapper instanceof PyFunction) wrapper.attributes.set("__name__", machine.attribute(wrapped, "__name__"));
      return wrapper;
    }),
  "importlib.import_module"([name, anchor], machine) {
    const from = typeof anchor === "string" ? machine.modules.byName.get(anchor) : undefined;
    const module = typeof name === "string" ? machine.modules.import(from?.absolute(name) ?? name, machine) : undefined;
    return module ?? machine.unknown("importlib.import_module()", "foreign");
  },
  "re.compile": ([source, flags], _, { keywords }) =>
    typeof source === "string" && flags === undefined && keywords.size === 0 ? new Pattern(source) : undefined,
  "re.findall": withPattern("findall"),
  "re.split": withPattern("split"),
  "re.sub": withPattern("sub"),
  "types.MappingProxyType": first,
  "typing.NewType": ([, base = null]) => new TypeAlias(true, base),
  "typing.TypeAliasType": ([, value = null]) => new TypeAlias(false, value),
  "typing.TypeVar": () => new TypeVariable(),
  "typing.cast": ([, value]) => value,
  "typing.final": first,
  "typing.get_args": ([type]) =>
    argumentsOf(type, "Literal") && new Sequence("tuple", [...argumentsOf(type, "Literal")!]),
  "typing.override": first,
};

const SECONDS: Readonly<Record<string, number>> = {
  weeks: 604_800,
  days: 86_400,
  hours: 3600,
  minutes: 60,
  seconds: 1,
};

function timedelta([days, ...more]: readonly Value[], keywords: Args["keywords"]): Value | undefined {
  const parts = days === undefined ? [...keywords] : [["days", days] as const, ...keywords];
  const total = parts.reduce(
    (sum, [unit, count]) => sum + (typeof count === "number" ? count : NaN) * SECONDS[unit]!,
    0,
  );
  if (more.length > 0 || !(total >= 0)) return undefined;
  const shown = [`days=${Math.floor(total / 86_400)}`, `seconds=${total % 86_400}`].filter((it) => !it.endsWith("=0"));
  return new Printable(`datetime.timedelta(${shown.join(", ") || 0})`);
}

export function callStandard(callee: External, args: Args, machine: Machine): Value | undefined {
  const [self, ...positional] = args.positional;
  if (callee.path.startsWith("builtins.str.") && typeof self === "string")
    return machine.call(machine.attribute(self, callee.name), { ...args, positional });
  const [, builtin] = /^builtins\.(\w+)$/.exec(callee.path) ?? [];
  const run = builtin
    ? builtinNamed(builtin)
    : Object.hasOwn(FUNCTIONS, callee.path)
      ? FUNCTIONS[callee.path]
      : undefined;
  if (run && args.rest) return args.rest;
  const result = run?.(args.positional, machine, args);
  if (result !== undefined) return result;
  const cause = args.positional.find((value) => value instanceof Unknown);
  if (cause && isStandard(callee))
    return /^(?:builtins\.(?:dict|next|filter)|itertools)/.test(callee.path) ? cause : cause.asData();
  // These hand back what they were given, which may be columns.
  return /^(?:builtins\.(?:next|iter|filter|sum|sorted|eval)$|itertools|functools\.reduce)/.test(callee.path)
    ? machine.unknown(`${callee.path}()`)
    : undefined;
}
