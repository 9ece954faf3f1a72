// Names from outside the repository.
import { External, Unknown, type Value } from "./values.js";

const STANDARD_MODULES = new Set(
  `__future__ abc argparse array ast asyncio base64 binascii bisect builtins calendar codecs collections concurrent
  configparser contextlib contextvars copy csv dataclasses datetime decimal email enum errno fnmatch fractions functools
  glob gzip hashlib heapq hmac html http importlib inspect io ipaddress itertools json locale logging math mimetypes
  numbers operator os pathlib pickle pkgutil platform pprint queue random re secrets shutil socket sqlite3 statistics
  string struct subprocess sys tempfile textwrap threading time tomllib traceback types typing unicodedata urllib uuid
  warnings weakref xml zlib zoneinfo`.split(/\s+/),
);

export function isStandard({ library }: External): boolean {
  return STANDARD_MODULES.has(library);
}

const TYPING_NAMES =
  /^(?:Annotated|Any|ClassVar|Dict|Final|Generic|List|Literal|NewType|Optional|Set|Tuple|TYPE_CHECKING|Type|TypeVar|Union)$/;

/** What a name is after `from library import *` of each of these. SQLAlchemy's modules agree on their names. */
export function starredName(name: string, libraries: readonly External[]): Value | undefined {
  const isTyping = ({ library }: External) => library === "typing";
  const wanted = TYPING_NAMES.test(name) && libraries.some(isTyping);
  const sources = libraries.length > 1 ? libraries.filter((it) => isTyping(it) === wanted) : libraries;
  const dialects = sources.filter(({ path }) => path.startsWith("sqlalchemy.dialects."));
  const source = dialects[0] ?? sources[0];
  const isOwn = sources.every(({ library }) => library === "sqlalchemy") && dialects.length < 2;
  if (!source) return undefined;
  if (isOwn || (sources.length === 1 && isStandard(source))) return externalNamed(`${source.path}.${name}`);
  return new Unknown(`${name}, which may come from ${sources.map(({ path }) => path).join(" or ")}`);
}

export function externalNamed(path: string): Value {
  const usual = path.replace(/^typing_extensions\b/, "typing");
  return usual === "typing.TYPE_CHECKING" ? false : new External(usual);
}
