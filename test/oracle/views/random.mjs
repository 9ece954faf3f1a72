// Random queries, which put an adapter's expressions through joins, subqueries, groups and unions.

/** `count` statements by the name of their view. */
export function randomViews({ width, rollsUp, tables, literals, forms, aggregates, windows }, dice, count) {
  let aliases = 0;
  const times = (make) => Array.from({ length: width }, (_, at) => make(at));

  function expression(columns, depth) {
    if (depth > 0 && !dice.oneIn(3)) return fill(dice.pick(forms), columns, depth);
    return dice.pick(dice.oneIn(5) ? literals : columns);
  }

  function fill(form, columns, depth) {
    // The same expression twice is what most often has a type at all.
    const [first, isTwice] = [expression(columns, depth - 1), dice.oneIn(3)];
    return form.replaceAll("@", () => `(${isTwice ? first : expression(columns, depth - 1)})`);
  }

  function source(depth) {
    const alias = `t${aliases++}`;
    if (depth > 0 && dice.oneIn(2)) return [`(${query(depth - 1)}) ${alias}`, times((at) => `${alias}.c${at}`)];
    const [table, columns] = dice.pick(Object.entries(tables));
    return [`${table} ${alias}`, columns.split(/\s+/).map((column) => `${alias}.${column}`)];
  }

  function select(depth) {
    let [from, columns] = source(depth);
    if (dice.oneIn(3)) {
      const [other, more] = source(depth);
      from += ` ${dice.pick(["JOIN", "LEFT JOIN", "RIGHT JOIN"])} ${other} ON ${more[0]} IS NULL`;
      columns = [...columns, ...more];
    }
    const kind = dice.pick(["totals", "groups", "groups", "window", "rows", "rows", "rows", "rows", "rows"]);
    const key = dice.pick(columns);
    const items = times((at) => {
      if (kind === "groups" && at === 1) return key;
      if (kind === "groups" || kind === "totals") return fill(dice.pick(aggregates), columns, dice.below(3));
      return kind === "window" && at === 0 ? fill(dice.pick(windows), columns, 1) : expression(columns, dice.below(3));
    });
    const where = dice.oneIn(6) ? ` WHERE ${dice.pick(columns)} IS NOT NULL` : "";
    const group = kind === "groups" ? ` GROUP BY ${key}${rollsUp && dice.oneIn(6) ? " WITH ROLLUP" : ""}` : "";
    const list = items.map((item, at) => `${item} AS c${at}`).join(", ");
    return `SELECT ${dice.oneIn(8) ? "DISTINCT " : ""}${list} FROM ${from}${where}${group}`;
  }

  function query(depth) {
    return dice.oneIn(5) ? `${select(depth)} ${dice.pick(["UNION", "UNION ALL"])} ${select(depth)}` : select(depth);
  }

  const view = (name) => [name, `CREATE VIEW ${name} AS ${query(dice.below(3))}`];
  return Object.fromEntries(Array.from({ length: count }, (_, at) => view(`random_${at}`)));
}

/** What chance would seldom meet: each form of two or three operands, with each pair as its last two. */
export function pairedViews({ forms, paired = [] }) {
  const union = (a) => {
    const arm = (item) => `SELECT ${paired.map((b, at) => `${item(b)} AS c${at}`).join(", ")} FROM pets`;
    return `${arm(() => a)} UNION ALL ${arm((b) => b)}`;
  };
  const applied = (form, a) => {
    const items = paired.map((b, at) => {
      const operands = ["legs", a, b].slice(4 - form.split("@").length);
      return `${form.replaceAll("@", () => `(${operands.shift()})`)} AS c${at}`;
    });
    return `SELECT ${items.join(", ")} FROM pets`;
  };
  const binary = forms.filter((form) => /@.*@/.test(form));
  const queries = paired.flatMap((a) => [union(a), ...binary.map((form) => applied(form, a))]);
  return Object.fromEntries(queries.map((query, at) => [`paired_${at}`, `CREATE VIEW paired_${at} AS ${query}`]));
}
