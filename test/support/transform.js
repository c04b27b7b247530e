// Jest's transformer. It takes a fraction of the time that loading TypeScript alone would.
const { createHash } = require('node:crypto');
const { transformSync, version } = require('esbuild');
const { compilerOptions } = require('../../tsconfig.json');

const OPTIONS = {
  loader: 'ts',
  format: 'cjs',
  target: 'node20',
  // Jest's modules can only be required.
  supported: { 'dynamic-import': false },
  sourcemap: 'inline',
  sourcesContent: false,
  tsconfigRaw: { compilerOptions },
};

module.exports = {
  process: (source, sourcefile) => ({
    code: transformSync(source, { ...OPTIONS, sourcefile }).code,
  }),
  getCacheKey: (source, path) =>
    createHash('sha256')
      .update(JSON.stringify([version, OPTIONS, path, source]))
      .digest('hex'),
};
