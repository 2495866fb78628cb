CREATE TABLE "change_branches" (
	"number" integer PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"starts_after" bigint NOT NULL,
	"fork_noticed_at" timestamp(3) with time zone,
	"home" text NOT NULL,
	"server_started_at" text NOT NULL,
	"timeline" text
);
--> statement-breakpoint
CREATE TABLE "logged_changes" (
	"position" bigint PRIMARY KEY NOT NULL,
	"type" text NOT NULL,
	"occurred_at" timestamp(3) with time zone NOT NULL,
	"user_id" uuid,
	"actor_id" uuid,
	"data" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "pending_changes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "pending_changes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"type" text NOT NULL,
	"occurred_at" timestamp(3) with time zone NOT NULL,
	"user_id" uuid,
	"actor_id" uuid,
	"data" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "change_consumers" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"types" text[],
	"epoch" text NOT NULL,
	"position" bigint NOT NULL,
	"known_forks" integer DEFAULT 0 NOT NULL,
	"turn" integer DEFAULT 0 NOT NULL,
	"turn_starts_after" bigint NOT NULL,
	"lease_holder" uuid,
	"lease_expires_at" timestamp(3) with time zone,
	"created_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "change_consumers_name_key" UNIQUE("name")
);
--> statement-breakpoint
LOCK TABLE "pending_user_changes", "user_changes";--> statement-breakpoint
INSERT INTO "logged_changes" (position, type, occurred_at, user_id, actor_id, data)
SELECT position, 'USER_' || kind, occurred_at, user_id, actor_id,
  jsonb_build_object('kind', kind, 'version', version, 'user', snapshot, 'changedFields', changed_fields)
FROM "user_changes" ORDER BY position;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, actor_id, data)
SELECT 'USER_' || kind, occurred_at, user_id, actor_id,
  jsonb_build_object('kind', kind, 'version', version, 'user', snapshot, 'changedFields', changed_fields)
FROM "pending_user_changes" ORDER BY id;--> statement-breakpoint
DROP TABLE "pending_user_changes";--> statement-breakpoint
DROP TABLE "user_changes";--> statement-breakpoint
ALTER TABLE "change_log" ADD COLUMN "pruned_by_type" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "change_log" ADD COLUMN "branch" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "types" text[];--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "batch_size" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "known_forks" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "failed_batch_size" integer;--> statement-breakpoint
CREATE INDEX "logged_changes_user_id_position_index" ON "logged_changes" USING btree ("user_id","position");--> statement-breakpoint
CREATE INDEX "logged_changes_type_position_index" ON "logged_changes" USING btree ("type","position");--> statement-breakpoint
UPDATE "change_log" SET pruned_by_type = (
  SELECT jsonb_object_agg('USER_' || kind, pruned_through) FROM unnest('{CREATED,UPDATED,DELETED,RESTORED,ERASED}'::text[]) kind
) WHERE pruned_through > 0;--> statement-breakpoint
-- What exists already is logged as new, so that a reader of the new types ends with the server's state.
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'ROLE_CREATED', now(), null, jsonb_build_object('role', jsonb_build_object(
  'id', id, 'name', name, 'description', description, 'permissions', permissions,
  'createdAt', to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')))
FROM "roles" ORDER BY created_at, id;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'GROUP_CREATED', now(), null, jsonb_build_object('groupId', id, 'name', name, 'description', description,
  'createdAt', to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))
FROM "groups" ORDER BY created_at, id;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'MEMBER_ADDED', now(), user_id, jsonb_build_object('groupId', group_id,
  'createdAt', to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))
FROM "group_members" ORDER BY created_at;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'ROLE_GRANTED', now(), user_id, jsonb_build_object('grant', jsonb_build_object(
  'id', id, 'roleId', role_id, 'userId', user_id, 'groupId', group_id, 'resource', resource,
  'createdAt', to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')))
FROM "role_grants" ORDER BY created_at, id;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'CREDENTIAL_ADDED', now(), user_id, jsonb_build_object('credentialKind', 'TOTP', 'credentialId', user_id)
FROM "second_factors" WHERE enabled_at IS NOT NULL ORDER BY enabled_at;--> statement-breakpoint
INSERT INTO "pending_changes" (type, occurred_at, user_id, data)
SELECT 'SESSION_STARTED', now(), user_id, jsonb_build_object('sessionId', id)
FROM "sessions" WHERE expires_at > now() ORDER BY created_at, id;
