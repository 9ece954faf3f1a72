import { expect, test } from "vitest";
import { BLOCK, emptyRepo } from "../support/app.mjs";

const docsOf = (source) => emptyRepo({ init: false }).write({ script: source }).json("docs", "script");

test("names definitions as YARD does", () => {
  const source = `# The top.
module A
  # A limit.
  LIMIT = 3 # not this

  # Two
  #
  #   paragraphs.
  class C
    # Says hi.
    def self.hi; end

    # Runs.
    private def run; end

    def bare; end

    # Its name.
    attr_accessor :name

    class << self
      # Builds.
      def build; end
    end
  end

  # Inner.
  class C::D; end
end

# At the top.
def helper; end
`;
  expect(docsOf(source)).toEqual({
    A: "The top.",
    "A::LIMIT": "A limit.",
    "A::C": "Two\n\n  paragraphs.",
    "A::C.hi": "Says hi.",
    "A::C#run": "Runs.",
    "A::C#name": "Its name.",
    "A::C#name=": "Its name.",
    "A::C.build": "Builds.",
    "A::C::D": "Inner.",
    "#helper": "At the top.",
  });
});

test.each([
  ["a magic comment", "# frozen_string_literal: true\nclass A; end\n", {}],
  ["a block", `${BLOCK}class A; end\n`, {}],
  ["a wrapped block", `# rubocop:disable Layout\n${BLOCK}# rubocop:enable Layout\nclass A; end\n`, {}],
  ["text above a block", `# Doc.\n${BLOCK}class A; end\n`, { A: "Doc." }],
  ["text below a block", `${BLOCK}# Doc.\nclass A; end\n`, { A: "Doc." }],
  ["a trailing comment", "x = 1 # about x\nclass A; end # about the end\n", {}],
  ["a comment two blank lines up", "# Licence.\n\n\nclass A; end\n", {}],
  ["an earlier paragraph", "# Licence.\n\n# Doc.\nclass A; end\n", { A: "Doc." }],
  ["=begin", "=begin\nDoc.\n  More.\n=end\nclass A; end\n", { A: "Doc.\n  More." }],
  ["CRLF and a BOM", "\uFEFF# Café.\r\n# More.\r\nclass A; end\r\n", { A: "Café.\nMore." }],
  ["a heredoc", "X = <<~A\n# text\nA\nclass A; end\n", {}],
])("%s", (_, source, expected) => {
  expect(docsOf(source)).toEqual(expected);
});

test("prints text by default, and names a file that it cannot read", () => {
  const folder = emptyRepo({ init: false }).write({ "a.rb": "# Doc.\nclass A; end\n", "b.rb": "class B\n" });
  expect(folder.run("docs", "a.rb").stdout).toBe("A\n  Doc.\n");
  expect(folder.run("docs", "b.rb")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/b.rb:\d: syntax error/),
  });
  expect(folder.run("docs", "c.rb")).toMatchObject({ status: 2, stderr: expect.stringContaining("c.rb: cannot read") });
});

test("an alias has its method's text, and then its own", () => {
  const source = "class A\n  # Runs.\n  def run; end\n  alias go run\n  # Old.\n  alias_method :start, :run\nend\n";
  expect(docsOf(source)).toEqual({ "A#run": "Runs.", "A#go": "Runs.", "A#start": "Runs.\nOld." });
});

test("a module function has both names", () => {
  const source =
    "module A\n  # One.\n  def one; end\n  module_function :one\n  # Two.\n  module_function def two; end\nend\n";
  expect(docsOf(source)).toEqual({ "A#one": "One.", "A.one": "One.", "A#two": "Two.", "A.two": "Two." });
});
