import type { ExclusionConstraint, Index, UniqueConstraint } from "./table.js";

// Older gems list the index that PostgreSQL keeps behind a constraint, and no dump spells it out.

export function indexBehindUnique({ name, columns }: UniqueConstraint, nullsNotDistinct: boolean): Index {
  return { name, keys: columns.map((column) => ({ column })), unique: true, nullsNotDistinct, backsConstraint: true };
}

export function indexBehindExclusion({ name, expression, using, where }: ExclusionConstraint): Index {
  const list = expression.replace(/ WITH [^\s,]+/g, "");
  const columns = list.split(", ").map((key) => /^"?(\w+)"?(?: (\w+_ops))?$/.exec(key));
  const keys = columns.every(Boolean) ? columns.map((key) => ({ column: key![1]!, opclass: key![2] })) : list;
  return { name, keys, unique: false, using, where: where && `(${where})`, backsConstraint: true };
}
