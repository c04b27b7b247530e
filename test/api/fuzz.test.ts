/** The client fails any response that is a 500, or that the OpenAPI document doesn't allow. */
import fc from 'fast-check';
import { withQuery } from '../support/client';
import { document, operations } from '../support/openapi';
import { fill, stage } from '../support/scene';
import { seed } from '../support/seed';
import { newOwner } from '../support/tenant';
import { times } from '../support/wait';

const resolve = (schema) =>
  document.components.schemas[(schema.$ref ?? schema.allOf?.[0].$ref)?.split('/').at(-1)] ?? schema;

const awkwardText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom(
    '',
    ' ',
    '\0',
    '\ud800',
    "'",
    '\\',
    '%',
    '{}',
    'NULL',
    '-1',
    '1e999',
    '9'.repeat(25),
    'x'.repeat(3000),
    'true',
    'CN=\\',
    'CN=#00',
    'a@b',
  ),
  fc.constantFrom(
    '0000-01-01',
    '0001-01-01T00:00:00+23:59',
    '9999-12-31T23:59:60Z',
    '9999-12-31T23:59:59.999999Z',
    '00000000-0000-0000-0000-000000000000',
  ),
  fc.uuid(),
);
const anything = fc.oneof(
  awkwardText,
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(null, [], {}, [[]], [null], 0, -0, 0.5, 2 ** 31, 2 ** 63, true),
);

/** Mostly what the schema allows, so that requests get past validation and reach the database. */
function near(reference) {
  const schema = resolve(reference);
  const fitting = schema.enum
    ? fc.constantFrom(...schema.enum)
    : schema.properties
      ? fc.record(
          Object.fromEntries(
            Object.entries(schema.properties).map(([name, inner]) => [name, near(inner)]),
          ),
          { requiredKeys: schema.required ?? [] },
        )
      : schema.items
        ? fc.array(near(schema.items), { maxLength: 3 })
        : schema.type === 'integer'
          ? fc.constantFrom(schema.minimum ?? 0, schema.maximum ?? 2 ** 62)
          : awkwardText;
  return fc.oneof({ weight: 4, arbitrary: fitting }, anything);
}

function bodyChanges({ requestBody }) {
  if (!requestBody) return fc.constant([]);
  const { schema } = requestBody.content['application/json'];
  const properties = (schema.oneOf ?? [schema]).flatMap((option) =>
    Object.entries(resolve(option).properties),
  );
  return fc.array(
    fc.oneof(...properties.map(([name, inner]) => fc.tuple(fc.constant(name), near(inner)))),
    { maxLength: 2 },
  );
}

function queries({ parameters, responses }) {
  if (!parameters.some(({ name }) => name === 'filter')) return fc.constant({});
  const item = resolve(
    resolve(responses[200].content['application/json'].schema).properties.items.items.anyOf[0],
  );
  const field = fc.constantFrom(
    ...Object.keys(item.properties),
    'metadata.creationTimestamp',
    'metadata.labels[*].value',
    'data.ttl',
  );
  const filter = fc
    .tuple(field, fc.constantFrom('eq', 'lt', 'gte', 'in'), awkwardText)
    .map(([name, operator, value]) => `${name} ${operator} '${value}'`);
  const number = fc.constantFrom('1', '0', '9'.repeat(30));
  const query = fc.record(
    {
      filter,
      include: field,
      orderBy: field,
      limit: number,
      skip: number,
      count: fc.constant('true'),
    },
    { requiredKeys: [] },
  );
  return fc.oneof({ weight: 9, arbitrary: query }, fc.record({ continue: awkwardText }));
}

const headerValue = fc.oneof(
  fc.stringMatching(/^[!-~]{0,12}$/),
  fc.constantFrom('*', 'a/b;q=x', 'Mon, 99 Foo 275760 25:61:61 GMT', 'text/plain;charset=utf-16'),
);
const headers = fc.dictionary(
  fc.constantFrom(
    'accept',
    'content-type',
    'if-match',
    'if-none-match',
    'if-unmodified-since',
    'x-correlation-id',
    'x-forwarded-host',
  ),
  headerValue,
  { maxKeys: 1 },
);
const rarely = (arbitrary) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, arbitrary);

it.each(operations.filter(({ path }) => path.startsWith('/accounts')))(
  '$name gives no 500',
  async (operation) => {
    const owner = await newOwner();
    const { ids, body } = await stage(owner, operation);
    const strayID = fc.tuple(
      fc.constantFrom(...Object.keys(ids)),
      fc.oneof(fc.uuid(), fc.stringMatching(/^[\w%-]{1,40}$/)),
    );
    const cases = fc.record({
      changes: bodyChanges(operation),
      query: queries(operation),
      headers: rarely(headers),
      strayID: rarely(strayID),
    });
    // A stream that opens never ends.
    const refusal = operation.name.endsWith('/stream') ? { 'last-event-id': 'x' } : {};
    const numRuns = operation.requestBody || operation.responses[200] ? 30 : 8;

    for (const { changes, query, headers, strayID } of fc.sample(cases, {
      seed: seed + operations.indexOf(operation),
      numRuns,
    })) {
      const path = withQuery(
        fill(operation.path, { ...ids, ...(strayID && { [strayID[0]]: strayID[1] }) }),
        query,
      );
      const response = await owner.send(
        operation.method,
        path,
        body && { ...body, ...Object.fromEntries(changes) },
        { ...headers, ...refusal },
      );
      expect(response.status).not.toBe(500);
    }
  },
);

describe('with the heap capped at 256 MB', () => {
  const MIB = 1024 * 1024;

  it.each([
    ['millions of objects', () => `{"items":[${'{},'.repeat(5 * MIB)}{}]}`, /500000 JSON values/],
    ['endless nesting', () => `{"items":${'['.repeat(15 * MIB)}`, /32 levels/],
    ['a huge string', () => JSON.stringify({ summary: '漢'.repeat(5 * MIB) }), /3 to 79/],
    [
      'countless unknown fields',
      () => `{${times(400_000, (index) => `"f${index}":1`).join()}}`,
      /is unknown/,
    ],
    ['countless items', () => JSON.stringify({ items: times(200_000, () => ({})) }), /1 to 1000/],
    [
      'countless bad labels',
      () =>
        JSON.stringify({
          items: times(1000, () => ({ metadata: { labels: times(64, () => ({})) } })),
        }),
      /is required/,
    ],
  ])('a body of %s is refused, several at once', async (_name, make, reason) => {
    const [owner, body] = [await newOwner(), Buffer.from(make())];
    for (const response of await Promise.all(times(3, () => owner.post('/notifications', body))))
      expect(response).toBeProblem(7, reason);
  });
});
