// `npm run sql` runs this with WRITE_SQL, and so writes the files that it otherwise checks.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'sql-formatter';
import { newDatabase } from '../../support/database';
import { ROOT } from '../../support/processes';
import { Recorder } from '../support/sql/recorder';
import { REQUESTS, stage } from '../support/sql/requests';

const FOLDER = join(ROOT, 'docs/sql');

/** The formatter gives every keyword a line of its own, and never breaks a chain of `||`. */
function formatted(text) {
  return format(`${text}\n;`, { language: 'postgresql', expressionWidth: 100 })
    .replace(/^( *)([A-Z][A-Z ]*)\n\1 {2}(?!--)(.*)$(?!\n\1 )/gm, '$1$2 $3')
    .replace(/^( *)(?!.*--).* \|\| .*$/gm, (line, indent) =>
      line.replace(/ \|\| (?=\(?',"|coalesce ?\(|\($)/g, `\n${indent}|| `),
    );
}

/** Gives names to what differs from run to run. */
function stable(value, { owner, reader, group }) {
  return value
    .replaceAll(owner.accountID, '<account>')
    .replaceAll(owner.userID, '<owner>')
    .replaceAll(reader.userID, '<reader>')
    .replaceAll(group.id, '<group>')
    .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, '<id>')
    .replace(/[\da-f]{64}/g, '<hash>')
    .replace(/\d{4}-\d\d-\d\d[T ][\d:.]+(Z|\+00(:00)?)/g, '<time>');
}

/** Lists the example values, each once with all the placeholders that have it. */
function legendOf(values, scene) {
  const places = new Map();
  values.forEach((value, index) => {
    const shown = stable(value, scene);
    places.set(shown, [...(places.get(shown) ?? []), `$${index + 1}`]);
  });
  return [...places].map(([value, names]) => `-- ${names.join(', ')} = ${value}\n`).join('');
}

async function recordFiles() {
  const database = await newDatabase();
  const recorder = await Recorder.start(database);
  try {
    const scene = await stage(recorder, database);
    const [files, shownIn] = [{}, new Map()];
    for (const [name, { title, record }] of Object.entries(REQUESTS)) {
      const parts = (await record(recorder, scene)).map(({ text, values }) => {
        if (shownIn.has(text))
          return `-- The next statement is the one in ${shownIn.get(text)}.sql.\n`;
        shownIn.set(text, name);
        return `${legendOf(values, scene)}${formatted(text)}\n`;
      });
      const header = `-- \`npm run sql\` generates this file: each statement once, as it runs, with example values.\n-- ${title}\n`;
      files[`${name}.sql`] = [header, ...parts].join('\n');
    }
    return files;
  } finally {
    await recorder.replica.stop();
  }
}

test('docs/sql shows the main statements as they run; `npm run sql` rewrites it', async () => {
  const files = await recordFiles();
  if (process.env.WRITE_SQL) {
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(FOLDER);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(FOLDER, name), text);
  }
  const stored = readdirSync(FOLDER).map((name) => [
    name,
    readFileSync(join(FOLDER, name), 'utf8'),
  ]);
  expect(Object.fromEntries(stored)).toEqual(files);
});
