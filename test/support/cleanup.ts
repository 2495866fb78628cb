import { afterAll, afterEach, beforeEach } from '@jest/globals';
import { Teardown } from '../../src/platform/teardown.js';

const ofFile = new Teardown();
const ofTest = new Teardown();
let current = ofFile;

beforeEach(() => {
  current = ofTest;
});
afterEach(() => {
  current = ofFile;
  return ofTest.run();
});
afterAll(() => ofFile.run());

/** Runs when the current test ends or, if called from `beforeAll`, when the file does. */
export function cleanUp(step: () => unknown) {
  current.add(async () => step());
}
