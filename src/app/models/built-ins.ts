// What Ruby, Active Support and Active Record do when one of their methods is called on a class.
import { asOptions, isKind, isList, UNKNOWN, type Call, type Value } from "../../ruby/values.js";
import type { ClassCode, ClassFrame } from "./class-code.js";
import { tableOfMixin } from "./gem-bases.js";
import { namespaceOf } from "./names.js";
import { RubyClass, type Method } from "./ruby-class.js";
import { mayHideColumns, maySetTable, RUNS_ITS_BLOCK, STEPS } from "./vocabulary.js";

interface Invocation {
  readonly code: ClassCode;
  readonly klass: RubyClass;
  readonly call: Call;
  readonly frame: ClassFrame;
  readonly args: readonly Value[];
  readonly block: Method | undefined;
}

type BuiltIn = (invocation: Invocation) => Value | undefined | void;

const include: BuiltIn = (it) => it.args.toReversed().forEach((module) => mixIn(it, module, includeModule));
const name: BuiltIn = ({ klass }) => klass.name;
const send: BuiltIn = ({ code, klass, call, frame, args: [method, ...args] }) => {
  if (typeof method === "string") return code.callOn(klass, { ...call, name: method, args }, frame);
  if (code.isOpen(klass)) klass.unfollowed ??= call.name;
  return UNKNOWN;
};

/** A namespace that has the accessor ends the search for a prefix, even while it is nil. */
const accessors: BuiltIn = ({ code, klass, call, args, block }) => {
  const fallback = block ? code.runIn(klass, block, []) : asOptions(args.at(-1)).get("default");
  for (const setting of args.filter((it) => typeof it === "string")) {
    if (fallback !== undefined || !klass.settings.has(setting)) code.set(klass, setting, fallback ?? null);
    if (code.isOpen(klass) && setting.startsWith("table_name")) klass.unfollowed ??= `${call.name} :${setting}`;
  }
};

/** These only read, so they may be asked of any class. */
const READERS: Readonly<Record<string, BuiltIn>> = {
  name,
  to_s: name,
  send,
  __send__: send,
  public_send: send,
  superclass: ({ code, klass }) => klass.superclass && code.valueFor(klass.superclass),
  module_parent: ({ klass }) => ({ kind: "constant", name: namespaceOf(klass.name) || "Object" }),
  module_parent_name: ({ klass }) => namespaceOf(klass.name) || null,
  "==": ({ klass, args: [other] }) => (isKind(other, "constant") ? other.name === klass.name : UNKNOWN),
  "!=": ({ klass, args: [other] }) => (isKind(other, "constant") ? other.name !== klass.name : UNKNOWN),
  Array: ({ args }) => args.flat().filter((item) => item !== null),
};

const WRITERS: Readonly<Record<string, BuiltIn>> = {
  include,
  prepend: include,
  extend: (it) => it.args.toReversed().forEach((module) => mixIn(it, module, extendWith)),
  class_attribute: accessors,
  mattr_accessor: accessors,
  mattr_reader: accessors,
  cattr_accessor: accessors,
  cattr_reader: accessors,
  primary_abstract_class: ({ code, klass }) => code.set(klass, "abstract_class", true),
  instance_variable_set: ({ code, klass, args: [variable, value = UNKNOWN] }) =>
    typeof variable === "string" ? code.set(klass, variable.slice(1), value) : undefined,
  define_singleton_method({ klass, args: [method], block }) {
    if (typeof method === "string" && block) klass.classMethods.set(method, block);
  },
  class_methods({ code, klass, block }) {
    const macros = new RubyClass(`${klass.name}::ClassMethods`, "plain");
    if (block) code.runIn(macros, block, [], true);
    (klass.superclass ? klass.extensions : klass.macroModules).unshift(macros);
  },
  has_logidze({ code, klass, args: [options] }) {
    const hides =
      asOptions(options).get("ignore_log_data") ?? code.app.railsAnswer(klass, "ignore_log_data_by_default", []);
    const ignored = code.app.railsAnswer(klass, "ignored_columns", []);
    if (hides === true) code.set(klass, "ignored_columns", isList(ignored) ? [...ignored, "log_data"] : UNKNOWN);
  },
};

/** Undefined for a method that is not known. */
export function callBuiltIn(code: ClassCode, klass: RubyClass, call: Call, frame: ClassFrame): Value | undefined {
  const { name: method, closure } = call;
  const { site } = frame.context;
  const args = () => code.argumentsOf(call, frame);
  const block = closure && { site, code: { closure, locals: frame.locals }, isConditional: code.isConditional };
  const isOpen = code.isOpen(klass);
  const builtIn = Object.hasOwn(READERS, method)
    ? READERS[method]
    : isOpen && Object.hasOwn(WRITERS, method)
      ? WRITERS[method]
      : undefined;
  if (builtIn) {
    const result = builtIn({ code, klass, call, frame, args: args(), block });
    return result === undefined ? UNKNOWN : result;
  }
  if (block && RUNS_ITS_BLOCK.test(method)) {
    const isForLater = /^(?:included|prepended)$/.test(method) && !klass.superclass;
    if (!isForLater)
      return code.runIn(
        klass,
        block,
        call.args.length > 0 && method.endsWith("_exec") ? args() : [code.valueFor(klass)],
      );
    if (isOpen) klass.onInclude.push(block);
    return UNKNOWN;
  }
  if (/\w=$/.test(method)) return code.set(klass, method.slice(0, -1), args()[0] ?? null);
  const answer = code.app.railsAnswer(klass, method, method === "undecorated_table_name" ? args() : []);
  if (answer !== undefined || !isOpen) return answer;
  if (STEPS.has(method))
    klass.steps.push({
      name: method,
      args: code.argumentsOf(withBearingArguments(call), frame).map(settled),
      isConditional: code.isConditional,
    });
  else if (mayHideColumns(method)) code.set(klass, "ignored_columns", UNKNOWN);
  else if (maySetTable(method)) klass.unfollowed ??= method;
  return STEPS.has(method) ? UNKNOWN : undefined;
}

/** A coder or a type is not looked into, so its file need not be read. */
function withBearingArguments(call: Call): Call {
  if (/^(?:serialize|store|typed_store|encrypts|translates)$/.test(call.name))
    return { ...call, args: call.args.slice(0, 1) };
  const isType = (value: Value, index: number) => index === 1 && isKind(value, "call") && value.name === "new";
  return call.name === "attribute"
    ? { ...call, args: call.args.map((it, at) => (isType(it, at) ? UNKNOWN : it)) }
    : call;
}

/** A class, or a constant of a gem, is no value that a block could show. */
function settled(value: Value): Value {
  if (isList(value)) return value.map(settled);
  if (isKind(value, "hash"))
    return { kind: "hash", entries: value.entries.map(([key, item]) => [settled(key), settled(item)]) };
  if (isKind(value, "lambda")) return { kind: "lambda", result: settled(value.result) };
  return isKind(value, "constant") ? UNKNOWN : value;
}

function mixIn(invocation: Invocation, value: Value, mix: (invocation: Invocation, module: RubyClass) => void): void {
  const { code, klass, frame } = invocation;
  if (!isKind(value, "constant")) return;
  const table = tableOfMixin(value.name);
  if (table) return void code.set(klass, "table_name", table);
  const module = code.classOf(value, frame.context);
  if (module) mix(invocation, module);
  else if (/Table|Schema|Prefix/.test(value.name)) klass.unfollowed ??= value.name;
}

/** A concern that another concern includes waits for the class that includes both. */
function includeModule(invocation: Invocation, module: RubyClass): void {
  const { code, klass } = invocation;
  if (module === klass || klass.included.includes(module)) return;
  const isInherited = klass.ancestry.some(({ included }) => included.includes(module));
  klass.included.push(module);
  klass.sites.push(...module.sites.filter((site) => !klass.sites.includes(site)));
  if (!klass.superclass) return;
  if (!isInherited) {
    for (const dependency of module.included) includeModule(invocation, dependency);
    for (const macros of module.macroModules.toReversed()) addExtension(klass, macros);
    for (const block of module.onInclude) code.runIn(klass, block, [code.valueFor(klass)]);
  }
  for (const hook of ["included", "prepended"]) code.callOwn(module, hook, [code.valueFor(klass)]);
}

function extendWith({ code, klass }: Invocation, module: RubyClass): void {
  addExtension(klass, module);
  code.callOwn(module, "extended", [code.valueFor(klass)]);
}

function addExtension(klass: RubyClass, module: RubyClass): void {
  if (klass.extensions.includes(module)) return;
  klass.extensions.unshift(module);
  for (const part of module.included) if (!klass.extensions.includes(part)) klass.extensions.splice(1, 0, part);
}
