import { expect, test } from "vitest";
import { generated, model, SCHEMA, USER } from "../support/app.mjs";

const DUMP = String.raw`\restrict 9abc
SET statement_timeout = 0;
CREATE SCHEMA audit;
CREATE TYPE public.mood AS ENUM ('sad', 'glad');
CREATE DOMAIN public.email AS character varying(99) CHECK ((VALUE ~ ';'::text));
CREATE FUNCTION public.f() RETURNS void LANGUAGE sql AS $_$
CREATE TABLE public.users (wrong text);
\connect other
$_$;
CREATE TABLE audit.users (at date);
CREATE TABLE public.users (
    id bigint NOT NULL,
    mood public.mood DEFAULT 'glad'::public.mood,
    mail public.email,
    "order" integer,
    CONSTRAINT sane CHECK (((("order" + 1) > 0) AND ((mail)::text <> ''::text)))
);
CREATE TABLE public.logs (id bigint NOT NULL, day date NOT NULL) PARTITION BY RANGE (day);
CREATE TABLE public.posts PARTITION OF public.logs FOR VALUES FROM ('2026-01-01') TO ('2027-01-01');
CREATE VIEW public.reports AS SELECT 1 AS one;
COMMENT ON COLUMN public.users.mail IS 'it''s; ok';
ALTER TABLE ONLY public.users ALTER COLUMN "order" SET DEFAULT 3;
ALTER TABLE ONLY public.users ADD CONSTRAINT users_pkey PRIMARY KEY (id);
\unrestrict 9abc
`;

test("a PostgreSQL dump with meta-commands, functions, schemas, domains and partitions", () => {
  const repo = generated({
    [SCHEMA]: null,
    "db/structure.sql": DUMP,
    ".annotaterb.yml": "show_check_constraints: true\n",
    "app/models/audit_user.rb": model("AuditUser", 'self.table_name = "audit.users"'),
    "app/models/report.rb": model("Report"),
  });
  expect(repo.read(USER)).toContain(`#  id             :bigint           not null, primary key
#  mail(it's; ok) :string
#  mood           :enum             default("glad")
#  order          :integer          default(3)
#
# Check Constraints
#
#  sane  (("order" + 1) > 0 AND mail::text <> ''::text)
`);
  expect(repo.read("app/models/audit_user.rb")).toContain("# Table name: audit.users\n#\n#  at :date\n");
  expect(repo.read("app/models/post.rb")).toContain("#  day :date             not null\n");
  expect(repo.read("app/models/report.rb")).toContain("#  one :integer\n");
});
