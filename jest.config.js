/** These take minutes together. CI runs them all. */
const LONG_TESTS = [
  '/changes/proof/',
  '/server/limits-(heap|traffic)',
  '/embedded-postgres/downloads/',
  '/platform/(connections|shared-database)',
  '/cli/processes',
];

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: process.env.LONG_TESTS ? [] : LONG_TESTS,
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  testEnvironment: './test/support/environment.js',
  globalSetup: './test/support/global-setup.js',
  globalTeardown: './test/support/global-teardown.js',
  // Only ends a test that hangs; no test measures speed.
  testTimeout: 180_000,
  // One more than the two cores of a small machine, since tests also wait.
  maxWorkers: 3,
  workerIdleMemoryLimit: '1GB',
};
