// V8's defaults suit a server with idle cores and a long life. These flags save the compiler, and the
// processes that the tests start, about a third of their work. None raises the limit of a heap.
const { execFileSync } = require('node:child_process');

const FLAGS = [
  // It collects less often while the code loads, and on one thread.
  '--min-semi-space-size=16',
  '--initial-old-space-size=128',
  '--single-threaded-gc',
  // It optimises only code that is very hot. Node 20 has the first name, and later ones the second.
  '--interrupt-budget=1500000',
  '--invocation-count-for-turbofan=50000',
  // `serve` sets this once it listens. If that changed the flags, V8 would refuse its cached code.
  '--no-allocation-site-pretenuring',
];

/** Returns those that this Node knows, as it would not start with any other. */
function frugalNodeFlags() {
  const known = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  return FLAGS.filter((flag) => known.includes(`  --${/^--(?:no-)?([^=]+)/.exec(flag)[1]} (`));
}

module.exports = { frugalNodeFlags };
