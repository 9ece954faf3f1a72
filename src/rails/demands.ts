// What the models want of a file, and what that rests on.
import type { App } from "../app/app.js";
import { isOwnedBy, isThirdParty } from "../app/roots.js";
import { tableNameOf, type Block } from "../block/subject.js";
import { unlessBroken } from "../errors.js";
import { gathering } from "../git/reading.js";
import { findBlocks, mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { fingerprint, unique } from "../util/collections.js";
import type { Claimant } from "./claimants.js";
import type { Claims } from "./claims.js";
import type { Conventions } from "./conventions.js";
import { expectationOfTable } from "./expectation.js";
import type { Demand } from "./judge.js";

export function demandsOf(claims: Claims, claimants: readonly Claimant[]): Demand[] {
  return claimants.flatMap(({ model, kind }): Demand | [] => {
    const claim = claims.of(model);
    if (claim.kind === "none") return [];
    const { database, tables } = claim;
    if (claim.kind === "broken")
      return { kind, expectation: claim, className: undefined, database, tables, remark: undefined };
    const expectation = claims.expectationOf(model);
    if (expectation.kind === "none") return [];
    const remark = claim.isTrusted ? `${model} is checked against ${claim.tableName} by ${claim.rule}` : undefined;
    return { kind, expectation, className: claim.model.name, database, tables, remark };
  });
}

/** Whether a block in the file would be this app's to list, if no model claims it. */
export function isInKeeping({ place, layout }: App, path: string, bytes: Buffer): boolean {
  const isOwn = (isOwnedBy(place, path) && !isThirdParty(path)) || layout.isModelFile(path);
  return isOwn && /\.(?:rb|yml)$/.test(path) && !layout.isExcluded(path) && !asksToBeSkipped(bytes);
}

/** The file's first block, even beside a syntax error. A file that cannot be read at all has none. */
export function blockIn({ snapshot }: App, path: string): Block | undefined {
  return unlessBroken(() => {
    const bytes = snapshot.read(path);
    return mayHoldBlock(bytes) ? findBlocks(new SourceFile(bytes, path, true))[0]?.block : undefined;
  });
}

/** For `unclaimed: check`: the block of any model of the table that the file's own block names, or else the table's. */
export function demandsByTableName(claims: Claims, path: string): Demand[] {
  const { app } = claims;
  const block = app.snapshot.isLink(path) || app.snapshot.aliases.has(path) ? undefined : blockIn(app, path);
  const table = block && tableNameOf(block);
  if (!table || !isInKeeping(app, path, app.snapshot.read(path))) return [];
  const { databases, layout } = app;
  const database =
    [databases.named(block.databaseName ?? "") ?? [], databases.all]
      .flat()
      .find((candidate) => databases.dumpOf(candidate).schema.has(table)) ?? databases.primary;
  const sharing = gathering(layout.modelFiles, (model) => {
    const claim = claims.of(model);
    const isOnTable = claim.kind === "table" && claim.tableName === table && claim.database?.name === database.name;
    return isOnTable ? [{ model, kind: "unclaimed", depth: claim.model.ancestry.length }] : [];
  });
  // The last one is written, and a base class speaks for the table better than its subclasses do.
  const claimants = sharing.flat().toSorted((a, b) => b.depth - a.depth);
  const ofModels = demandsOf(claims, claimants);
  const expectation = expectationOfTable(app, table, database);
  if (ofModels.length > 0 || expectation.kind === "none") return ofModels;
  return [{ kind: "unclaimed", expectation, className: undefined, database, tables: [table], remark: undefined }];
}

export function expectedBy(demands: readonly Demand[], conventions: Conventions, existing: Block | undefined): string {
  const texts = demands.map(({ expectation }) => {
    if (expectation.kind === "block") return conventions.expected(expectation.subject, existing).fingerprint();
    return expectation.kind === "broken" ? expectation.error.reason : expectation.reason;
  });
  return fingerprint(unique(texts).toSorted());
}

/** A table that cannot be read is known only by its text. */
export function tablesOf(demands: readonly Demand[], { databases }: App): string {
  const texts = demands.flatMap(({ database, tables }) => {
    const schema = database && databases.dumpOf(database).schema;
    return tables.map((name) => {
      const lookup = schema?.lookup(name);
      return lookup && (lookup.kind === "table" ? fingerprint(lookup.table) : schema?.sourceOf(name));
    });
  });
  return fingerprint(unique(texts).toSorted());
}
