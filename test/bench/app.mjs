// A generated Rails app of any size, with varied tables, concerns, real bodies and 1.5 related files a model.
import { randomFrom } from "../support/random.mjs";
import { nameOf, schemaRb, structureSql, tableAt, WORDS } from "./tables.mjs";

const CONCERNS = ["Archivable", "Auditable", "Searchable", "Sluggable", "Exportable", "Notifying", "Ranked", "Tracked"];

const camel = (name) => name.replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase());

const METHODS = [
  (word, n) => `def ${word}_summary(prefix = "")
    value = self[:${word}].to_s.strip
    value.empty? ? "none" : "#{prefix}#{value.truncate(${20 + n})}"
  end`,
  (word, n) => `# Only the last ${n} days count.
  def self.recent_by_${word}(scope = all)
    scope.where(created_at: ${n}.days.ago..).group(:${word}).count.sort_by { |_, count| -count }.to_h
  end`,
  (word, n) => `def refresh_${word}!(attributes = {})
    with_lock do
      next false if updated_at > ${n}.minutes.ago

      update!(attributes.slice(:${word}).merge(updated_at: Time.current))
    end
  rescue ActiveRecord::RecordInvalid => error
    Rails.logger.warn("could not refresh #{id}: #{error.message}")
    false
  end`,
  (word, n) => `def ${word}_level
    case self[:${word}]
    when nil then :unknown
    when 0..${n} then :low
    else :high
    end
  end`,
];

function model(index, { columns, keys }) {
  const { below, chance, pick } = randomFrom(-index - 1);
  const some = (most, line) => [...new Set(Array.from({ length: below(most + 1) }, line))];
  const counter = columns.find(({ type, options }) => type === "integer" && options.startsWith("default"));
  const head = [
    ...some(3, () => `include ${pick(CONCERNS)}`),
    `LIMIT = ${index + 10}`,
    `KINDS = %w[${pick(WORDS)} ${pick(WORDS)} other].freeze`,
    ...keys.map(({ parent }) => `belongs_to :${parent}, optional: ${chance(0.5)}`),
    ...some(3, () => `has_many :${nameOf(below(index + 1))}s, -> { order(:id) }, dependent: :destroy`),
    ...(counter ? [`enum :${counter.name}, { fresh: ${/\d+/.exec(counter.options)}, done: 100 }, prefix: true`] : []),
    ...some(4, () => `validates :${pick(columns).name}, presence: true, length: { maximum: LIMIT }`),
    ...some(3, () =>
      ((name) => `scope :by_${name}, ->(value) { where(${name}: value).limit(LIMIT) }`)(pick(columns).name),
    ),
  ];
  const methods = Array.from({ length: 1 + below(10) }, (_, at) =>
    pick(METHODS)(WORDS[(index + at) % WORDS.length], below(60)),
  );
  return `# frozen_string_literal: true

class ${camel(nameOf(index))} < ApplicationRecord
  ${head.join("\n  ")}

  ${methods.join("\n\n  ")}
end
`;
}

const concern = (name, at) => `module ${name}
  extend ActiveSupport::Concern

  included do
    scope :${name.toLowerCase()}, -> { where.not(created_at: nil) }
    after_commit :note_${name.toLowerCase()}, on: :update
  end

  ${METHODS[0](name.toLowerCase(), at)}

  ${METHODS[2](name.toLowerCase(), at)}
end
`;

const spec = (name, { columns }) => `require "rails_helper"

RSpec.describe ${camel(name)} do
  subject(:record) { build(:${name}) }
${columns
  .slice(0, 4)
  .map(
    (it) => `\n  it "needs a ${it.name}" do\n    record.${it.name} = nil\n    expect(record).not_to be_valid\n  end\n`,
  )
  .join("")}end
`;

const factory = (name, { columns }) =>
  `FactoryBot.define do\n  factory :${name} do\n${columns.map((it) => `    ${it.name} { nil }\n`).join("")}  end\nend\n`;

export const GEM = { name: "annotaterb", version: "4.26.0" };

export const modelPath = (index) => `app/models/${nameOf(index)}.rb`;

export function appFiles(size, { dump, hasConfig }) {
  const tables = Array.from({ length: size }, (_, index) => tableAt(index));
  const files = {
    ...(dump === "rb" ? { "db/schema.rb": schemaRb(tables) } : { "db/structure.sql": structureSql(tables) }),
    ...(hasConfig && {
      ".annotaterb.yml":
        "---\n:position: before\n:classified_sort: true\n:show_indexes: true\n:model_dir:\n- app/models\n",
    }),
    "README.md": "# App\n",
    "Gemfile.lock": `GEM\n  specs:\n    activerecord (8.1.4)\n    ${GEM.name} (${GEM.version})\n    pg (1.6.0)\n`,
    "config/application.rb":
      'module Bench\n  class Application < Rails::Application\n    config.time_zone = "UTC"\n  end\nend\n',
    "config/database.yml":
      "default: &default\n  adapter: postgresql\n  pool: <%= 5 %>\n\ndevelopment:\n  <<: *default\n  database: bench\n",
    "app/controllers/home_controller.rb": "class HomeController < ApplicationController\nend\n",
    "app/models/application_record.rb": "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\nend\n",
  };
  CONCERNS.forEach((name, at) => (files[`app/models/concerns/${name.toLowerCase()}.rb`] = concern(name, at)));
  tables.forEach((table, index) => {
    const name = nameOf(index);
    files[modelPath(index)] = model(index, table);
    files[`spec/models/${name}_spec.rb`] = spec(name, table);
    if (index % 2 === 0) files[`spec/factories/${name}s.rb`] = factory(name, table);
  });
  return files;
}
