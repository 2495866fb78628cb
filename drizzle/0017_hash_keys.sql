CREATE TABLE "hash_keys" (
	"id" uuid PRIMARY KEY NOT NULL,
	"secret" text NOT NULL
);
