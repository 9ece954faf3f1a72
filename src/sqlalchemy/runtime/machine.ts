// Follows a program's declarations. What the text does not settle becomes an Unknown, and nothing is ever guessed.
import type { Place } from "../../errors.js";
import type { Expression, Statement } from "../python/syntax.js";
import { attributeOf } from "./attributes.js";
import type { Instance, PyClass } from "./classes.js";
import { evaluate } from "./expressions.js";
import { isStandard } from "./externals.js";
import type { Module, Modules } from "./modules.js";
import { Scope } from "./scope.js";
import { callStandard } from "./standard-library.js";
import { runBody, runModule } from "./statements.js";
import { doubtAbout, External, isSchema, Thing, Unknown, type Args, type Value } from "./values.js";

/** For one statement of a module, with all that it calls. */
export const MOST_STEPS = 200_000;
/** Of calls, imports and expressions within each other. */
export const DEEPEST_RUN = 400;

/** What the machine is told about a library that it cannot read. Undefined means that it is not the library's. */
export interface Library {
  call(callee: External, args: Args): Value | undefined;
  /** Whether a class may derive from it and still be understood. */
  knows(base: External): boolean;
  /** What `base` gives to an instance of a class of the app, or to the class itself. */
  inherited(base: External, name: string, self: Instance | PyClass): Value | undefined;
  /** After `__init_subclass__`, where a metaclass would act. */
  classMade(made: PyClass): void;
  /** A class decorator that is no function of the app. */
  decorate(decorator: Value, target: PyClass): Value | undefined;
}

/** Libraries that models often use, and that make no columns. */
const PLAIN_LIBRARIES = /^(?:pydantic\w*|structlog|loguru|slugify|cryptography|passlib|pytz|dateutil|yaml|dotenv)$/;

function sortOfResult(callee: External, { positional, keywords }: Args): Unknown["sort"] {
  if (isStandard(callee) || PLAIN_LIBRARIES.test(callee.library)) return "data";
  const takesSchema = [...positional, ...keywords.values()].some((it) => isSchema(it) && !(it instanceof Unknown));
  return takesSchema ? "anything" : "foreign";
}

export class Machine {
  library!: Library;
  /** Set while following code that may or may not run. */
  doubt: Unknown | undefined;
  /** The statement being followed. */
  place: Place = { path: "" };
  /** Counts the things that were not known, any of which might have raised an exception. */
  surprises = 0;
  steps = 0;
  private depth = 0;

  constructor(
    readonly modules: Modules,
    private readonly parseExpression: (text: string) => Expression,
  ) {}

  unknown(what: string, sort?: Unknown["sort"]): Unknown {
    this.surprises++;
    return new Unknown(`${what} (${this.place.path}:${this.place.line})`, sort);
  }

  tooMuch(): Unknown {
    return this.unknown("code that is too long or too deep to follow");
  }

  get isSpent(): boolean {
    return this.steps > MOST_STEPS;
  }

  /** One step of work within another. */
  nested<T>(work: () => T): T | Unknown {
    // Going too deep ends the whole statement, so that nothing is made from half of it.
    this.steps += this.depth > DEEPEST_RUN ? MOST_STEPS : 1;
    if (this.isSpent) return this.tooMuch();
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  doubting<T>(doubt: Unknown | undefined, work: () => T): T {
    const outer = this.doubt;
    this.doubt ??= doubt;
    const result = work();
    this.doubt = outer;
    return result;
  }

  /** For work that was put off: it is not part of whatever happens to ask for it. */
  apart<T>(place: Place, work: () => T): T {
    const { doubt, place: outer, surprises, steps } = this;
    Object.assign(this, { doubt: undefined, place, steps: 0 });
    const result = work();
    Object.assign(this, { doubt, place: outer, surprises, steps });
    return result;
  }

  evaluate(expression: Expression, scope: Scope): Value {
    return evaluate(expression, scope, this);
  }

  /** What a function with this body returns. */
  run(body: readonly Statement[], scope: Scope): Value {
    return scope.kind === "module" ? runModule(body, scope, this) : runBody(body, scope, this);
  }

  attribute(value: Value, name: string): Value {
    const found = attributeOf(value, name, this);
    return found === undefined ? this.unknown(`the attribute ${name}`) : found;
  }

  call(callee: Value, args: Args): Value {
    const result = this.nested(() => {
      if (callee instanceof External) return this.library.call(callee, args) ?? callStandard(callee, args, this);
      return callee instanceof Thing ? callee.call?.(args, this) : undefined;
    });
    if (result !== undefined) return result;
    if (callee instanceof External) return this.unknown(`${callee.path}()`, sortOfResult(callee, args));
    const why = callee instanceof Unknown ? callee.derived() : this.unknown("a call");
    this.surprises++;
    if (why.sort === "anything") this.escape(args, why);
    return why;
  }

  /** The arguments have gone to code of the app that cannot be followed. */
  escape({ positional, keywords }: Args, why: Unknown): void {
    for (const value of [...positional, ...keywords.values()]) if (value instanceof Thing) value.distrust?.(why);
  }

  members(value: Value): readonly Value[] | Unknown {
    if (typeof value === "string") return Array.from(value);
    const members = value instanceof Thing ? value.members?.(this) : undefined;
    return members ?? doubtAbout(value)?.derived() ?? this.unknown("a loop");
  }

  /** Code in a string. A name that is not defined stands for itself, as a forward reference does. */
  evaluateText(text: string, module: Module, names?: Scope["names"]): Value {
    return evaluate(this.parseExpression(text), new Scope("annotation", module, module.scope, "", names), this);
  }
}
