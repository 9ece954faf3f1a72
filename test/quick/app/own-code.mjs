// Models whose table or columns the app's own code chooses. annotaterb 4.22.0 under Rails 8.1 agrees with each row.
import { model } from "../../support/app.mjs";

const lines = (...parts) => `${parts.join("\n")}\n`;
const abstract = (name, ...body) => model(name, ["self.abstract_class = true", ...body].join("\n"));

export const SHARED = {
  "app/models/application_record.rb": lines(
    "class ApplicationRecord < ActiveRecord::Base",
    "  primary_abstract_class",
    "  class << self",
    "    def retire(*names, except_in: nil)",
    "      return if Rails.env.to_s == except_in",
    "      names.each { |name| self.ignored_columns += [name.to_s] }",
    "    end",
    "    def staged(column, *labels) = enum(column, labels)",
    "    def archived = bought_from(:old)",
    "  end",
    "end",
  ),
  "app/models/concerns/bought.rb": lines(
    "module Bought",
    "  def bought_from(source)",
    '    self.table_name = [source, stem].join("_")',
    "  end",
    "  def stem = name.demodulize.tableize",
    "end",
  ),
  "app/models/concerns/legacy.rb": lines(
    "module Legacy",
    "  extend ActiveSupport::Concern",
    "  class_methods do",
    '    def table_name = "legacy_#{super}"',
    "  end",
    "end",
  ),
  "app/models/concerns/versioned.rb": lines(
    "module Versioned",
    "  def self.included(base) = base.extend(ClassMethods)",
    "  module ClassMethods",
    "    def version(*args)",
    "      options = args.extract_options!",
    '      self.table_name_prefix = "v#{options.fetch(:number, 1)}_"',
    "    end",
    "  end",
    "end",
  ),
  "app/models/concerns/trimmed.rb": lines(
    "module Trimmed",
    "  extend ActiveSupport::Concern",
    "  include Legacy",
    "  included { retire :old }",
    "end",
  ),
  "app/models/concerns/mirrored.rb": lines(
    "module Mirrored",
    "  def self.extended(base)",
    '    base.class_eval { self.table_name = "mirror_#{table_name}" }',
    "  end",
    "end",
  ),
  "app/models/naming.rb": 'module Naming\n  def self.for(word) = "named_#{word}"\nend\n',
  "app/models/old_record.rb": abstract(
    "OldRecord",
    'def self.inherited(child)\n super\n child.table_name = "old_#{child.table_name}"\n end',
  ),
  "app/models/shop.rb": 'module Shop\n  mattr_accessor :table_name_prefix\n  self.table_name_prefix = "shop_"\nend\n',
  "app/models/depot.rb":
    'module Depot\n  class << self\n    attr_accessor :table_name_prefix\n  end\n  @table_name_prefix = "depot_"\nend\n',
  "config/initializers/tables.rb": 'Rails.application.config.to_prepare do\n  Lid.table_name = "patched_lids"\nend\n',
};

const ALL = ["id", "old", "state"];

/** The model's file under app/models, its text, its table and its columns. */
export const MODELS = [
  ["feed/kite", model("Feed::Kite", "extend Bought\n bought_from :vendor"), "vendor_kites", ALL],
  ["oar", model("Oar", "extend Bought\n archived"), "old_oars", ALL],
  ["reel", model("Reel", "", "OldRecord"), "old_reels", ALL],
  ["shop/item", model("Shop::Item"), "shop_items", ALL],
  ["depot/crate", model("Depot::Crate"), "depot_crates", ALL],
  ["gadget", model("Gadget", 'def self.model_name = ActiveModel::Name.new(self, nil, "Widget")'), "widgets", ALL],
  ["pot", model("Pot", "include Legacy"), "legacy_pots", ALL],
  ["pan", model("Pan", "include Trimmed"), "legacy_pans", ["id", "state"]],
  ["cup", model("Cup", "include Versioned\n version number: 2"), "v2_cups", ALL],
  ["vase", model("Vase", "extend Mirrored"), "mirror_vases", ALL],
  ["tray", model("Tray", "self.table_name = Naming.for(:trays)"), "named_trays", ALL],
  ["jar", model("Jar", 'class_attribute :area, default: "x"\n def self.table_name_prefix = "#{area}_"'), "x_jars", ALL],
  ["lid", model("Lid"), "patched_lids", ALL],
  ["cap", `${model("Cap")}Cap.table_name = "late_caps"\n`, "late_caps", ALL],
  ["fork", model("Fork", 'self.table_name = Rails.env.test? ? "test_forks" : "dev_forks"'), "dev_forks", ALL],
  ["twin", model("Twin", "self.table_name = Pot.table_name"), "legacy_pots", ALL],
  ["box", model("Box", 'Inner = Class.new(ApplicationRecord) { self.table_name = "pots" }'), "boxes", ALL],
  [
    "plate",
    'Plate = Class.new(ApplicationRecord) do\n  self.ignored_columns = ["old"]\nend\n',
    "plates",
    ["id", "state"],
  ],
  ["bowl", model("Bowl", "retire :old, :state"), "bowls", ["id"]],
  ["dish", model("Dish", 'retire :old, except_in: "development"'), "dishes", ALL],
  ["mug", model("Mug", 'def self.columns = super.reject { |c| c.name == "old" }'), "mugs", ["id", "state"]],
  ["sieve", model("Sieve", "self.only_columns += %w[state id]"), "sieves", ["state", "id"]],
  ["kiln", model("Kiln", "staged :state, :cold, :warm"), "kilns", ALL],
];

/** Each model's conventional table is there too. */
export const TABLES = [...new Set(MODELS.flatMap(([path, , table]) => [table, `${path.replace(/.*\//, "")}s`]))];
