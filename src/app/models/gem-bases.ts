interface GemBase {
  /** Absent for an abstract base. */
  readonly table?: string;
}

/** Base classes from Rails and well-known gems, which no file of the app declares. */
export const GEM_BASES: ReadonlyMap<string, GemBase> = new Map([
  ["ActiveRecord::Base", {}],
  ["ApplicationRecord", {}],
  ["ActiveType::Record", {}],
  ["ActionMailbox::InboundEmail", { table: "action_mailbox_inbound_emails" }],
  ["ActionText::RichText", { table: "action_text_rich_texts" }],
  ["ActiveRecord::SessionStore::Session", { table: "sessions" }],
  ["ActiveStorage::Attachment", { table: "active_storage_attachments" }],
  ["ActiveStorage::Blob", { table: "active_storage_blobs" }],
  ["ActiveStorage::VariantRecord", { table: "active_storage_variant_records" }],
  ["ActsAsTaggableOn::Tag", { table: "tags" }],
  ["ActsAsTaggableOn::Tagging", { table: "taggings" }],
  ["Audited::Audit", { table: "audits" }],
  ["Delayed::Backend::ActiveRecord::Job", { table: "delayed_jobs" }],
  ["Delayed::Job", { table: "delayed_jobs" }],
  ["Doorkeeper::AccessGrant", { table: "oauth_access_grants" }],
  ["Doorkeeper::AccessToken", { table: "oauth_access_tokens" }],
  ["Doorkeeper::Application", { table: "oauth_applications" }],
  ["FriendlyId::Slug", { table: "friendly_id_slugs" }],
  ["GoodJob::Job", { table: "good_jobs" }],
  ["Noticed::Event", { table: "noticed_events" }],
  ["Noticed::Notification", { table: "noticed_notifications" }],
  ["PaperTrail::Version", { table: "versions" }],
  ["PgSearch::Document", { table: "pg_search_documents" }],
  ["PublicActivity::Activity", { table: "activities" }],
]);

/** Doorkeeper's mixins give a plain record one of the gem's tables. */
export function tableOfMixin(written: string): string | undefined {
  const model = /^(?:::)?Doorkeeper::Orm::ActiveRecord::Mixins::(\w+)$/.exec(written)?.[1];
  return GEM_BASES.get(`Doorkeeper::${model}`)?.table;
}

const PLAIN_BASE =
  /^(?:Object|BasicObject|Struct|Data|OpenStruct|SimpleDelegator|Hash|Array|String|Set|Module|Exception|\w*Error|ActiveType::Object|Active(?:Model|Support|Hash|Yaml|Resource|Job)::.*)$/;

/** A class that is certainly not a record. */
export function isPlainBase(name: string): boolean {
  return PLAIN_BASE.test(name);
}
