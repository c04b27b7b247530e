/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test/unit', '<rootDir>/test/api'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  globalSetup: '<rootDir>/test/support/global-setup.ts',
  globalTeardown: '<rootDir>/test/support/global-teardown.ts',
  setupFilesAfterEnv: ['<rootDir>/test/support/matchers.ts'],
  testSequencer: '<rootDir>/test/support/sequencer.js',
  // Each file has a context of its own anyway, and wiping its globals afterwards takes time.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  testTimeout: 60_000,
  // The tests mostly wait for the servers, so this pays even on two cores.
  maxWorkers: 3,
};
