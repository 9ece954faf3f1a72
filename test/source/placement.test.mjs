import { expect, test } from "vitest";
import { BLOCK, CLASS, generated, lockfile, model, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";

const MAGIC = "# frozen_string_literal: true\n";
const config = (text) => ({ ".annotaterb.yml": text });
const legacy = (annotate) => lockfile({ annotaterb: undefined, annotate });
const FIXTURE = "test/fixtures/users.yml";

// @ stands for the block.
test.each([
  ["below magic comments and docs", `${MAGIC}\n# Doc.\n@${CLASS}`, {}],
  ["below requires", `require "a"\nrequire_relative "b" if c\n\n@${CLASS}`, {}],
  ["above requires, before 4.23", `${MAGIC}@require "a"\n${CLASS}`, lockfile({ annotaterb: "4.22.0" })],
  ["above docs, under annotate", `${MAGIC}\n@# Doc.\n${CLASS}`, legacy("3.2.0")],
  ["before_doc", `${MAGIC}\n# Licence.\n\n@# Doc.\n#\n# More.\n${CLASS}`, config("position: before_doc")],
  ["before_doc, below a magic comment", `${MAGIC}@# Doc.\n${CLASS}`, config("position: before_doc")],
  ["before_doc, with =begin", `@=begin\nDoc.\n=end\n${CLASS}`, config("position: before_doc")],
  ["before_doc, past a trailing comment", `require "a" # why\n@${CLASS}`, config("position: before_doc")],
  ["below a shebang and a BOM", `\uFEFF#!/usr/bin/env ruby\n@${CLASS}`, {}],
  ["not into a string that ends on the class's line", `@require "a\nb"; ${CLASS}`, {}],
  ["past a header in a heredoc or after __END__", `@${model("User", `X = <<A\n${BLOCK}A`)}__END__\n${BLOCK}`, {}],
])("a new block goes %s", (_, layout, files) => {
  const repo = generated({ [USER]: layout.replace("@", ""), ...files });
  expect(repo.read(USER)).toBe(layout.replace("@", BLOCK));
  repo.run("remove");
  expect(repo.read(USER)).toBe(layout.replace("@", ""));
});

test.each([
  ["above a trailing comment", `${CLASS}# last\n`, `${CLASS}\n${BLOCK}# last\n`],
  ["above __END__", `${CLASS}__END__\ndata`, `${CLASS}\n${BLOCK}__END__\ndata`],
  ["without a final newline", CLASS.trimEnd(), `${CLASS}\n${BLOCK}`.trimEnd()],
  ["with CRLF", CLASS.replaceAll("\n", "\r\n"), `${CLASS}\n${BLOCK}`.replaceAll("\n", "\r\n")],
])("position after: %s", (_, bare, annotated) => {
  const repo = generated({ [USER]: bare, ...config("position: after") });
  expect(repo.read(USER)).toBe(annotated);
  repo.run("remove");
  expect(repo.read(USER)).toBe(bare);
});

test("nested_position goes above the model's own declaration", () => {
  const source = (block) =>
    `module Shop\n  def self.find = Shop::User\n  class Error < StandardError; end\n\n${block}  class User < ApplicationRecord\n    class User; end\n  end\nend\n`;
  const repo = generated({ "app/models/shop/user.rb": source(""), ...config("nested_position: true") });
  expect(repo.read("app/models/shop/user.rb")).toBe(source(BLOCK.replace(/^#/gm, "  #")));
});

test("an existing block stays where it is, until --force moves it", () => {
  const repo = generated({ [USER]: `${CLASS}\n${BLOCK.replace("name :", "nome :")}` });
  expect(repo.read(USER)).toBe(`${CLASS}\n${BLOCK}`);
  repo.run("generate", "--force");
  expect(repo.read(USER)).toBe(BLOCK + CLASS);
  expect(repo.write({ [USER]: `${BLOCK}\n${CLASS}` }).run("generate", "--force", "--dry-run").status).toBe(0);
});

test.each([
  ["below its comments", "# Read about fixtures.\n\n@one:\n  name: a\n"],
  ["above ERB", "@<% 3.times do |n| %>\nuser_<%= n %>:\n  name: a\n<% end %>\n"],
  ["past a header in a block scalar", `@one:\n  name: |\n${BLOCK.replace(/^#/gm, "    #")}`],
  ["at the end, if it has only comments", "# Nothing yet.\n@"],
])("in a fixture, it goes %s", (_, layout) => {
  expect(generated({ [FIXTURE]: layout.replace("@", "") }).read(FIXTURE)).toBe(layout.replace("@", BLOCK));
});

test.each([
  ["iso-8859-1", "é", [0xe9]],
  ["Shift_JIS", "表", [0x95, 0x5c]],
  ["utf-8", "表", [0xe8, 0xa1, 0xa8]],
])("a %s file keeps its bytes, and gets the block in its own encoding", (encoding, character, bytes) => {
  const raw = String.fromCharCode(...bytes);
  const source = (block) => `# encoding: ${encoding}\n# ${raw}\n${block}${model("User", `A = "${raw}"`)}`;
  const repo = generated({
    [USER]: Buffer.from(source(""), "latin1"),
    [SCHEMA]: schemaOf(table("users", undefined, `comment: "${character}", `)),
  });
  expect(repo.read(USER, "latin1")).toBe(source(BLOCK.replace("users", `users(${raw})`)));
  expect(repo.run("generate", "--dry-run").status).toBe(0);
});

test("a block never goes below a character at which Ruby stops reading", () => {
  const source = "class User < ApplicationRecord; end\n\x1a\n";
  const repo = generated({ [USER]: source, ".annotaterb.yml": "position: after\n" });
  expect(repo.statuses("generate")[USER]).toBe("skipped");
  expect(repo.read(USER)).toBe(source);
});
