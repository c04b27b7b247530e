/**
 * Each operation is described in full, and most of that is the same for many. This moves what is
 * repeated into `components`, and leaves references. Resolving them gives the same document again.
 */
import { HttpStatus } from '@nestjs/common';
import type { OpenAPIObject, OperationObject } from '@nestjs/swagger';
import type { Schemas } from './responses';

type Kind = 'parameters' | 'requestBodies' | 'responses' | 'schemas';

/** This part of the document is moved if another equals it. The first of them gives the name. */
interface Part {
  name: string;
  value: object;
  replace: (reference: { $ref: string }) => void;
}

export function withSharedComponents(described: OpenAPIObject): OpenAPIObject {
  // The copy has no object in two places, and none that belongs to a collection or a route.
  const document = JSON.parse(JSON.stringify(described)) as OpenAPIObject;
  const { schemas = {} } = document.components ?? {};
  const operations = Object.values(document.paths).flatMap(
    (item) => Object.values(item) as OperationObject[],
  );
  const components = {
    ...document.components,
    schemas: { ...schemas, ...share('schemas', metadataOf(schemas)) },
    parameters: share('parameters', operations.flatMap(parametersOf)),
    requestBodies: share('requestBodies', operations.flatMap(bodyOf)),
    responses: share('responses', operations.flatMap(responsesOf)),
  };
  return { ...document, components } as OpenAPIObject;
}

function share(kind: Kind, parts: Part[]): Record<string, object> {
  const equals = new Map<string, [Part, ...Part[]]>();
  for (const part of parts) {
    const text = JSON.stringify(part.value);
    if (!equals.get(text)?.push(part)) equals.set(text, [part]);
  }
  const shared: Record<string, object> = {};
  for (const group of equals.values()) {
    if (group.length === 1) continue;
    const [{ name, value }] = group;
    let key = name;
    for (let count = 2; key in shared; count++) key = `${name}.${count}`;
    shared[key] = value;
    for (const { replace } of group) replace({ $ref: `#/components/${kind}/${key}` });
  }
  return shared;
}

/** A schema's name becomes a type of the client for good, so only `metadata` is shared this way. */
function metadataOf(schemas: Schemas): Part[] {
  return Object.entries(schemas).flatMap(([owner, schema]): Part[] => {
    const properties = ('properties' in schema && schema.properties) || {};
    const { metadata: value } = properties;
    if (!value || !('properties' in value)) return [];
    const name = owner.endsWith('List') ? 'ListMetadata' : 'Metadata';
    return [{ name, value, replace: (reference) => (properties.metadata = reference) }];
  });
}

function parametersOf({ parameters = [] }: OperationObject): Part[] {
  return parameters.map((value, index) => ({
    name: 'name' in value ? value.name : '',
    value,
    replace: (reference) => (parameters[index] = reference),
  }));
}

function bodyOf(operation: OperationObject): Part[] {
  const { operationId: name = '', requestBody: value } = operation;
  if (!value) return [];
  return [{ name, value, replace: (reference) => (operation.requestBody = reference) }];
}

/** An answer with content of its own is named after its operation, any other after its status. */
function responsesOf({ operationId = '', responses }: OperationObject): Part[] {
  return Object.entries(responses).map(([status, value = { description: '' }]) => {
    const { 'x-problems': problems = [] } = value as { 'x-problems'?: number[] };
    const phrase = HttpStatus[Number(status)] ?? status;
    const protocol = JSON.stringify(value).includes('scim+json') ? 'SCIM_' : '';
    const isOwn = Number(status) < 300 && Object.keys(value).length > 1;
    return {
      name: isOwn ? operationId : [protocol + phrase, ...problems].join('-'),
      value,
      replace: (reference) => (responses[status] = reference),
    };
  });
}
