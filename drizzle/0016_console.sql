CREATE TABLE "user_counts" (
	"slot" integer PRIMARY KEY NOT NULL,
	"live" bigint NOT NULL,
	"deleted" bigint NOT NULL
);
--> statement-breakpoint
ALTER TABLE "outgoing_mails" ADD COLUMN "last_error" text;--> statement-breakpoint
CREATE INDEX "audit_events_action_created_at_index" ON "audit_events" USING btree ("action","created_at");--> statement-breakpoint
CREATE INDEX "users_deleted_index" ON "users" USING btree ("created_at","id") WHERE deleted_at is not null;--> statement-breakpoint
-- It names the table's own schema, since whoever writes to users may have any search path.
CREATE FUNCTION count_users() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
	live bigint;
	deleted bigint;
BEGIN
	IF TG_OP = 'TRUNCATE' THEN
		EXECUTE format('DELETE FROM %I.user_counts', TG_TABLE_SCHEMA);
		RETURN NULL;
	ELSIF TG_OP = 'UPDATE' THEN
		live := CASE WHEN NEW.deleted_at IS NULL THEN 1 ELSE -1 END;
		deleted := -live;
	ELSE
		SELECT sign * (count(*) - count(deleted_at)), sign * count(deleted_at) INTO live, deleted
		FROM touched, (SELECT CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END AS sign) signs GROUP BY sign;
	END IF;
	IF live IS NOT NULL THEN
		EXECUTE format('INSERT INTO %I.user_counts AS stored VALUES (pg_backend_pid(), $1, $2) ON CONFLICT (slot)
			DO UPDATE SET live = stored.live + $1, deleted = stored.deleted + $2', TG_TABLE_SCHEMA) USING live, deleted;
	END IF;
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER count_inserted AFTER INSERT ON users REFERENCING NEW TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION count_users();--> statement-breakpoint
CREATE TRIGGER count_erased AFTER DELETE ON users REFERENCING OLD TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION count_users();--> statement-breakpoint
CREATE TRIGGER count_truncated AFTER TRUNCATE ON users FOR EACH STATEMENT EXECUTE FUNCTION count_users();--> statement-breakpoint
CREATE TRIGGER count_deleted AFTER UPDATE OF deleted_at ON users FOR EACH ROW
WHEN ((OLD.deleted_at IS NULL) <> (NEW.deleted_at IS NULL)) EXECUTE FUNCTION count_users();--> statement-breakpoint
INSERT INTO user_counts SELECT 0, count(*) - count(deleted_at), count(deleted_at) FROM users;
