import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Results } from '../support/results.js';
import { chartOf } from './chart.js';
import { tablesOf } from './tables.js';

const SAVED = 'bench/results.json';
const PAGE = 'docs/performance.md';

/** Puts these sections in place of the saved ones, and rewrites the figures in the docs. */
export function save(measured: Partial<Results>): void {
  const saved = existsSync(SAVED) ? (JSON.parse(readFileSync(SAVED, 'utf8')) as Partial<Results>) : {};
  const results = { ...saved, ...measured };
  writeFileSync(SAVED, `${JSON.stringify(results, null, 1)}\n`);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(
      /(<!-- figures -->)[^]*(<!-- end of figures -->)/,
      (_, start: string, end: string) => `${start}\n${tablesOf(results)}\n${end}`,
    ),
  );
  if (results.requests) writeFileSync('docs/performance.svg', chartOf(results.requests));
}
