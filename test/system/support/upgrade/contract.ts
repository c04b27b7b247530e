/** Reads an OpenAPI document as plain statements, so that two documents can be compared. */
import { BASE, inFull } from '../../../support/openapi';

export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({
      ...inFull(operation, document),
      path,
      method: method.toUpperCase(),
      name: `${method.toUpperCase()} ${path.replace(BASE, '')}`,
      isScim: path.includes('/scim/'),
    })),
  );
}

/** All that a program written for the `released` document would miss in the `current` one. */
export function brokenPromises(released, current) {
  const [before, now] = [released, current].map(fieldsOf);
  const broken = [];
  for (const [name, old] of before) {
    const field = now.get(name);
    if (!field) {
      // A schema without a type allows an array of anything.
      if (name.endsWith('[]') && now.get(old.parent)?.types.size === 0) continue;
      if (!old.parent || now.has(old.parent)) broken.push(`${name} is gone`);
      continue;
    }
    for (const type of old.types)
      if (field.types.size > 0 && !field.types.has(type)) broken.push(`${name} is no ${type}`);
    for (const value of old.values)
      if (field.values.size > 0 && !field.values.has(value)) broken.push(`${name} lost ${value}`);
    if (!old.isSent && old.isRequired && !field.isRequired) broken.push(`${name} may be missing`);
  }
  for (const [name, { isSent, isRequired, parent }] of now) {
    if (isSent && isRequired && before.has(parent) && !before.get(name)?.isRequired)
      broken.push(`${name} has become required`);
  }
  return broken;
}

/**
 * Every parameter, request field and field or header of a successful response, by a name such as
 * `createGroup request.metadata.labels[].name`. The alternatives of a schema are merged.
 */
function fieldsOf(document) {
  const fields = new Map();
  const resolve = (node) =>
    node.$ref
      ? node.$ref
          .split('/')
          .slice(1)
          .reduce((parent, key) => parent[key], document)
      : node;

  function add(name, reference, { isSent = false, isRequired = false, parent }) {
    const schema = resolve(reference);
    if (!fields.has(name))
      fields.set(name, { isSent, isRequired, parent, types: new Set(), values: new Set() });
    const field = fields.get(name);
    field.isRequired ||= isRequired;
    for (const type of [schema.type ?? []].flat()) field.types.add(type);
    for (const value of schema.enum ?? []) field.values.add(value);

    for (const part of [schema.allOf, schema.anyOf, schema.oneOf].flatMap((parts) => parts ?? []))
      add(name, part, { isSent, parent });
    if (schema.items) add(`${name}[]`, schema.items, { isSent, parent: name });
    for (const [key, property] of Object.entries(schema.properties ?? {})) {
      const isRequired = schema.required?.includes(key);
      add(`${name}.${key}`, property, { isSent, isRequired, parent: name });
    }
  }

  for (const { operationId: id, parameters, requestBody, responses } of operationsOf(document)) {
    add(id, {}, {});
    const sent = { isSent: true, parent: id };
    for (const { in: place, name, schema, required } of parameters ?? [])
      add(`${id} ${place} ${name}`, schema, { ...sent, isRequired: required });
    const { content = {}, required } = requestBody ?? {};
    for (const { schema } of Object.values(content))
      add(`${id} request`, schema, { ...sent, isRequired: required });

    for (const status of Object.keys(responses).filter((code) => code < 400)) {
      const { content = {}, headers = {} } = responses[status];
      const name = `${id} response ${status}`;
      add(name, {}, { parent: id });
      for (const { schema = {} } of Object.values(content)) add(name, schema, { parent: id });
      for (const header of Object.keys(headers)) add(`${name} ${header}`, {}, { parent: name });
    }
  }
  return fields;
}
