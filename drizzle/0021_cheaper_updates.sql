-- A merge of the pending list costs much the same for 400 rows as for 3,000, so the list gets its usual length.
ALTER INDEX "users_search_index" RESET (gin_pending_list_limit);--> statement-breakpoint
-- Analysing samples 300,000 users. After every tenth of them, it would cost over half as much as the updates themselves.
ALTER TABLE "users" SET (autovacuum_analyze_scale_factor = 0.5);
