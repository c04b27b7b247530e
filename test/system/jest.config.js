module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  roots: ['<rootDir>/test/system'],
  globalSetup: '<rootDir>/test/system/support/global-setup.ts',
  testTimeout: 480_000,
  maxWorkers: 2,
};
