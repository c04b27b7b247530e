// V8's defaults suit a server with idle cores and a long life. These flags save work for the compiler,
// and for the processes that the tests start. None raises the limit of a heap.
const { execFileSync } = require('node:child_process');

/** V8 waits `patience` times as long as usual before it optimises a function. */
function frugalNodeFlags(patience) {
  const flags = [
    // It collects less often while the code loads, and on one thread.
    '--min-semi-space-size=16',
    '--initial-old-space-size=128',
    '--single-threaded-gc',
    // Node 20 has the first name, and later ones the second.
    `--interrupt-budget=${patience * 67_584}`,
    `--invocation-count-for-turbofan=${patience * 3000}`,
    // `serve` sets this once it listens. If that changed the flags, V8 would refuse its cached code.
    '--no-allocation-site-pretenuring',
  ];
  // Node would not start with a flag that it doesn't know.
  const known = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  return flags.filter((flag) => known.includes(`  --${/^--(?:no-)?([^=]+)/.exec(flag)[1]} (`));
}

module.exports = { frugalNodeFlags };
