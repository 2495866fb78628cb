ALTER TABLE "refresh_tokens" ADD COLUMN "parent_hash" text;--> statement-breakpoint
ALTER TABLE "refresh_tokens" ADD COLUMN "retried_at" timestamp(3) with time zone;--> statement-breakpoint
ALTER TABLE "refresh_tokens" ADD COLUMN "is_replaced" boolean DEFAULT false NOT NULL;