import { writeFileSync } from 'node:fs';
import { ask, WORK } from './load.js';
import type { Server } from './world.js';

const CURSORS = 20_000;
const AT_ONCE = 100;
const CHECKED = 20;
const PAGE = 50;

/** By the id of the user that each points at. */
export type Cursors = Map<string, string>;

/** Asks Rollcall for the cursors of random users who have a full page after them, and writes them down for wrk. */
export async function collectCursors(rollcall: Server): Promise<Cursors> {
  const { sql, cursorsFile } = rollcall.database;
  const users = await sql<{ id: string }[]>`
    select id from users where deleted_at is null and created_at < (
      select created_at from users where deleted_at is null order by created_at desc offset ${PAGE} limit 1)
    order by random() limit ${CURSORS}`;
  const cursors: Cursors = new Map();
  for (let start = 0; start < users.length; start += AT_ONCE) {
    const { edges } = await ask<{ edges: { cursor: string; node: { id: string } }[] }>(
      rollcall,
      `query ($ids: [ID!]) { users(first: ${AT_ONCE}, filter: { id: { in: $ids } }) { edges { cursor node { id } } } }`,
      { ids: users.slice(start, start + AT_ONCE).map(({ id }) => id) },
    );
    for (const { cursor, node } of edges) cursors.set(node.id, cursor);
  }
  writeFileSync(cursorsFile, [...cursors.values()].join('\n'));
  return cursors;
}

/** wrk cannot tell which request an answer is for, so some of the pages are compared with the table first. */
export async function checkPages(server: Server, cursors: Cursors): Promise<void> {
  for (const [id, after] of [...cursors].slice(0, CHECKED)) {
    const { nodes } = await ask<{ nodes: { id: string }[] }>(server, WORK.randomPage.query, { first: PAGE, after });
    const rows = await server.database.sql<{ id: string }[]>`
      select id from users where deleted_at is null and (created_at, id) > (select created_at, id from users where id = ${id})
      order by created_at, id limit ${PAGE}`;
    if (nodes.map((node) => node.id).join() !== rows.map((row) => row.id).join())
      throw new Error(`${server.name} gave a wrong page after ${after}`);
  }
}
