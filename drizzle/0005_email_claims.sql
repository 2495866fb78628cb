CREATE TABLE "email_changes" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"former_email" text NOT NULL,
	"was_verified" boolean NOT NULL,
	"was_releasable" boolean NOT NULL,
	"left_at" timestamp(3) with time zone NOT NULL,
	"has_new_password" boolean NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "email_claims" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"is_releasable" boolean NOT NULL,
	"probation_ends_at" timestamp(3) with time zone,
	"change_id" uuid
);
--> statement-breakpoint
ALTER TABLE "mailed_tokens" ADD COLUMN "email_change_id" uuid;--> statement-breakpoint
ALTER TABLE "outgoing_mails" ADD COLUMN "about_id" uuid;--> statement-breakpoint
ALTER TABLE "email_changes" ADD CONSTRAINT "email_changes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "email_claims" ADD CONSTRAINT "email_claims_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "email_claims" ADD CONSTRAINT "email_claims_change_id_email_changes_id_fk" FOREIGN KEY ("change_id") REFERENCES "public"."email_changes"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "email_changes_user_id_index" ON "email_changes" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "email_changes_former_email_index" ON "email_changes" USING btree ((replace(lower("former_email"::text collate "und-x-icu"), 'ς', 'σ') collate "C"));--> statement-breakpoint
CREATE INDEX "email_changes_expires_at_index" ON "email_changes" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "email_claims_change_id_index" ON "email_claims" USING btree ("change_id");--> statement-breakpoint
CREATE INDEX "email_claims_settled_index" ON "email_claims" USING btree ("probation_ends_at") WHERE not is_releasable;--> statement-breakpoint
ALTER TABLE "mailed_tokens" ADD CONSTRAINT "mailed_tokens_email_change_id_email_changes_id_fk" FOREIGN KEY ("email_change_id") REFERENCES "public"."email_changes"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "mailed_tokens_email_change_id_index" ON "mailed_tokens" USING btree ("email_change_id");--> statement-breakpoint
-- An unverified address can be released if the audit log still shows that the account gave it to itself.
INSERT INTO "email_claims" ("user_id", "is_releasable")
SELECT users.id, true
FROM (
	SELECT DISTINCT ON (subject_id) subject_id, actor_id, action
	FROM audit_events
	WHERE action IN ('SIGNED_UP', 'EMAIL_CHANGED', 'EMAIL_VERIFIED')
	ORDER BY subject_id, created_at DESC, id DESC
) latest
JOIN users ON users.id = latest.subject_id
WHERE latest.action <> 'EMAIL_VERIFIED' AND latest.actor_id = users.id AND users.email IS NOT NULL AND NOT users.email_verified;
