CREATE TABLE "applications" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"origin" text NOT NULL,
	"secret_hash" text,
	"redirect_uris" text[] NOT NULL,
	"post_logout_redirect_uris" text[] NOT NULL,
	"backchannel_logout_url" text,
	"scopes" text[] NOT NULL,
	"permissions" text[] NOT NULL,
	"id_token_algorithm" text NOT NULL,
	"is_trusted" boolean NOT NULL,
	"requires_pkce" boolean NOT NULL,
	"has_device_flow" boolean NOT NULL,
	"is_enabled" boolean NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "openid_consents" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"application_id" uuid NOT NULL,
	"scopes" text[] NOT NULL,
	"resources" text[] NOT NULL,
	"created_at" timestamp(3) with time zone NOT NULL,
	"last_login_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "openid_consents_userId_applicationId_unique" UNIQUE("user_id","application_id")
);
--> statement-breakpoint
CREATE TABLE "openid_grants" (
	"id" uuid PRIMARY KEY NOT NULL,
	"application_id" uuid NOT NULL,
	"session_id" uuid,
	"user_id" uuid NOT NULL,
	"sid" uuid NOT NULL,
	"issuer" text NOT NULL,
	"scopes" text[] NOT NULL,
	"resources" text[] NOT NULL,
	"used_at" timestamp(3) with time zone NOT NULL,
	"logout_attempts" integer DEFAULT 0 NOT NULL,
	"logout_retry_at" timestamp(3) with time zone
);
--> statement-breakpoint
CREATE TABLE "openid_tokens" (
	"hash" text PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"application_id" uuid NOT NULL,
	"grant_id" uuid,
	"user_code_hash" text,
	"payload" jsonb NOT NULL,
	"used_at" timestamp(3) with time zone,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "signing_keys" ADD COLUMN "purpose" text DEFAULT 'sessions' NOT NULL;--> statement-breakpoint
ALTER TABLE "signing_keys" ADD COLUMN "algorithm" text DEFAULT 'ES256' NOT NULL;--> statement-breakpoint
ALTER TABLE "openid_consents" ADD CONSTRAINT "openid_consents_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "openid_consents" ADD CONSTRAINT "openid_consents_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "openid_grants" ADD CONSTRAINT "openid_grants_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "openid_grants" ADD CONSTRAINT "openid_grants_session_id_sessions_id_fk" FOREIGN KEY ("session_id") REFERENCES "public"."sessions"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "openid_tokens" ADD CONSTRAINT "openid_tokens_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "openid_tokens" ADD CONSTRAINT "openid_tokens_grant_id_openid_grants_id_fk" FOREIGN KEY ("grant_id") REFERENCES "public"."openid_grants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "applications_origin_created_at_index" ON "applications" USING btree ("origin","created_at");--> statement-breakpoint
CREATE INDEX "openid_consents_application_id_index" ON "openid_consents" USING btree ("application_id");--> statement-breakpoint
CREATE INDEX "openid_grants_session_id_index" ON "openid_grants" USING btree ("session_id");--> statement-breakpoint
CREATE INDEX "openid_grants_application_id_index" ON "openid_grants" USING btree ("application_id");--> statement-breakpoint
CREATE INDEX "openid_tokens_grant_id_index" ON "openid_tokens" USING btree ("grant_id");--> statement-breakpoint
CREATE INDEX "openid_tokens_application_id_index" ON "openid_tokens" USING btree ("application_id");--> statement-breakpoint
CREATE INDEX "openid_tokens_expires_at_index" ON "openid_tokens" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "openid_tokens_user_code_hash_index" ON "openid_tokens" USING btree ("user_code_hash") WHERE "openid_tokens"."user_code_hash" is not null;