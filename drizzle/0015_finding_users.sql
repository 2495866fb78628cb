-- Without spaces, punctuation, marks of writing direction, and the (0) that some write after the country code.
CREATE FUNCTION phone_key(value text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(normalize(value, NFKC) COLLATE "C", '\(0\)|[ ()./+\u00AD\u200B-\u2015\u202A-\u202E\u2060-\u2069\u2212-]', '', 'g');--> statement-breakpoint
CREATE TABLE "last_logins" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"logged_in_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "last_logins" ADD CONSTRAINT "last_logins_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "last_logins_logged_in_at_index" ON "last_logins" USING btree ("logged_in_at");--> statement-breakpoint
CREATE INDEX "users_phone_index" ON "users" USING btree ((phone_key("phone") collate "C")) WHERE phone is not null;--> statement-breakpoint
CREATE INDEX "users_phone_end_index" ON "users" USING btree ((reverse(phone_key("phone")) collate "C")) WHERE phone is not null;--> statement-breakpoint
CREATE INDEX "users_external_id_index" ON "users" USING btree ((fold("external_id") collate "C")) WHERE external_id is not null;--> statement-breakpoint
CREATE INDEX "users_user_metadata_index" ON "users" USING gin ("user_metadata" jsonb_path_ops) WITH (gin_pending_list_limit=512) WHERE user_metadata <> '{}';--> statement-breakpoint
CREATE INDEX "users_app_metadata_index" ON "users" USING gin ("app_metadata" jsonb_path_ops) WITH (gin_pending_list_limit=512) WHERE app_metadata <> '{}';--> statement-breakpoint
CREATE STATISTICS users_phone_statistics ON (phone_key(phone) COLLATE "C") FROM users;--> statement-breakpoint
CREATE STATISTICS users_phone_end_statistics ON (reverse(phone_key(phone)) COLLATE "C") FROM users;--> statement-breakpoint
CREATE STATISTICS users_external_id_statistics ON (fold(external_id) COLLATE "C") FROM users;--> statement-breakpoint
INSERT INTO last_logins (user_id, logged_in_at)
SELECT user_id, max(created_at) FROM (
	SELECT user_id, created_at FROM sessions
	UNION ALL
	SELECT subject_id, created_at FROM audit_events WHERE action IN ('LOGIN_SUCCEEDED', 'SIGNED_UP')
) logins
WHERE user_id IN (SELECT id FROM users)
GROUP BY user_id;--> statement-breakpoint
-- An uploaded avatar used to be stored with the PUBLIC_URL of its time.
UPDATE users SET avatar_url = '/files/' || files.id FROM files
WHERE files.owner_id = users.id AND users.avatar_url LIKE 'http%/files/' || files.id;--> statement-breakpoint
ANALYZE users, last_logins;
