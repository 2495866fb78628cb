CREATE TABLE "installation" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"first_format" integer NOT NULL,
	CONSTRAINT "installation_one_row_check" CHECK (id)
);
--> statement-breakpoint
-- A new database gets here before anything has been stored in it.
INSERT INTO "installation" ("first_format")
SELECT CASE WHEN EXISTS (SELECT FROM signing_keys) OR EXISTS (SELECT FROM users) THEN 1 ELSE 2 END;
