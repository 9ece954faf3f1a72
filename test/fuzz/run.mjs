// Mutates one file of a recorded app at a time, for a bounded time.
// Usage: npm run test:fuzz -- [--seconds 60] [--seed N]
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { loadBundled } from "../support/bundle.mjs";
import { PROJECT } from "../support/repo.mjs";

const { values } = parseArgs({
  options: { seconds: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
});
const SLOW_MS = 3000;
const scratch = mkdtempSync(join(tmpdir(), "schemanote-fuzz-"));
const { exercise } = loadBundled("test/fuzz/readers.mjs", scratch);

const EXTRAS = {
  "config/database.yml":
    "base: &base\n  pool: <%= 5 %>\ndevelopment:\n  primary:\n    <<: *base\n  other:\n    replica: true\n",
  "config/initializers/inflections.rb":
    "ActiveSupport::Inflector.inflections do |it|\n  it.plural(/(ox)$/i, '\\1en')\n  it.acronym 'API'\nend\n",
  ".schemanote.yml": "tables:\n  Pair: pairs\nexclude: ['a/**']\nignore_columns: '^x'\n",
  "test/fixtures/pairs.yml": "# Note.\n<% 2.times do %>\none:\n  a: |\n    # text\n<% end %>\n",
};
const RECORDINGS = join(PROJECT, "test/recordings");
const apps = readdirSync(RECORDINGS)
  .filter((name) => name.endsWith(".json"))
  .flatMap((name) => {
    const { files, bare, dumps, cases } = JSON.parse(readFileSync(join(RECORDINGS, name), "utf8"));
    return Object.values(cases).flatMap(({ config, annotated }) => {
      const others = Object.entries({ ...files, ...bare, ...EXTRAS, ...config, ...annotated.migrations });
      return Object.entries(dumps).map((dump) => [...others, dump].filter(([, text]) => text !== null));
    });
  });

let state = Number(values.seed);
const below = (limit) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
const pick = (items) => items[below(items.length)];
const TOKENS = [
  ..."\"'`()[]{}<>#\\;,:*&$|.-=/% \n\r\t\0\xff",
  "\r\n",
  "$$",
  "--",
  "/*",
  "<%",
  "<<~A",
  "nil",
  "9".repeat(30),
  "\xe8\xa1\xa8",
  "\n#\n",
  "constructor",
  "__proto__",
];
const MUTATIONS = [
  (text, at) => text.slice(0, at) + pick(TOKENS) + text.slice(at),
  (text, at) => text.slice(0, at) + pick(TOKENS).repeat(pick([2, 150, 20_000])) + text.slice(at),
  (text, at) => text.slice(0, at) + text.slice(at + 1 + below(12)),
  (text, at) => text.slice(0, at),
  (text, at) =>
    text.slice(0, at) + text.slice(at).replace(/\w+/, () => pick([...(text.match(/\w+/g) ?? [""]), ...TOKENS])),
  (text) =>
    ((lines) => lines.toSpliced(below(lines.length), below(2), ...(below(2) ? [pick(lines)] : [])).join("\n"))(
      text.split("\n"),
    ),
];

const counts = { accepted: 0, refused: 0, failed: 0 };
for (const end = Date.now() + 1000 * Number(values.seconds); Date.now() < end && counts.failed < 5;) {
  const files = new Map(pick(apps).map(([path, text]) => [path, Buffer.from(text)]));
  const path = below(3) ? pick([...files.keys()]) : [...files.keys()].at(-1);
  let text = files.get(path).toString("latin1");
  for (let left = 1 + below(3); left > 0; left--) text = pick(MUTATIONS)(text, below(text.length));
  files.set(path, Buffer.from(text, "latin1"));
  const start = Date.now();
  try {
    counts[(await exercise(files, path)) ? "accepted" : "refused"]++;
    if (Date.now() - start > SLOW_MS) throw new Error(`took ${Date.now() - start} ms`);
  } catch (error) {
    const saved = join(scratch, `${++counts.failed}-${basename(path)}`);
    writeFileSync(saved, files.get(path));
    console.error(`${path}, saved as ${saved}:\n${error.stack.slice(0, 3000)}\n`);
  }
}
console.log(counts);
process.exitCode = counts.failed > 0 ? 1 : 0;
