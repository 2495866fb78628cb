import { describe, expect, test } from '@jest/globals';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Overlapping } from '../../../src/modules/transfer/overlapping.js';

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

describe("an import's overlapping batches", () => {
  test('take their turns in order, though the later one is ready first', async () => {
    const [batches, slow, events] = [new Overlapping(), gate(), [] as string[]];
    await batches.add(async (takeTurn) => {
      await slow.opened;
      await takeTurn();
      events.push('first writes');
    });
    const added = batches.add(async (takeTurn) => {
      events.push('second is ready');
      await takeTurn();
      events.push('second writes');
    });
    await nextTurn();
    slow.open();
    await added;
    await batches.finish();

    expect(events).toEqual(['second is ready', 'first writes', 'second writes']);
  });

  test('let the next one write before the last has ended, but admit no third', async () => {
    const [batches, slow, secondWrote, events] = [new Overlapping(), gate(), gate(), [] as string[]];
    await batches.add(async (takeTurn) => {
      await takeTurn();
      await slow.opened;
      events.push('first ends');
    });
    const added = batches
      .add((takeTurn) => takeTurn().then(secondWrote.open))
      .then(() => events.push('third may begin'));
    await secondWrote.opened;
    await nextTurn();
    slow.open();
    await added;

    expect(events).toEqual(['first ends', 'third may begin']);
  });

  test('report a failure to the next call, and do not leave the next batch waiting', async () => {
    const [batches, events] = [new Overlapping(), [] as string[]];
    await batches.add(() => Promise.reject(new Error('disk full')));
    const added = batches.add((takeTurn) => takeTurn().then(() => void events.push('second writes')));

    await expect(added).rejects.toThrow('disk full');
    await batches.finish();
    expect(events).toEqual(['second writes']);
  });

  test("report the last one's failure at the end", async () => {
    const batches = new Overlapping();
    await batches.add(() => Promise.reject(new Error('disk full')));

    await expect(batches.finish()).rejects.toThrow('disk full');
  });
});
