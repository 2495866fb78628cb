CREATE TABLE "former_identifiers" (
	"user_id" uuid NOT NULL,
	"identifier" text NOT NULL,
	"left_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "former_identifiers_user_id_identifier_pk" PRIMARY KEY("user_id","identifier")
);
--> statement-breakpoint
ALTER TABLE "former_identifiers" ADD CONSTRAINT "former_identifiers_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "former_identifiers_identifier_index" ON "former_identifiers" USING btree ((replace(lower("identifier"::text collate "und-x-icu"), 'ς', 'σ') collate "C"));--> statement-breakpoint
CREATE INDEX "former_identifiers_left_at_index" ON "former_identifiers" USING btree ("left_at");--> statement-breakpoint
-- What the change log still knows of the time before this table.
INSERT INTO "former_identifiers" ("user_id", "identifier", "left_at")
SELECT users.id, former.identifier, max(later.occurred_at)
FROM user_changes later
JOIN users ON users.id = later.user_id
JOIN user_changes earlier ON earlier.user_id = later.user_id AND earlier.version = later.version - 1
CROSS JOIN LATERAL (VALUES ('email', earlier.snapshot ->> 'email'), ('username', earlier.snapshot ->> 'username')) former (field, identifier)
WHERE later.kind = 'UPDATED' AND former.field = ANY (later.changed_fields) AND former.identifier IS NOT NULL
GROUP BY users.id, former.identifier;
