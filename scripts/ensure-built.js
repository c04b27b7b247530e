// Lets `npm start` and `npm test` work alone on a fresh clone or after a pull: installs and builds
// when, and only when, their inputs have changed. Uses nothing but Node.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

process.chdir(path.join(__dirname, '..'));

function digest(inputs) {
  const files = inputs.flatMap((input) =>
    fs.statSync(input).isDirectory()
      ? fs.readdirSync(input, { recursive: true }).map((name) => path.join(input, name))
      : [input],
  );
  const hash = createHash('sha256');
  for (const file of files.filter((name) => fs.statSync(name).isFile()).sort()) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

function ensure(notice, command, inputs, stamp) {
  const wanted = digest(inputs);
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return;
  console.error(notice);
  // Standard output belongs to the command that follows.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  fs.writeFileSync(stamp, wanted);
}

ensure(
  'Installing dependencies…',
  'npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error',
  ['package-lock.json'],
  'node_modules/.installed',
);
ensure(
  'Building…',
  'npm run --silent build',
  ['src', 'migrations', 'tsconfig.json', 'package-lock.json'],
  'dist/.built',
);
