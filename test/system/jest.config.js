module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  roots: ['<rootDir>/test/system'],
  globalSetup: '<rootDir>/test/system/support/global-setup.ts',
  testTimeout: 300_000,
  maxWorkers: 2,
};
