ALTER TYPE "public"."webhook_disabled_reason" ADD VALUE 'ACCESS_LOST';--> statement-breakpoint
ALTER TABLE "roles" ADD COLUMN "is_customer_role" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "is_tied_to_creator" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "tied_to_user_id" uuid;--> statement-breakpoint
-- A change holds the whole role, so those from before get the new field too.
UPDATE "pending_changes" SET data = jsonb_set(data, '{role,isCustomerRole}', 'false')
WHERE type IN ('ROLE_CREATED', 'ROLE_UPDATED', 'ROLE_DELETED');--> statement-breakpoint
UPDATE "logged_changes" SET data = jsonb_set(data, '{role,isCustomerRole}', 'false')
WHERE type IN ('ROLE_CREATED', 'ROLE_UPDATED', 'ROLE_DELETED');
