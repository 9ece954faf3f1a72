import { Unreadable } from "../table.js";
import { addElement, attachTo, parentAt } from "./create-table.js";
import type { Cursor } from "./cursor.js";
import { literalDefault } from "./defaults.js";
import { changeColumn, type Draft } from "./draft.js";

/** Actions that change nothing in a block. */
const IDLE =
  /^(?:OWNER|ENABLE|DISABLE|FORCE|NO FORCE|CLUSTER|REPLICA|RESET|OPTIONS|AUTO_INCREMENT|SET (?:\(|TABLESPACE|(?:UN)?LOGGED|WITH|ACCESS))/i;
const IDLE_ON_COLUMN = /^(?:SET (?:\(|STATISTICS|STORAGE|COMPRESSION)|RESET|OPTIONS|ADD GENERATED)/i;

const firstWords = (action: Cursor) => action.written().slice(0, 60).replace(/\s+/g, " ");
const notUnderstood = (action: string) => new Unreadable(`ALTER TABLE ... ${action} changes it`);

export function alterTable(cursor: Cursor, draft: Draft): void {
  cursor.accept("ALTER");
  if (!cursor.accept("FOREIGN TABLE") && !cursor.accept("MATERIALIZED VIEW")) cursor.next();
  cursor.accept("IF EXISTS");
  cursor.accept("ONLY");
  const subject = cursor.copy();
  cursor.nameParts();
  if (cursor.accept("ATTACH PARTITION")) return attachTo(parentAt(subject, draft), draft);
  for (const action of cursor.items()) {
    if (action.accept("ADD")) add(action, draft);
    else if (action.accept("ALTER")) alterColumn(action, draft);
    else if (action.accept("VALIDATE CONSTRAINT")) validate(action.name(), draft);
    else if (!IDLE.test(firstWords(action))) throw notUnderstood(firstWords(action));
  }
}

function add(action: Cursor, draft: Draft): void {
  action.accept("COLUMN");
  const isOptional = action.accept("IF NOT EXISTS");
  if (isOptional && draft.table.columns.some(({ name }) => name === action.copy().name())) return;
  addElement(action, draft);
}

function validate(name: string, { table }: Draft): void {
  table.checks = table.checks.map((check) => (check.name === name ? { ...check, validated: true } : check));
}

function alterColumn(action: Cursor, draft: Draft): void {
  const words = firstWords(action);
  action.accept("COLUMN");
  const name = action.name();
  const column = draft.table.columns.find((it) => it.name === name);
  if (!column) throw notUnderstood(`ALTER ${words}`);
  if (action.accept("SET DEFAULT")) changeColumn(draft, name, { default: literalDefault(action, column, draft) });
  else if (action.accept("DROP DEFAULT")) changeColumn(draft, name, { default: undefined });
  else if (action.accept("SET NOT NULL")) changeColumn(draft, name, { nullable: false });
  else if (action.accept("DROP NOT NULL")) changeColumn(draft, name, { nullable: true });
  else if (!IDLE_ON_COLUMN.test(firstWords(action))) throw notUnderstood(`ALTER ${words}`);
}
