// Names from outside the repository.
import { External, type Value } from "./values.js";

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

export function externalNamed(path: string): Value {
  const usual = path.replace(/^typing_extensions\b/, "typing");
  return usual === "typing.TYPE_CHECKING" ? false : new External(usual);
}
