CREATE TABLE "email_codes" (
	"id" uuid PRIMARY KEY NOT NULL,
	"recipient_hash" text NOT NULL,
	"network_hash" text NOT NULL,
	"code_hash" text,
	"is_long" boolean NOT NULL,
	"own_tries" integer DEFAULT 0 NOT NULL,
	"other_tries" integer DEFAULT 0 NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "user_invitations" (
	"id" uuid PRIMARY KEY NOT NULL,
	"email" text NOT NULL,
	"group_ids" uuid[] NOT NULL,
	"role_ids" uuid[] NOT NULL,
	"inviter_id" uuid NOT NULL,
	"token_hash" text,
	"user_id" uuid,
	"created_at" timestamp(3) with time zone NOT NULL,
	"sent_at" timestamp(3) with time zone NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL,
	"accepted_at" timestamp(3) with time zone,
	"revoked_at" timestamp(3) with time zone,
	CONSTRAINT "user_invitations_token_hash_key" UNIQUE("token_hash")
);
--> statement-breakpoint
ALTER TABLE "user_invitations" ADD CONSTRAINT "user_invitations_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "email_codes_recipient_hash_index" ON "email_codes" USING btree ("recipient_hash");--> statement-breakpoint
CREATE INDEX "email_codes_expires_at_index" ON "email_codes" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "user_invitations_created_at_id_index" ON "user_invitations" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "user_invitations_email_index" ON "user_invitations" USING btree ((replace(lower("email"::text collate "und-x-icu"), 'ς', 'σ') collate "C"));--> statement-breakpoint
CREATE INDEX "user_invitations_inviter_id_index" ON "user_invitations" USING btree ("inviter_id");--> statement-breakpoint
CREATE INDEX "user_invitations_user_id_index" ON "user_invitations" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "user_invitations_expires_at_index" ON "user_invitations" USING btree ("expires_at");