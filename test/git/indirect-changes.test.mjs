import { expect, test } from "vitest";
import { app, BLOCK, lockfile, model, POST, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";

const ADMIN = "app/models/admin.rb";
const SPEC = "spec/models/admin_spec.rb";
const CONCERN = "app/models/concerns/hiding.rb";
const HIDES = "self.ignored_columns += %w[name]";
const concern = (body) => `module Hiding\n  included do\n    ${body}\n  end\nend\n`;
const FILES = {
  [SCHEMA]: schemaOf(table("folk"), table("posts"), table("users")),
  [USER]: BLOCK + model("User", "include Hiding"),
  [ADMIN]: BLOCK + model("Admin", "", "User"),
  [SPEC]: `${BLOCK}x\n`,
  [CONCERN]: concern("self.ignored_columns += Lists::HIDDEN"),
  "lib/lists.rb": "module Lists\n  HIDDEN = [].freeze\nend\n",
};

test.each([
  [
    "an abstract base",
    { "app/models/application_record.rb": (text) => text.replace("primary_abstract_class", `$&\n  ${HIDES}`) },
    [ADMIN, POST, USER, SPEC],
  ],
  ["an STI parent", { [USER]: BLOCK + model("User", HIDES) }, [ADMIN, USER, SPEC]],
  ["a concern", { [CONCERN]: concern(HIDES) }, [ADMIN, USER, SPEC]],
  [
    "a constant that a concern reads",
    { "lib/lists.rb": (text) => text.replace("[]", '["name"]') },
    [ADMIN, USER, SPEC],
  ],
  [
    "an inflection",
    {
      "config/initializers/inflections.rb":
        'ActiveSupport::Inflector.inflections(:en) { |i| i.irregular "user", "folk" }\n',
    },
    [ADMIN, USER, SPEC],
  ],
  ["the gem's config", { ".annotaterb.yml": "hide_limit_column_types: boolean\n" }, [ADMIN, POST, USER, SPEC]],
  ["the locked gem", lockfile({ annotaterb: "4.0.0" }), [ADMIN, POST, USER, SPEC]],
  ["a config key that alters no block", { ".annotaterb.yml": "show_indexes: false\n" }, []],
  ["a method of a concern", { [CONCERN]: (text) => text.replace("\nend", "\n  def a; end\nend") }, []],
])("a staged change to %s", (_, change, stale) => {
  expect(app(FILES).stage(change).statuses()).toEqual(Object.fromEntries(stale.map((path) => [path, "stale"])));
});

test("a staged model's constants are read from their files, wherever they stand in a macro", () => {
  const repo = app({ "app/models/user/kind.rb": "class User::Kind\nend\n" });
  repo.stage({ [USER]: BLOCK + model("User", "attribute :name, default: -> { User::Kind.name }") });
  expect(repo.statuses()).toEqual({ [USER]: "ok" });
});

test("a long chain of base classes takes no more git calls than a short one", () => {
  const callsFor = (length) => {
    const chain = Array.from({ length }, (_, at) => [
      `app/models/base${at}.rb`,
      model(`Base${at}`, "self.abstract_class = true", at > 0 ? `Base${at - 1}` : "ApplicationRecord"),
    ]);
    const repo = app({ ...Object.fromEntries(chain), [USER]: BLOCK + model("User", "", `Base${length - 1}`) });
    repo.stage({ [USER]: (text) => `${text}# More.\n` });
    repo.env = { ...repo.env, GIT_TRACE: repo.path(".git/trace") };
    expect(repo.statuses()).toEqual({ [USER]: "ok" });
    return repo.read(".git/trace").match(/built-in: git/g).length;
  };
  expect([callsFor(3), callsFor(20)]).toEqual([3, 3]);
});
