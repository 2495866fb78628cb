import { expect, test } from '@jest/globals';
import { EventEmitter, once } from 'node:events';
import { paced } from '../../src/platform/paced.js';

/** Work that ends when the test says so. */
function heldWork(rest: number) {
  const starts = new EventEmitter();
  const runs = [];
  const work = () =>
    new Promise((resolve, reject) => {
      runs.push({ resolve, reject });
      starts.emit('start');
    });
  return { runs, call: paced(work, () => rest), nextRun: () => once(starts, 'start') };
}

test.each([0, 5])('with a rest of %i ms, the first call runs at once and later ones share a run', async (rest) => {
  const { runs, call, nextRun } = heldWork(rest);
  for (let calls = 0; calls < 5; calls++) call();
  expect(runs).toHaveLength(1);

  runs[0].resolve();
  await nextRun();
  expect(runs).toHaveLength(2);
});

test('a call during the rest waits for its end, and is not lost', async () => {
  const { runs, call, nextRun } = heldWork(5);
  call();
  runs[0].resolve();
  await new Promise(setImmediate);
  call();
  expect(runs).toHaveLength(1);

  await nextRun();
  expect(runs).toHaveLength(2);
});

test('goes on after a run has failed', async () => {
  const { runs, call, nextRun } = heldWork(0);
  call();
  call();
  runs[0].reject(new Error('The database is away'));
  await nextRun();
  expect(runs).toHaveLength(2);
});
