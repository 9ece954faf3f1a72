import { APP_FILES } from "./app.mjs";
import { MemoryRepo } from "./memory-repo.mjs";

export { linkTo, MemoryRepo } from "./memory-repo.mjs";

/** Committed, with the blocks of User and Post current. */
export const memoryApp = (files = {}) => new MemoryRepo().commit({ ...APP_FILES, ...files });
