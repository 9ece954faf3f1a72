// The words of a class body that bear on a block, and those that never do.

const words = (text: string) => text.trim().split(/\s+/);

const SETTINGS = words(`
  abstract_class table_name table_name_prefix table_name_suffix pluralize_table_names primary_key primary_keys
  ignored_columns only_columns inheritance_column`);

/** Macros that are recorded with their arguments. */
export const STEPS: ReadonlySet<string> = new Set(
  words(`connects_to establish_connection enum enumerize attribute serialize store typed_store encrypts translates`),
);

/** Class methods that Rails calls to find a model's table and columns. */
const CALLED_BY_RAILS = new Set([
  ...SETTINGS,
  ...words(`
    inherited abstract_class? columns columns_hash load_schema! model_name compute_table_name undecorated_table_name
    reset_table_name full_table_name_prefix full_table_name_suffix`),
]);

const ORDINARY = new Set(
  words(`
    belongs_to has_many has_one has_and_belongs_to_many has_one_attached has_many_attached has_rich_text has_secure_password
    has_secure_token scope default_scope validate delegate delegate_missing_to accepts_nested_attributes_for normalizes
    attr_reader attr_writer attr_accessor attr_readonly alias_method alias_attribute define_method store_accessor
    require require_relative require_dependency private_constant lambda proc`),
);

/** Most of a model's body, so leaving these out keeps outlines small and steady. */
export function isOrdinaryMacro(name: string): boolean {
  return ORDINARY.has(name) || /^(?:validates(?:$|_|!)|(?:before|after|around)_)/.test(name);
}

/** Calls on a class whose block is the class's own code. */
export const RUNS_ITS_BLOCK =
  /^(?:included|prepended|concerning|with_options|tap|define_singleton_method|[cm]attr_\w+|(?:class|module|instance)_(?:eval|exec))$/;

const ASSIGNMENT = String.raw`(?:[.@]|[:"']@?)(${SETTINGS.join("|")})(?:\s*(?:[-+|]|\|\|)?=(?![=>~])|\s*<<|\.(?:push|concat|append)\b)`;

/** Text that sets one of the settings, or has one of the macros at the start of a line. */
export const BEARING_CODE = new RegExp(
  String.raw`${ASSIGNMENT}|^[ \t]*(?:connects_to|establish_connection|has_logidze|primary_abstract_class)\b`,
  "m",
);
const MACRO_CODE = new RegExp(
  String.raw`^[ \t]*(?:${[...STEPS].join("|")}|include|extend|define_singleton_method)(?: +[:\w"*]|\()|:@(?:${SETTINGS.join("|")})\b`,
  "m",
);

export function settingsAssignedIn(code: string): string[] {
  const assigned = Array.from(code.matchAll(new RegExp(ASSIGNMENT, "g")), ([, setting]) => setting!);
  return assigned.concat(SETTINGS.filter((setting) => new RegExp(String.raw`def self\.${setting}\b`).test(code)));
}

/** Of a module's methods by name, those that are meant for a class: they bear on a block, or call or serve one that does. */
export function macrosAmong(sources: ReadonlyMap<string, string>): ReadonlySet<string> {
  const bears = ([name, source]: [string, string]) =>
    CALLED_BY_RAILS.has(name) || BEARING_CODE.test(source) || MACRO_CODE.test(source);
  const macros = new Set([...sources].filter(bears).map(([name]) => name));
  if (macros.size === 0) return macros;
  const mentions = new Map([...sources].map(([name, source]) => [name, new Set(source.match(/\w+[?!]?/g))]));
  // A set that grows is walked to its new end.
  for (const macro of macros) for (const [name, used] of mentions) if (used.has(macro)) macros.add(name);
  for (const macro of macros) for (const word of mentions.get(macro)!) if (sources.has(word)) macros.add(word);
  return macros;
}

/** By its name alone, a gem's macro or module that may choose the table. */
export function maySetTable(name: string): boolean {
  return /(?:^|[_/])(?:table|schema|prefix(?:ed)?)(?:[_/]|$)/.test(name);
}

/** The same for one that may hide columns. */
export function mayHideColumns(name: string): boolean {
  return /^(?:ignored?|hide|hidden|excluded?|deprecated?|retired?|removed?|drop(?:ped)?)_columns?!?$/.test(name);
}
