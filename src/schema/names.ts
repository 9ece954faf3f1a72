const LONGEST_NAME = 63;

/** PostgreSQL's name for a table or type as an app sees it: bare, if its schema is on the search path. */
export function withoutVisibleSchema(name: string, searchPath: readonly string[]): string {
  const dot = name.indexOf(".");
  const bare = dot !== -1 && searchPath.includes(name.slice(0, dot)) ? name.slice(dot + 1) : name;
  // Only PostgreSQL has a search path, and it cuts a long name without complaint.
  return searchPath.length > 0 && !bare.includes(".") ? bare.slice(0, LONGEST_NAME) : bare;
}
