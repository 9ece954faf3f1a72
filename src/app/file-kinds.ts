// The kinds of file that carry a copy of their model's block.
import type { OptionName, Options } from "./config/options.js";
import type { Traits } from "./traits.js";

export interface FileKind {
  readonly name: string;
  isOn(options: Options): boolean;
  /** Absent where the gem has no such option, and writes at the top. */
  readonly position?: Extract<OptionName, `position_in_${string}`>;
  templates(traits: Traits): string[];
}

const MODEL = "%MODEL_NAME%";
const PLURAL = "%PLURALIZED_MODEL_NAME%";
const TABLE = "%TABLE_NAME%";

function inTestAndSpec(...templates: (string | false)[]): string[] {
  return templates.flatMap((template) => (template ? [`test/${template}`, `spec/${template}`] : []));
}

/** A list in exclude_tests decides for every kind of test; otherwise each follows a flag. */
function testIsOn(kind: string, flag: OptionName): FileKind["isOn"] {
  return (options) => (Array.isArray(options.exclude_tests) ? !options.exclude_tests.includes(kind) : !options[flag]);
}

export const FILE_KINDS: readonly FileKind[] = [
  {
    name: "test",
    isOn: testIsOn("model", "exclude_tests"),
    position: "position_in_test",
    templates: () => [`test/unit/${MODEL}_test.rb`, `test/models/${MODEL}_test.rb`, `spec/models/${MODEL}_spec.rb`],
  },
  {
    name: "fixture",
    isOn: (options) => !options.exclude_fixtures,
    position: "position_in_fixture",
    templates: (traits) =>
      inTestAndSpec(`fixtures/${TABLE}.yml`, traits.matchesPluralNames && `fixtures/${PLURAL}.yml`),
  },
  {
    name: "factory",
    isOn: (options) => !options.exclude_factories,
    position: "position_in_factory",
    templates: (traits) =>
      inTestAndSpec(
        `exemplars/${MODEL}_exemplar.rb`,
        `blueprints/${MODEL}_blueprint.rb`,
        `factories/${MODEL}_factory.rb`,
        `factories/${TABLE}.rb`,
        traits.matchesPluralNames && `factories/${PLURAL}.rb`,
        traits.matchesPluralFactories && `factories/${PLURAL}_factory.rb`,
        `fabricators/${MODEL}_fabricator.rb`,
      ),
  },
  {
    name: "serializer",
    isOn: (options) => !options.exclude_serializers,
    position: "position_in_serializer",
    templates: () => [`app/serializers/${MODEL}_serializer.rb`],
  },
  {
    name: "serializer test",
    isOn: testIsOn("serializer", "exclude_serializers"),
    position: "position_in_serializer",
    templates: () => [`test/serializers/${MODEL}_serializer_test.rb`, `spec/serializers/${MODEL}_serializer_spec.rb`],
  },
  {
    name: "controller test",
    isOn: testIsOn("controller", "exclude_scaffolds"),
    templates: () => [`test/controllers/${PLURAL}_controller_test.rb`, `spec/controllers/${PLURAL}_controller_spec.rb`],
  },
  {
    name: "request spec",
    isOn: testIsOn("request", "exclude_scaffolds"),
    templates: () => [`spec/requests/${PLURAL}_spec.rb`],
  },
  {
    name: "routing spec",
    isOn: testIsOn("routing", "exclude_scaffolds"),
    templates: () => [`spec/routing/${PLURAL}_routing_spec.rb`],
  },
  {
    name: "controller",
    isOn: (options) => !options.exclude_controllers,
    templates: () => [`app/controllers/${PLURAL}_controller.rb`],
  },
  { name: "helper", isOn: (options) => !options.exclude_helpers, templates: () => [`app/helpers/${PLURAL}_helper.rb`] },
  {
    name: "admin page",
    isOn: (options) => options.active_admin,
    templates: () => [`app/admin/${MODEL}.rb`, `app/admin/${PLURAL}.rb`],
  },
];
