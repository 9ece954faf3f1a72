import type { ExclusionConstraint, Index, UniqueConstraint } from "./table.js";

// Older gems list the index that PostgreSQL keeps behind a constraint, and schema.rb does not spell it out.

export function indexBehindUnique({ name, nameIsGuess, columns }: UniqueConstraint, nullsNotDistinct: boolean): Index {
  return {
    name,
    nameIsGuess,
    keys: columns.map((column) => ({ column })),
    unique: true,
    nullsNotDistinct,
    backsConstraint: true,
  };
}

export function indexBehindExclusion({ name, nameIsGuess, expression, using, where }: ExclusionConstraint): Index {
  const list = expression.replace(/ WITH [^\s,]+/g, "");
  const columns = list.split(", ").map((key) => /^"?(\w+)"?(?: (\w+_ops))?$/.exec(key));
  const keys = columns.every(Boolean) ? columns.map((key) => ({ column: key![1]!, opclass: key![2] })) : list;
  return { name, nameIsGuess, keys, unique: false, using, where: where && `(${where})`, backsConstraint: true };
}
