// Writes client/src/generated from openapi.json. With --check it fails if those files are stale.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';

const FOLDER = new URL('../client/src/generated/', import.meta.url);
const NOTICE = '// `npm run openapi` generates this file from openapi.json.\n';

const document = JSON.parse(readFileSync(new URL('../openapi.json', import.meta.url), 'utf8'));
const operations = Object.entries(document.paths).flatMap(([path, item]) =>
  Object.entries(item).map(([method, operation]) => ({ path, method, operation })),
);
// The client throws every problem as one type, so only the successes need theirs.
for (const { operation } of operations)
  for (const status of Object.keys(operation.responses))
    if (status >= 300) delete operation.responses[status];
// It asks for JSON, so a list is never a text.
const responses = operations.flatMap(({ operation }) => Object.values(operation.responses));
for (const { content } of [...responses, ...Object.values(document.components.responses)])
  delete content?.['text/csv'];
const kept = JSON.stringify(document.paths);
for (const name of Object.keys(document.components.responses))
  if (!kept.includes(`"#/components/responses/${name}"`))
    delete document.components.responses[name];

function routesOf(name, chosen) {
  const lines = chosen.map(
    ({ path, method, operation }) =>
      `  ${operation.operationId}: '${method.toUpperCase()} ${path}',\n`,
  );
  return `export const ${name} = {\n${lines.join('')}} as const;\n`;
}

const forBrowsers = operations.filter(
  ({ path, operation }) => operation['x-inbox-token'] && !path.includes('{group_id}'),
);
const files = {
  'schema.ts': astToString(await openapiTS(document)),
  'routes.ts': routesOf('ROUTES', operations) + routesOf('INBOX_ROUTES', forBrowsers),
};

mkdirSync(FOLDER, { recursive: true });
for (const [name, text] of Object.entries(files)) {
  const file = new URL(name, FOLDER);
  if (!process.argv.includes('--check')) writeFileSync(file, NOTICE + text);
  else if (readFileSync(file, 'utf8') !== NOTICE + text) {
    console.error(`client/src/generated/${name} is stale. Run npm run openapi.`);
    process.exitCode = 1;
  }
}
