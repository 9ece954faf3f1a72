/** PostgreSQL's name for a table or type as an app sees it: bare, if its schema is on the search path. */
export function withoutVisibleSchema(name: string, searchPath: readonly string[]): string {
  const dot = name.indexOf(".");
  return dot !== -1 && searchPath.includes(name.slice(0, dot)) ? name.slice(dot + 1) : name;
}
