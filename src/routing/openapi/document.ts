import type { INestApplication } from '@nestjs/common';
import {
  DocumentBuilder,
  getSchemaPath,
  type OpenAPIObject,
  type OperationObject,
  type RequestBodyObject,
  SwaggerModule,
} from '@nestjs/swagger';
import { VERSION } from '../../platform/config/version';
import { capitalised } from '../../platform/http/text';
import { ENDPOINTS } from '../endpoint.decorators';
import type { EndpointOptions, ForeignEndpointOptions, RequestBody } from '../endpoint.options';
import { describeAccess } from './access';
import { withSharedComponents } from './components';
import { parametersOf, pathParametersOf } from './parameters';
import { PROBLEM_SCHEMA, problemResponses } from './problems';
import { type Schemas, successResponses } from './responses';
import { nestedSectionName, type Section, tagsOf } from './sections';

const INTRODUCTION = `Rollcall knows who is in which group, what they may do, and what they have not read yet.

Press **Authorize** and paste a token; \`npx rollcall token create\` makes one. Then **Try it out**:
the example \`account_id\` stands for your token's account. The other sections unfold with a click.`;

/** Nest finds the routes and the request schemas; each route's `@Endpoint` supplies the rest. */
export function createDocument(app: INestApplication, sections: readonly Section[]): OpenAPIObject {
  const builder = new DocumentBuilder()
    .setTitle('Rollcall')
    .setDescription(INTRODUCTION)
    .setVersion(VERSION)
    .setLicense('MIT', 'https://opensource.org/license/mit')
    .addServer('/')
    .addBearerAuth();
  const document = SwaggerModule.createDocument(app, builder.build());

  const schemas: Schemas = document.components?.schemas ?? {};
  for (const dto of Object.values(schemas)) Object.assign(dto, { additionalProperties: false });
  schemas.Problem = PROBLEM_SCHEMA;

  const described = new Set<object>();
  const spellings = new Set<string>();
  const usedTags = new Set<string>();
  const paths = withoutCatchAlls(document.paths);
  for (const [path, item] of Object.entries(paths)) {
    for (const method of ['get', 'post', 'put', 'patch', 'delete'] as const) {
      const { operationId = '', tags = [] } = item[method] ?? {};
      const endpoint = ENDPOINTS.get(operationId);
      if (!endpoint) continue;
      // The first path that a controller lists is an endpoint's main one. The others are its twins.
      const isTwin = described.has(endpoint);
      described.add(endpoint);
      // Another protocol's further paths are only other spellings.
      if (isTwin && 'foreign' in endpoint) {
        spellings.add(path);
        continue;
      }
      const placed = isTwin ? tags.map(nestedSectionName) : tags;
      for (const tag of placed) usedTags.add(tag);
      item[method] = { tags: placed, ...describe(endpoint, path, isTwin, schemas) };
    }
  }
  const shown = Object.entries(paths).filter(([path]) => !spellings.has(path));
  return withSharedComponents({
    'x-generated': 'Rollcall generates this from its routes. `npm run openapi` rewrites the file.',
    ...document,
    paths: Object.fromEntries(shown),
    tags: tagsOf(sections, usedTags),
  } as OpenAPIObject);
}

/** A route that takes any method, and anything after its path, is shown once, as a GET. */
function withoutCatchAlls(paths: OpenAPIObject['paths']): OpenAPIObject['paths'] {
  const plain = Object.entries(paths).filter(
    ([path]) => !path.endsWith('/{path}') && !path.endsWith('*'),
  );
  return Object.fromEntries(
    plain.map(([path, item]) => {
      if (!item.options || !item.get) return [path, item];
      return [
        path,
        { get: { ...item.get, operationId: item.get.operationId?.replace(/_get$/, '') } },
      ];
    }),
  );
}

function describe(
  endpoint: EndpointOptions | ForeignEndpointOptions,
  path: string,
  isTwin: boolean,
  schemas: Schemas,
): OperationObject {
  const { id, summary, description, access } = endpoint;
  const parents = [...path.matchAll(/\{(user|group)_id\}\//g)].map(([, parent = '']) => parent);
  const under = parents.length > 0 ? `Under${parents.map(capitalised).join('')}` : '';
  const { who, ...security } = describeAccess(access);
  const head = {
    operationId: id + under,
    summary: isTwin ? `${summary} (under a ${parents.join("'s ")})` : summary,
    description: [description, who].filter(Boolean).join('\n\n'),
    ...security,
  };
  if ('foreign' in endpoint) {
    const { parameters = [], ...rest } = endpoint.foreign.describe(schemas);
    return { ...head, parameters: [...pathParametersOf(path), ...parameters], ...rest };
  }
  return {
    ...head,
    parameters: parametersOf(endpoint, path),
    requestBody: endpoint.body && requestBodyOf(endpoint.body, isTwin),
    responses: { ...successResponses(endpoint, schemas), ...problemResponses(endpoint, path) },
  };
}

function requestBodyOf(
  { dto, batch, isOptional, example, nestedExample, namedExamples }: RequestBody,
  isTwin: boolean,
): RequestBodyObject {
  const one = { $ref: getSchemaPath(dto) };
  const schema = batch ? { oneOf: [one, { $ref: getSchemaPath(batch) }] } : one;
  const shown = namedExamples
    ? { examples: namedExamples }
    : { example: (isTwin && nestedExample) || example };
  return { required: !isOptional, content: { 'application/json': { schema, ...shown } } };
}
