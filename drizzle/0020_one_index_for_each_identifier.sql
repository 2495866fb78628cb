DROP INDEX "users_email_index";--> statement-breakpoint
DROP INDEX "users_username_index";--> statement-breakpoint
DROP INDEX "users_email_key";--> statement-breakpoint
DROP INDEX "users_username_key";--> statement-breakpoint
CREATE INDEX "users_without_email_index" ON "users" USING btree ((replace(lower("email"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),id) WHERE (replace(lower("users"."email"::text collate "und-x-icu"), 'ς', 'σ') collate "C") is null;--> statement-breakpoint
CREATE INDEX "users_without_username_index" ON "users" USING btree ((replace(lower("username"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),id) WHERE (replace(lower("users"."username"::text collate "und-x-icu"), 'ς', 'σ') collate "C") is null;--> statement-breakpoint
CREATE UNIQUE INDEX "users_email_key" ON "users" USING btree ((replace(lower("email"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),((case when deleted_at is null then '' else id::text end) collate "C")) WHERE (replace(lower("users"."email"::text collate "und-x-icu"), 'ς', 'σ') collate "C") is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "users_username_key" ON "users" USING btree ((replace(lower("username"::text collate "und-x-icu"), 'ς', 'σ') collate "C"),((case when deleted_at is null then '' else id::text end) collate "C")) WHERE (replace(lower("users"."username"::text collate "und-x-icu"), 'ς', 'σ') collate "C") is not null;--> statement-breakpoint
CREATE STATISTICS users_email_statistics ON (replace(lower(email COLLATE "und-x-icu"), 'ς', 'σ') COLLATE "C") FROM users;--> statement-breakpoint
CREATE STATISTICS users_username_statistics ON (replace(lower(username COLLATE "und-x-icu"), 'ς', 'σ') COLLATE "C") FROM users;--> statement-breakpoint
ANALYZE users;
