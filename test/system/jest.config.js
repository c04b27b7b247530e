module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  roots: ['<rootDir>/test/system'],
  testTimeout: 180_000,
  maxWorkers: 2,
};
