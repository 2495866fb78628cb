CREATE EXTENSION IF NOT EXISTS pg_trgm;--> statement-breakpoint
CREATE EXTENSION IF NOT EXISTS unaccent;--> statement-breakpoint
-- Without case and accents. Naming the dictionary makes unaccent fit for an index. The cost is set low because
-- the planner charges it for every row of a scan, though a cheaper test in front of it spares nearly all of them.
CREATE FUNCTION fold(value text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 2
RETURN replace(lower(unaccent('unaccent'::regdictionary, value) COLLATE "und-x-icu"), 'ς', 'σ');--> statement-breakpoint
-- A trigram index sees only words. So each character of a script without spaces, and each sign, becomes a word of its
-- own, and the signs that are rare in names become letters (Yi syllables), which also leaves LIKE no wildcard.
CREATE FUNCTION search_words(value text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN translate(
	regexp_replace(
		fold(normalize(value, NFKC)) COLLATE "C",
		' *([!-/:-@\[-`{-~\u0E00-\u109F\u1780-\u17FF\u2000-\U0010FFFF]) *', ' \1 ', 'g'
	),
	'!"#$%&''()*+,-/:;<=>?[\]^_`{|}~',
	'ꀀꀁꀂꀃꀄꀅꀆꀇꀈꀉꀊꀋꀌꀍꀎꀏꀐꀑꀒꀓꀔꀖꀗꀘꀙꀚꀛꀜꀝꀞ'
);--> statement-breakpoint
-- What a row is searched in. Fields that no word may run across are separated by a line feed and a space.
CREATE FUNCTION search_text(value text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN ' ' || search_words(value);--> statement-breakpoint
-- One or two letters make a trigram only at the start of a word.
CREATE FUNCTION search_pattern(word text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN '%' || regexp_replace(search_words(word), '^([^ ]{1,2})$', ' \1') || '%';--> statement-breakpoint
CREATE TYPE "public"."mail_kind" AS ENUM('PASSWORD_RESET', 'EMAIL_VERIFICATION', 'EMAIL_CHANGED');--> statement-breakpoint
CREATE TYPE "public"."user_change_kind" AS ENUM('CREATED', 'UPDATED', 'DELETED', 'RESTORED', 'ERASED');--> statement-breakpoint
CREATE TYPE "public"."user_status" AS ENUM('ACTIVE', 'INACTIVE');--> statement-breakpoint
CREATE TYPE "public"."webhook_disabled_reason" AS ENUM('GONE', 'FAILING', 'CURSOR_EXPIRED', 'UNDECLARED');--> statement-breakpoint
CREATE TYPE "public"."webhook_status" AS ENUM('ACTIVE', 'PAUSED', 'DISABLED');--> statement-breakpoint
CREATE TABLE "access_changes" (
	"transaction_id" "xid8" DEFAULT pg_current_xact_id() NOT NULL,
	"subject_id" uuid,
	"created_at" timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "audit_events" (
	"id" uuid PRIMARY KEY NOT NULL,
	"action" text NOT NULL,
	"actor_id" uuid,
	"subject_id" uuid,
	"details" jsonb NOT NULL,
	"address" text,
	"request_id" text,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "group_members" (
	"group_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "group_members_user_id_group_id_pk" PRIMARY KEY("user_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "groups" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "role_grants" (
	"id" uuid PRIMARY KEY NOT NULL,
	"role_id" uuid NOT NULL,
	"user_id" uuid,
	"group_id" uuid,
	"resource" text,
	"created_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "role_grants_key" UNIQUE NULLS NOT DISTINCT("user_id","group_id","role_id","resource"),
	CONSTRAINT "role_grants_holder_check" CHECK ((user_id is null) <> (group_id is null))
);
--> statement-breakpoint
CREATE TABLE "roles" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"description" text,
	"permissions" text[] NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "api_keys" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"prefix" text NOT NULL,
	"permissions" text[] NOT NULL,
	"creator_id" uuid,
	"created_at" timestamp(3) with time zone NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL,
	"revoked_at" timestamp(3) with time zone,
	CONSTRAINT "api_keys_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "refresh_tokens" (
	"hash" text PRIMARY KEY NOT NULL,
	"session_id" uuid NOT NULL,
	"used_at" timestamp(3) with time zone,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"address" text,
	"user_agent" text,
	"created_at" timestamp(3) with time zone NOT NULL,
	"refreshed_at" timestamp(3) with time zone NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "signing_keys" (
	"id" uuid PRIMARY KEY NOT NULL,
	"public_key" jsonb NOT NULL,
	"private_key" text NOT NULL,
	"signs_from" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "mailed_tokens" (
	"hash" text PRIMARY KEY NOT NULL,
	"kind" "mail_kind" NOT NULL,
	"user_id" uuid NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "outgoing_mails" (
	"id" uuid PRIMARY KEY NOT NULL,
	"kind" "mail_kind" NOT NULL,
	"recipient" text NOT NULL,
	"user_id" uuid,
	"language" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp(3) with time zone NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "second_factors" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"secret" text NOT NULL,
	"enabled_at" timestamp(3) with time zone,
	"last_step" integer DEFAULT 0 NOT NULL,
	"recovery_code_hashes" text[] DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
CREATE TABLE "used_challenges" (
	"nonce" text PRIMARY KEY NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "change_log" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"epoch" text DEFAULT substr(md5(gen_random_uuid()::text), 1, 12) NOT NULL,
	"head" bigint DEFAULT 0 NOT NULL,
	"pruned_through" bigint DEFAULT 0 NOT NULL,
	CONSTRAINT "change_log_one_row_check" CHECK (id)
);
--> statement-breakpoint
CREATE TABLE "pending_user_changes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "pending_user_changes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"kind" "user_change_kind" NOT NULL,
	"occurred_at" timestamp(3) with time zone NOT NULL,
	"user_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"snapshot" jsonb,
	"changed_fields" text[] NOT NULL,
	"actor_id" uuid
);
--> statement-breakpoint
CREATE TABLE "user_changes" (
	"position" bigint PRIMARY KEY NOT NULL,
	"kind" "user_change_kind" NOT NULL,
	"occurred_at" timestamp(3) with time zone NOT NULL,
	"user_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"snapshot" jsonb,
	"changed_fields" text[] NOT NULL,
	"actor_id" uuid
);
--> statement-breakpoint
CREATE TABLE "delivery_quotes" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"input" jsonb NOT NULL,
	"fee" jsonb NOT NULL,
	"tariff" jsonb NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "files" (
	"id" uuid PRIMARY KEY NOT NULL,
	"owner_id" uuid NOT NULL,
	"content_type" text NOT NULL,
	"byte_size" integer NOT NULL,
	"image" "bytea" NOT NULL,
	"thumbnail" "bytea" NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL,
	"expires_at" timestamp(3) with time zone
);
--> statement-breakpoint
CREATE TABLE "foods" (
	"id" uuid PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"description" text NOT NULL,
	"image_id" uuid,
	"creator_id" uuid,
	"created_at" timestamp(3) with time zone NOT NULL,
	"updated_at" timestamp(3) with time zone NOT NULL,
	"search_text" text GENERATED ALWAYS AS (search_text(title || E'\n ' || replace(description, E'\n', E'\n '))) STORED
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY NOT NULL,
	"email" text,
	"email_verified" boolean DEFAULT false NOT NULL,
	"username" text,
	"first_name" text,
	"last_name" text,
	"nickname" text,
	"phone" text,
	"address" text,
	"country" text,
	"department" text,
	"avatar_url" text,
	"external_id" text,
	"status" "user_status" DEFAULT 'ACTIVE' NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL,
	"updated_at" timestamp(3) with time zone NOT NULL,
	"deleted_at" timestamp(3) with time zone,
	"password_hash" text,
	"search_text" text GENERATED ALWAYS AS (search_text(coalesce(last_name, '') || ' ' || coalesce(first_name, '') || coalesce(E'\n ' || nickname, '') || coalesce(E'\n ' || username, '') || coalesce(E'\n ' || email, ''))) STORED,
	CONSTRAINT "users_identifier_check" CHECK (email is not null or username is not null)
);
--> statement-breakpoint
CREATE TABLE "webhook_attempts" (
	"id" uuid PRIMARY KEY NOT NULL,
	"webhook_id" uuid NOT NULL,
	"message_id" text NOT NULL,
	"status_code" integer,
	"error" text,
	"duration_ms" integer NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "webhooks" (
	"id" uuid PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"kinds" "user_change_kind"[],
	"is_declared" boolean DEFAULT false NOT NULL,
	"status" "webhook_status" DEFAULT 'ACTIVE' NOT NULL,
	"disabled_reason" "webhook_disabled_reason",
	"secret" text NOT NULL,
	"previous_secret" text,
	"previous_secret_expires_at" timestamp(3) with time zone,
	"epoch" text NOT NULL,
	"position" bigint NOT NULL,
	"failure_count" integer DEFAULT 0 NOT NULL,
	"failing_since" timestamp(3) with time zone,
	"next_attempt_at" timestamp(3) with time zone,
	"last_error" text,
	"lease_holder" uuid,
	"lease_expires_at" timestamp(3) with time zone,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "group_members" ADD CONSTRAINT "group_members_group_id_groups_id_fk" FOREIGN KEY ("group_id") REFERENCES "public"."groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "group_members" ADD CONSTRAINT "group_members_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "role_grants" ADD CONSTRAINT "role_grants_role_id_roles_id_fk" FOREIGN KEY ("role_id") REFERENCES "public"."roles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "role_grants" ADD CONSTRAINT "role_grants_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "role_grants" ADD CONSTRAINT "role_grants_group_id_groups_id_fk" FOREIGN KEY ("group_id") REFERENCES "public"."groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_creator_id_users_id_fk" FOREIGN KEY ("creator_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refresh_tokens" ADD CONSTRAINT "refresh_tokens_session_id_sessions_id_fk" FOREIGN KEY ("session_id") REFERENCES "public"."sessions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mailed_tokens" ADD CONSTRAINT "mailed_tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "outgoing_mails" ADD CONSTRAINT "outgoing_mails_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "second_factors" ADD CONSTRAINT "second_factors_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "delivery_quotes" ADD CONSTRAINT "delivery_quotes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "files" ADD CONSTRAINT "files_owner_id_users_id_fk" FOREIGN KEY ("owner_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "foods" ADD CONSTRAINT "foods_image_id_files_id_fk" FOREIGN KEY ("image_id") REFERENCES "public"."files"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "foods" ADD CONSTRAINT "foods_creator_id_users_id_fk" FOREIGN KEY ("creator_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_attempts" ADD CONSTRAINT "webhook_attempts_webhook_id_webhooks_id_fk" FOREIGN KEY ("webhook_id") REFERENCES "public"."webhooks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "access_changes_transaction_id_index" ON "access_changes" USING btree ("transaction_id");--> statement-breakpoint
CREATE INDEX "audit_events_created_at_id_index" ON "audit_events" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "audit_events_actor_id_index" ON "audit_events" USING btree ("actor_id");--> statement-breakpoint
CREATE INDEX "audit_events_subject_id_index" ON "audit_events" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "group_members_group_id_created_at_user_id_index" ON "group_members" USING btree ("group_id","created_at","user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "groups_name_key" ON "groups" USING btree ((replace(lower("name"::text collate "und-x-icu"), 'ς', 'σ') collate "C"));--> statement-breakpoint
CREATE INDEX "groups_created_at_id_index" ON "groups" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "role_grants_role_id_index" ON "role_grants" USING btree ("role_id");--> statement-breakpoint
CREATE INDEX "role_grants_group_id_index" ON "role_grants" USING btree ("group_id");--> statement-breakpoint
CREATE UNIQUE INDEX "roles_name_key" ON "roles" USING btree ((replace(lower("name"::text collate "und-x-icu"), 'ς', 'σ') collate "C"));--> statement-breakpoint
CREATE INDEX "refresh_tokens_session_id_index" ON "refresh_tokens" USING btree ("session_id");--> statement-breakpoint
CREATE INDEX "refresh_tokens_expires_at_index" ON "refresh_tokens" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "sessions_user_id_index" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sessions_expires_at_index" ON "sessions" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "mailed_tokens_user_id_index" ON "mailed_tokens" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "mailed_tokens_expires_at_index" ON "mailed_tokens" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "outgoing_mails_next_attempt_at_index" ON "outgoing_mails" USING btree ("next_attempt_at");--> statement-breakpoint
CREATE INDEX "outgoing_mails_user_id_index" ON "outgoing_mails" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "user_changes_user_id_index" ON "user_changes" USING btree ("user_id","position");--> statement-breakpoint
CREATE INDEX "delivery_quotes_created_at_id_index" ON "delivery_quotes" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "delivery_quotes_user_id_created_at_id_index" ON "delivery_quotes" USING btree ("user_id","created_at","id");--> statement-breakpoint
CREATE INDEX "files_owner_id_index" ON "files" USING btree ("owner_id");--> statement-breakpoint
CREATE INDEX "files_expires_at_index" ON "files" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "foods_created_at_id_index" ON "foods" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "foods_creator_id_created_at_id_index" ON "foods" USING btree ("creator_id","created_at","id");--> statement-breakpoint
CREATE INDEX "foods_image_id_index" ON "foods" USING btree ("image_id");--> statement-breakpoint
CREATE INDEX "foods_search_index" ON "foods" USING gin ("search_text" gin_trgm_ops);--> statement-breakpoint
CREATE UNIQUE INDEX "users_email_key" ON "users" USING btree ((replace(lower("email"::text collate "und-x-icu"), 'ς', 'σ') collate "C")) WHERE deleted_at is null;--> statement-breakpoint
CREATE UNIQUE INDEX "users_username_key" ON "users" USING btree ((replace(lower("username"::text collate "und-x-icu"), 'ς', 'σ') collate "C")) WHERE deleted_at is null;--> statement-breakpoint
CREATE INDEX "users_created_at_index" ON "users" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "users_updated_at_index" ON "users" USING btree ("updated_at","id");--> statement-breakpoint
CREATE INDEX "users_email_index" ON "users" USING btree ((replace(lower("email"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),"id");--> statement-breakpoint
CREATE INDEX "users_username_index" ON "users" USING btree ((replace(lower("username"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),"id");--> statement-breakpoint
CREATE INDEX "users_first_name_index" ON "users" USING btree ((fold("first_name") collate "C"),"id");--> statement-breakpoint
CREATE INDEX "users_last_name_index" ON "users" USING btree ((fold("last_name") collate "C"),"id");--> statement-breakpoint
CREATE INDEX "users_nickname_index" ON "users" USING btree ((fold("nickname") collate "C"),"id");--> statement-breakpoint
CREATE INDEX "users_search_index" ON "users" USING gin ("search_text" gin_trgm_ops) WITH (gin_pending_list_limit=512);--> statement-breakpoint
CREATE INDEX "webhook_attempts_webhook_id_id_index" ON "webhook_attempts" USING btree ("webhook_id","id");--> statement-breakpoint
INSERT INTO "change_log" DEFAULT VALUES;--> statement-breakpoint
INSERT INTO "roles" ("id", "name", "description", "permissions", "created_at")
VALUES ('00000000-0000-7000-8000-000000000001', 'administrator', 'Holds every permission.', '{*}', now());
--> statement-breakpoint
-- The planner tells a rare search word from a common one by trying it on this many sampled rows.
ALTER TABLE "users" ALTER COLUMN "search_text" SET STATISTICS 1000;
--> statement-breakpoint
-- Likewise for the start of a name.
ALTER INDEX "users_first_name_index" ALTER COLUMN 1 SET STATISTICS 1000;--> statement-breakpoint
ALTER INDEX "users_last_name_index" ALTER COLUMN 1 SET STATISTICS 1000;--> statement-breakpoint
ALTER INDEX "users_nickname_index" ALTER COLUMN 1 SET STATISTICS 1000;
