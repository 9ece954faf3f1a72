import { describe, expect, test } from "vitest";
import { readConfig } from "../../../src/app/config/config.ts";
import { resolveOptions } from "../../../src/app/config/resolve.ts";
import { BLOCK, CLASS, lockfile, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const RAKE = "lib/tasks/notes.rake";
const LEGACY = lockfile({ annotaterb: undefined, annotate: "3.2.0" });

function configOf(files, root = "") {
  const snapshot = {
    paths: Object.keys(files).toSorted(),
    has: (path) => path in files,
    isLink: () => false,
    read: (path) => Buffer.from(files[path]),
  };
  const config = readConfig(snapshot, root, { settings: new Map() });
  const { options } = resolveOptions(config.gem.name, config.traits, config.gemSettings, [config.own.settings]);
  return { ...options, problems: config.problems };
}

const yaml = (text, more) => configOf({ ".annotaterb.yml": text, ...more });
const rake = (pairs, before = "") =>
  configOf({ ...LEGACY, [RAKE]: `task :x do\n${before}\nAnnotate.set_defaults(${pairs})\nend\n` });

describe("annotaterb takes any value", () => {
  test.each([
    ["exclude_tests: everything", { exclude_tests: true }],
    ['sort: "false"\nforce: 0\nfrozen: ""', { sort: true, force: true, frozen: true }],
    [
      "show_indexes: no\nshow_foreign_keys: Off\nclassified_sort:",
      { show_indexes: false, show_foreign_keys: false, classified_sort: false },
    ],
    ["show_indexes: 'no'", { show_indexes: true }],
    [
      "position: after\nposition_in_class: sideways\nposition_in_test: ''",
      { position_in_class: "before", position_in_test: "after" },
    ],
    ["enum_default_format: fancy\nwrapper: 7", { enum_default_format: "label", wrapper_open: "7" }],
    ["root_dir: ['/', packs/a]", { root_dir: ["", "packs/a"], exclude_tests: false }],
    ["root_dir: ''", { exclude_tests: true, exclude_factories: true }],
    ["model_dir: ['{app,lib}/models']", { model_dir: ["{app,lib}/models"] }],
  ])("%j", (text, options) => {
    expect(yaml(text)).toMatchObject({ ...options, problems: [] });
  });

  test("but for one that would crash it", () => {
    expect(() => yaml("\nmodel_dir: {a: 1}")).toThrow(/^.annotaterb.yml:2: model_dir is/);
  });
});

const PATHS = [
  "Rails.root.join('app', 'forms')",
  "Rails.application.root / 'app/forms'",
  "Rails.application.config.root.join('app/forms').to_s",
  '"#{Rails.root}/app/forms"',
  "File.join(Dir.pwd, 'app', 'forms')",
  "File.expand_path('app/forms')",
  "Pathname.new(Dir.pwd).join('lib').parent + 'app/forms'",
  "ENV.fetch('FORMS') { 'app/forms' }",
];

describe("paths from the app's root", () => {
  test.each([
    ...PATHS,
    "File.expand_path('../../app/forms', __dir__)",
    "File.expand_path('../../../app/forms', __FILE__)",
  ])("in a rake file: %s", (code) => {
    const files = { ...LEGACY, [`shop/${RAKE}`]: `Annotate.set_defaults(additional_file_patterns: [${code}])` };
    expect(configOf(files, "shop")).toMatchObject({ additional_file_patterns: ["app/forms"], problems: [] });
  });

  test.each([...PATHS, "File.join(__dir__, 'app/forms')"])("in ERB: %s", (code) => {
    const files = { "shop/.annotaterb.yml": `additional_file_patterns:\n- <%= ${code} %>/a.rb\n` };
    expect(configOf(files, "shop")).toMatchObject({ additional_file_patterns: ["app/forms/a.rb"], problems: [] });
  });

  const MODEL_DIRS = ["app/models", "packs/*/app/models"];

  test.each([
    ["Dir['{app,packs/*/app}/models'].join(',')", ""],
    ["['app/models'] + Dir.glob(Rails.root.join('packs/*')).map { |pack| \"#{pack}/app/models\" }", ""],
    ["['app/models', *Rails.root.glob('packs/*/app/models').select(&:directory?).map(&:to_s)]", ""],
    ["dirs", "dirs = %w[app/models]\ndirs << 'packs/*/app/models' if Rails.env.development?"],
  ])("model_dir is %s", (code, before) => {
    expect(rake(`model_dir: ${code}`, before)).toMatchObject({ model_dir: MODEL_DIRS, problems: [] });
  });

  test.each([
    "model_dir: <%= Dir['{app,packs/*/app}/models'].to_json %>",
    "<% packs = Dir['packs/*'] %>\nmodel_dir:\n- app/models\n<% packs.each do |pack| %>\n- <%= pack %>/app/models\n<% end %>",
  ])("%j", (text) => {
    expect(yaml(text)).toMatchObject({ model_dir: MODEL_DIRS, problems: [] });
  });

  test("a root of / is the app's folder", async () => {
    const spec = "spec/models/user_spec.rb";
    const config = "Annotate.set_defaults('root_dir' => ['/', 'vendor/a'], 'classified_sort' => true)";
    const repo = memoryApp({ ...LEGACY, ".annotaterb.yml": null, [RAKE]: config, [spec]: "x\n" });
    expect(await repo.statuses({ all: true })).toMatchObject({ [spec]: "missing" });
  });
});

test("a rake file's hash may be built in steps", () => {
  const before = "BASE = { sort: true }.freeze\noptions = BASE.merge(force: 'y')\noptions[:position] = :after";
  const options = { sort: true, force: true, position: "after", exclude_helpers: false, problems: [] };
  expect(rake("**options, exclude_helpers: ''", before)).toMatchObject(options);
});

describe("what cannot be worked out is named", () => {
  const computed = (place, name) =>
    `${place}: ${name} cannot be worked out without running Ruby; set it in .schemanote.yml`;

  test("in a rake file, where the known patterns still count", () => {
    expect(
      rake("sort: Setting.sort,\nadditional_file_patterns: ['a', Setting.more],\nroutes: Setting.x"),
    ).toMatchObject({
      additional_file_patterns: ["a"],
      problems: [computed(`${RAKE}:3`, "sort"), computed(`${RAKE}:4`, "additional_file_patterns")],
    });
    expect(rake("Setting.all").problems).toEqual([expect.stringMatching(/notes.rake:3: the options here cannot/)]);
  });

  test("in ERB, by the template's own line", () => {
    const text =
      "<% if ENV['A'] %>\nsort: true\nforce: true\n<% else %>\nforce: true\n<% end %>\nposition: <%= where %>\n";
    expect(yaml(text)).toMatchObject({
      force: true,
      problems: [computed(".annotaterb.yml:2", "sort"), computed(".annotaterb.yml:7", "position")],
    });
    expect(yaml("sort: true\n<%= more %>\n")).toMatchObject({
      sort: true,
      problems: [expect.stringContaining("yml:2: the options")],
    });
  });

  test("unless .schemanote.yml sets it", () => {
    expect(yaml("sort: <%= x %>", { ".schemanote.yml": "sort: true" })).toMatchObject({ sort: true, problems: [] });
  });

  test("a path outside the repository, as a note of the run", async () => {
    const { notes, files } = await memoryApp({
      ".annotaterb.yml": "model_dir: [app/models, ../shared]\n",
      [USER]: BLOCK + CLASS,
    }).check({ all: true });
    expect(notes).toEqual([
      expect.stringMatching(/^.annotaterb.yml:1: model_dir has "..\/shared", which leads outside/),
    ]);
    expect(files).toHaveLength(2);
  });
});
