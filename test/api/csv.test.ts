import fc from 'fast-check';
import { notification } from '../support/bodies';
import { withQuery } from '../support/client';
import { copyRow } from '../support/database';
import { coreOperations } from '../support/openapi';
import { stage } from '../support/scene';
import { seed } from '../support/seed';
import { newOwner } from '../support/tenant';

const CSV = { accept: 'text/csv' };

/** Reads RFC 4180 strictly, and fails on anything else. */
function rowsOf(text) {
  expect(text[0]).toBe('\uFEFF');
  const cell = /(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/y;
  const rows = [[]];
  for (cell.lastIndex = 1; cell.lastIndex < text.length;) {
    const [, quoted, plain, end] = cell.exec(text);
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
  }
  expect(rows.pop()).toEqual([]);
  return rows;
}

let owner;
beforeEach(async () => (owner = await newOwner()));
const csv = async (path, query = {}) => rowsOf((await owner.get(withQuery(path, query), CSV)).text);

it('every list has a header, and a row for each item with its scalar fields', async () => {
  const lists = coreOperations.filter(({ operationId }) => operationId.startsWith('list'));
  expect(lists.length).toBeGreaterThan(25);
  for (const operation of lists) {
    const { path } = await stage(owner, operation);
    const [[header, ...rows], items] = [await csv(path), await owner.items(path)];
    expect(rows).toEqual(items.map((item) => header.map((name) => String(item[name] ?? ''))));
    const scalars = items.flatMap((item) =>
      Object.keys(item).filter((name) => typeof item[name] !== 'object'),
    );
    expect(header).toEqual(expect.arrayContaining(scalars));
  }
});

it('has the columns of include, with objects and arrays as JSON to the last digit', async () => {
  const body = '{"summary":"Zoë","severity":"warning","payload":{"n":12345678901234567890}}';
  await owner.must('POST', '/notifications', body);
  const include = 'summary,payload,destinations,collapseKey,metadata.createdBy';
  expect(await csv('/notifications', { include })).toEqual([
    include.split(','),
    ['Zoë', '{"n":12345678901234567890}', '["notification"]', '', owner.userID],
  ]);
  const { text, headers } = await owner.get('/users?include=phone', CSV);
  expect([text, headers['content-type']]).toEqual([
    '\uFEFFphone\r\n""\r\n',
    'text/csv; charset=utf-8',
  ]);
  expect(await owner.get('/users?include=nothing', CSV)).toBeProblem(5, 'include');
});

it('keeps any text whole, and puts a quote before what a spreadsheet would run', async () => {
  const formulas = ['=1+1', '+41 44', '-2', '@SUM(A1)', '\t1', '\r1', '  =1', '＝1', '=a,"b"\r\n'];
  const letters = fc.constantFrom(...'a,;"\'\r\n\t =é😀\\');
  const others = fc
    .sample(fc.string({ unit: letters }), { seed, numRuns: 200 })
    .map((text) => `x${text}`);
  const items = [...formulas, ...others].map((summary) => notification({ summary }));
  await owner.must('POST', '/notifications', { items });
  expect((await csv('/notifications', { include: 'summary' })).flat()).toEqual([
    'summary',
    ...formulas.map((text) => `'${text}`),
    ...others,
  ]);
});

it('writes out a long list in any order, and heeds the other parameters', async () => {
  const { id } = await owner.addUser();
  await copyRow(owner, 'users', id, 1300, `'email', n, 'email_key', n`);
  for (const more of [{}, { orderBy: 'email desc' }, { search: '1', skip: 3, limit: 300 }]) {
    const query = { include: 'id,email', ...more };
    expect((await csv('/users', query)).slice(1)).toEqual(await owner.items('/users', query));
  }
});

it('is chosen only where no JSON type is at least as acceptable', async () => {
  const isCsv = {
    'text/csv': true,
    'Text/CSV; charset=utf-8; header=present': true,
    'text/*': true,
    'text/csv, application/json;q=0.9': true,
    'text/csv, */*; q=0.1': true,
    'text/csv, application/json': false,
    'text/csv, */*': false,
    'text/csv;q=0.5, application/*;q=0.5': false,
    'text/csv, application/astra-users+json': false,
    '*/*': false,
  };
  const seen = {};
  for (const accept of Object.keys(isCsv))
    seen[accept] = (await owner.get('/users', { accept })).text.startsWith('\uFEFF');
  expect(seen).toEqual(isCsv);
  expect(await owner.get('/users/me', CSV)).toBeProblem(32);
});
