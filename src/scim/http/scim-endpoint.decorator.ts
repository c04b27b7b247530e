import type { ParameterObject, ResponseObject } from '@nestjs/swagger';
import type { Access } from '../../auth/access';
import { ForeignEndpoint } from '../../routing/endpoint.decorators';
import type { ForeignRoute } from '../../routing/endpoint.options';
import { EXAMPLE_PAGE_SIZE } from '../../routing/openapi/placeholders';
import { SCIM_FORMAT } from '../scim.problem';
import type { ScimBody } from './scim-bodies';
import { refTo, SCIM_SCHEMAS, type ScimSchemaName, SEARCH_PARAMETERS } from './scim.openapi';

export const SCIM_ACCESS: Access = { role: 'owner', scopes: ['scim'] };

interface ScimRoute {
  id: string;
  summary: string;
  description?: string;
  body?: ScimBody;
  /** By default it is 200 for a route with an answer, and 204 for one without. */
  status?: 201 | 204;
  answer?: ScimSchemaName;
  /** The URL takes all parameters of a search, or only those that choose attributes. */
  takes?: 'search' | 'attributes';
}

const ERRORS = {
  400: 'The request is not understood. `scimType` and `detail` say why.',
  401: 'The token is missing or invalid.',
  403: 'The token does not reach this route.',
  404: 'There is no such resource.',
  409: 'A name or an address is taken, or the user must stay.',
  413: 'The body is too large.',
  429: 'There are too many requests.',
  500: 'The service has failed.',
  503: 'The service is not ready.',
};

export function ScimEndpoint(route: ScimRoute): MethodDecorator {
  const { id, summary, description, body, answer, status = answer ? 200 : 204 } = route;
  const describe: ForeignRoute['describe'] = (schemas) => {
    Object.assign(schemas, SCIM_SCHEMAS);
    return {
      parameters: parametersOf(route),
      requestBody: body && { required: true, content: contentOf(body.schema, body.example) },
      responses: responsesOf(status, answer),
    };
  };
  return ForeignEndpoint({
    id,
    summary,
    description,
    access: SCIM_ACCESS,
    foreign: { via: 'scim', format: SCIM_FORMAT, status, body, describe },
  });
}

function parametersOf({ takes, body, answer }: ScimRoute): ParameterObject[] {
  // A group may have 100,000 members, which would stall Swagger UI as a long list does.
  const readsGroups = !body && answer?.startsWith('ScimGroup');
  const examples: Record<string, unknown> = {
    count: EXAMPLE_PAGE_SIZE,
    excludedAttributes: readsGroups ? 'members' : undefined,
  };
  return Object.entries(SEARCH_PARAMETERS)
    .filter(([name]) => takes === 'search' || (takes && /attributes/i.test(name)))
    .map(([name, { description, ...schema }]) => ({
      name,
      in: 'query',
      description,
      schema,
      example: examples[name],
    }));
}

function responsesOf(status: number, answer?: ScimSchemaName): Record<string, ResponseObject> {
  const responses: Record<string, ResponseObject> = {};
  if (answer)
    responses[status === 201 ? 201 : 200] = {
      description: 'The result.',
      content: contentOf(answer),
    };
  if (status === 204) responses[204] = { description: 'Done.' };
  for (const [code, description] of Object.entries(ERRORS))
    responses[code] = { description, content: contentOf('ScimError') };
  return responses;
}

function contentOf(name: ScimSchemaName, example?: object): NonNullable<ResponseObject['content']> {
  return { [SCIM_FORMAT.mediaType]: { schema: refTo(name), example } };
}
