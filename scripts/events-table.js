// Rewrites the table of docs/reference/events.md from the catalogue. With --check, it fails if that would change it.
const isCheck = process.argv.includes('--check');
if (!isCheck) require('./ensure-built');
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { AUDIT_EVENTS, OWN_NOTIFICATIONS } = require('../dist/src/changes/event-catalogue');

const PAGE = join(__dirname, '../docs/reference/events.md');
const code = (text) => `\`${text}\``;

/** Stands for any thing, so that a sentence shows which of its members it uses. */
const PLACEHOLDER = { id: '{id}', name: '{name}', email: '{email}', sequenceCount: '{number}' };

function auditRow([name, { concerns, mayConcern, sentence }]) {
  // The example has the first of the things that an event may also concern.
  const things = [...concerns, ...mayConcern.slice(0, 1)].map((key) => [key, PLACEHOLDER]);
  const optional = mayConcern.length > 0 ? [`maybe ${mayConcern.map(code).join(' or ')}`] : [];
  return [
    code(name),
    [...concerns.map(code), ...optional].join(', '),
    sentence({ ...Object.fromEntries(things), after: PLACEHOLDER }, 'api'),
  ];
}

/** The columns are padded as Prettier pads them. */
function tableOf(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |\n`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('');
}

const table = tableOf([
  ['name', 'things in `details`', 'what it says'],
  ...Object.entries(AUDIT_EVENTS).map(auditRow),
  ...Object.entries(OWN_NOTIFICATIONS).map(([name, says]) => [code(name), 'a notification', says]),
]);
const page = readFileSync(PAGE, 'utf8');
const wanted = page.replace(/(?<=events-table\.js.*-->\n\n)(\|.*\n)+/, () => table);

if (!isCheck) writeFileSync(PAGE, wanted);
else if (!page.includes(table)) {
  console.error('docs/reference/events.md is out of date. Run "node scripts/events-table.js".');
  process.exitCode = 1;
}
