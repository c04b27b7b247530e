import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import document from '../../openapi.json';

export { document };

export const BASE = '/accounts/{account_id}/core/v1';

/** The operation with its shared parameters, body and responses in place of their references. */
export function inFull(operation, { components }) {
  const resolve = (part) => {
    const [, , kind, name] = part?.$ref?.split('/') ?? [];
    return kind ? components[kind][name] : part;
  };
  const responses = Object.entries(operation.responses);
  return {
    ...operation,
    parameters: operation.parameters?.map(resolve),
    requestBody: resolve(operation.requestBody),
    responses: Object.fromEntries(responses.map(([status, part]) => [status, resolve(part)])),
  };
}

export const operations = Object.entries(document.paths).flatMap(([path, item]) =>
  Object.entries(item).map(([method, operation]) => ({
    ...inFull(operation, document),
    path,
    method: method.toUpperCase(),
    name: `${method.toUpperCase()} ${path.replace(BASE, '').replace(/.*(?=\/scim\/)/, '')}`,
    isScim: path.includes('/scim/'),
    pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}/?$`),
  })),
);

export const coreOperations = operations.filter(({ isScim }) => !isScim);

/** A body has one media type, or else JSON comes first. */
export const contentOf = (described) => Object.values(described?.content ?? {})[0];

const ajv = addFormats(
  new Ajv({ strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } }),
);
ajv.addSchema({ components: { schemas: document.components.schemas } }, 'api');
const validators = new Map();

export function schemaErrors(schema, value) {
  const key = JSON.stringify(schema).replaceAll('"#/', '"api#/');
  if (!validators.has(key)) validators.set(key, ajv.compile(JSON.parse(key)));
  const validate = validators.get(key);
  return validate(value) ? undefined : ajv.errorsText(validate.errors);
}

/** The document lets a list's item be either. With `include` it must be an array, else an object. */
function schemaFor(url, schema) {
  if (!schema.$ref?.endsWith('List')) return schema;
  const query = new URLSearchParams(/\?(.*)/s.exec(url)?.[1]);
  const type = query.getAll('include').some(Boolean) ? 'array' : 'object';
  return { allOf: [schema, { properties: { items: { items: { type } } } }] };
}

/** Throws unless the service's own document allows this response to this request. */
export function assertDocumented(method, url, { status, headers, body, text }) {
  const path = url.slice(url.indexOf('/accounts') + 1 ? url.indexOf('/accounts') : 0).split('?')[0];
  // A fixed segment wins over a parameter: …/summary is no item.
  const [operation] = operations
    .filter((candidate) => candidate.method === method && candidate.pattern.test(path))
    .sort((a, b) => a.path.split('{').length - b.path.split('{').length);
  const fail = (why) => {
    throw new Error(
      `${method} ${url.slice(0, 300)} answered ${status} ${text.slice(0, 600)}\n${why}`,
    );
  };

  if (status === 500) fail('That is a bug, whatever was sent.');
  if (!headers['x-correlation-id']) fail('It has no X-Correlation-ID.');
  if (/^\/accounts\/[^/]+\/scim\/v2/.test(path)) {
    if (text && headers['content-type'] !== 'application/scim+json')
      fail("That is not SCIM's type.");
    if (
      status >= 400 &&
      (body.status !== String(status) || !body.schemas[0].endsWith(':2.0:Error'))
    )
      fail("That is not SCIM's error.");
  } else if (status >= 400) {
    if (headers['content-type'] !== 'application/problem+json')
      fail('That is no problem document.');
    if (body.correlationID !== headers['x-correlation-id'] || body.status !== String(status))
      fail('The body and the headers differ.');
  }
  if (!operation) return;

  const response = operation.responses[status] ?? fail('The status is not documented.');
  const number = Number(body?.type?.split('/problems/')[1]);
  if (number && !response['x-problems'].includes(number)) fail('The problem is not documented.');
  if (headers['content-type']?.startsWith('text/csv'))
    return void (response.content['text/csv'] ?? fail('CSV is not documented.'));
  const content = contentOf(response);
  const errors = content
    ? schemaErrors(schemaFor(url, content.schema), body)
    : text && 'It should have no body.';
  if (errors) fail(errors);
}
