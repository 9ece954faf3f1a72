// The lazy tree against the one that Prism's own reader builds.
import { deserialize } from "@ruby/prism/src/deserialize.js";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/app.mjs";
import { loadBundled } from "../support/bundle.mjs";

const SOURCE = String.raw`
BEGIN { $a ||= 1 }
module A::B
  class C < D[1]
    E, (F, *g), @h = 1.5, 2r, 3i, 255, -1, ?a, __FILE__, __LINE__
    %w[a b].each { |x; y| next x if x =~ /(?<é>\d)/i .. y }
    alias $new $old
    class << self
      def café(a, b = 1, *c, d, e:, f: 2, **g, &h) = yield(a, *c, **g, h: z(&h))
      def self.outer(...)
        def inner; "\xFF"; 255; end
        super(...) rescue retry
      ensure
        @@i &&= :"j#{1}"
      end
    end
    case [1, { k: 2 }]
    in [Integer => l, *, { k: ^l | 3, **nil }] unless l then <<~TEXT
      表 #{l} #@h
    TEXT
    in [*, 1, *] | 4... then -> { it }
    end
    for m in 1...2 do m&.n += defined?(o) ? m[1] : break end until false
    case p when 1, *q then undef r else ::S::T = { u:, **v } end
  end
end
`;

const isNode = (value) => typeof value?.compactChildNodes === "function";

/** What the lazy value holds, and what Prism's does, in the same plain shape. */
function bothOf(lazy, full) {
  if (Array.isArray(full)) {
    const pairs = full.map((item, at) => bothOf(lazy[at], item));
    return [
      [lazy.length, ...pairs.map(([ours]) => ours)],
      [full.length, ...pairs.map(([, theirs]) => theirs)],
    ];
  }
  if (isNode(full)) {
    const keys = Object.keys(full);
    const fieldsOf = (node, type) => [type, node.compactChildNodes().length, ...keys.map((key) => node[key])];
    return bothOf(fieldsOf(lazy, lazy.type), fieldsOf(full, full.constructor.name));
  }
  if (full?.startOffset !== undefined) return [lazy, full].map(({ startOffset, length }) => [startOffset, length]);
  return full?.validEncoding === undefined ? [lazy, full] : [lazy.value, full.value];
}

test("every field of every node is what Prism's reader gives", () => {
  const { serializeParse } = loadBundled("src/ruby/prism.ts", scratchFolder());
  const bytes = Buffer.from(SOURCE);
  const { parseRuby } = loadBundled("src/ruby/parse.ts", scratchFolder());
  const [ours, theirs] = bothOf(
    parseRuby(bytes, "a.rb").tree(),
    deserialize(bytes, new Uint8Array(serializeParse(bytes))).value,
  );
  expect(ours).toEqual(theirs);
  expect(new Set(JSON.stringify(theirs).match(/\w+Node/g)).size).toBeGreaterThan(70);
});

test("an integer is exact where Prism's reader overflows", () => {
  const { parseRuby } = loadBundled("src/ruby/parse.ts", scratchFolder());
  const { elements } = parseRuby(Buffer.from("[0xFFFFFFFF, 20260101000000, -18446744073709551617]"), "a.rb").tree()
    .statements.body[0];
  expect(elements.map(({ value }) => value)).toEqual([2 ** 32 - 1, 20_260_101_000_000, -(2n ** 64n) - 1n]);
});
