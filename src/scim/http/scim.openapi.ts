/** Derives the schemas of OpenAPI from those of SCIM. */
import type { ReferenceObject, SchemaObject } from '@nestjs/swagger';
import { PATCH_OPS } from '../patch/edit.reader';
import { MAX_RESULTS } from '../reading/search';
import type { Attribute } from '../schema/attribute';
import { GROUP_TYPE } from '../schema/group.schema';
import type { ResourceType } from '../schema/resource-type';
import { USER_TYPE } from '../schema/user.schema';
import { SCIM_TYPES } from '../scim.problem';

const [STRING, INTEGER] = [{ type: 'string' }, { type: 'integer' }] as const;
const STRINGS: SchemaObject = { type: 'array', items: STRING };
const DOCUMENT: SchemaObject = { type: 'object', additionalProperties: true };

export const SEARCH_PARAMETERS = {
  filter: { ...STRING, description: 'A filter such as `userName eq "ada"`.' },
  startIndex: { ...INTEGER, description: 'The page starts at this match, counted from 1.' },
  count: { ...INTEGER, description: `The size of the page. Default and most: ${MAX_RESULTS}.` },
  attributes: {
    ...STRING,
    description: 'Only these are returned, as in `userName,name.givenName`.',
  },
  excludedAttributes: { ...STRING, description: 'These are left out, as in `members`.' },
};

export const refTo = (name: string): ReferenceObject => ({ $ref: `#/components/schemas/${name}` });

export const SCIM_SCHEMAS = {
  ScimUser: answerSchema(USER_TYPE),
  ScimUserInput: inputSchema(USER_TYPE),
  ScimUsers: listSchema(refTo('ScimUser')),
  ScimGroup: answerSchema(GROUP_TYPE),
  ScimGroupInput: inputSchema(GROUP_TYPE),
  ScimGroups: listSchema(refTo('ScimGroup')),
  ScimResources: listSchema({ anyOf: [refTo('ScimUser'), refTo('ScimGroup')] }),
  ScimDocument: DOCUMENT,
  ScimDocuments: listSchema(DOCUMENT),
  ScimSearch: objectSchema({
    schemas: STRINGS,
    ...SEARCH_PARAMETERS,
    attributes: STRINGS,
    excludedAttributes: STRINGS,
  }),
  ScimPatch: objectSchema(
    {
      schemas: STRINGS,
      Operations: {
        type: 'array',
        items: objectSchema({ op: { ...STRING, enum: [...PATCH_OPS] }, path: STRING, value: {} }, [
          'op',
        ]),
      },
    },
    ['Operations'],
  ),
  ScimError: objectSchema(
    {
      schemas: STRINGS,
      status: STRING,
      scimType: { ...STRING, enum: [...SCIM_TYPES] },
      detail: STRING,
    },
    ['schemas', 'status', 'detail'],
  ),
};

export type ScimSchemaName = keyof typeof SCIM_SCHEMAS;

/** A client may ask for fewer attributes, so only these two are always there. */
function answerSchema({ root }: ResourceType): SchemaObject {
  const properties = { schemas: STRINGS, ...propertiesOf(root.subAttributes) };
  return { ...objectSchema(properties, ['schemas', 'id']), additionalProperties: false };
}

function inputSchema({ root: { subAttributes = [] } }: ResourceType): SchemaObject {
  const writable = subAttributes.filter(({ mutability }) => mutability !== 'readOnly');
  const required = writable.filter((each) => each.required).map(({ name }) => name);
  return objectSchema({ schemas: STRINGS, ...propertiesOf(writable) }, required);
}

function listSchema(items: SchemaObject | ReferenceObject): SchemaObject {
  const properties = {
    schemas: STRINGS,
    totalResults: INTEGER,
    startIndex: INTEGER,
    itemsPerPage: INTEGER,
    Resources: { type: 'array', items },
  } as const;
  return objectSchema(properties, Object.keys(properties));
}

function propertiesOf(attributes: Attribute[] = []): Record<string, SchemaObject> {
  const kept = attributes.filter(({ isDiscarded }) => !isDiscarded);
  return Object.fromEntries(kept.map((each) => [each.name, schemaOf(each)]));
}

function schemaOf({
  type,
  subAttributes,
  multiValued,
  maxLength,
  description,
}: Attribute): SchemaObject {
  const one: SchemaObject = subAttributes
    ? objectSchema(propertiesOf(subAttributes))
    : { type: type === 'boolean' ? type : 'string', maxLength };
  return multiValued ? { type: 'array', items: one, description } : { ...one, description };
}

function objectSchema(properties: SchemaObject['properties'], required?: string[]): SchemaObject {
  return { type: 'object', required, properties };
}
