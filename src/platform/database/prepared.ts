/** A statement made with Drizzle's `.prepare()`, to be run with values for its placeholders. */
export interface Prepared<Row> {
  execute(values?: Record<string, unknown>): Promise<Row[]>;
}
