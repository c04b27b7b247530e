import {
  array,
  constantJson,
  type Field,
  object,
  type ObjectField,
  optional,
} from '../../collections/field';
import { choice, constant, flag, integer, text } from '../../collections/scalar.fields';
import { AuditedCollection } from '../../events/audited.collection';
import { ResourceKind } from '../../http/resource-kind';
import { CONFIG_SCHEMA, INITIAL_CONFIG } from './ldap-config';
import { Setting } from './setting.entity';

export const SETTING_NAME = 'astra.account.ldap';

function config(column: string, presence: (field: Field) => Field): ObjectField {
  const members = Object.entries(INITIAL_CONFIG).map(([key, initial]) => {
    const value = `(${column}->>'${key}')`;
    if (typeof initial === 'boolean') return [key, flag(value)] as const;
    return [
      key,
      presence(typeof initial === 'number' ? integer(`${value}::int`) : text(value)),
    ] as const;
  });
  return object(Object.fromEntries(members));
}

const FAULTS = `array_remove(ARRAY[r.desired_fault, nullif(r.current_fault, r.desired_fault)], NULL)`;

export const SETTINGS = new AuditedCollection({
  kind: new ResourceKind('setting', ['1.0', '1.1']),
  table: 'settings',
  entity: Setting,
  fields: {
    name: constant(SETTING_NAME),
    currentConfig: config('r.current_config', (field) => field),
    desiredConfig: config('r.desired_config', optional),
    configSchema: constantJson(CONFIG_SCHEMA, { type: 'object' }),
    state: choice(
      `CASE WHEN r.is_pending THEN 'pending' WHEN ${FAULTS} = '{}' THEN 'valid' ELSE 'error' END`,
      ['valid', 'pending', 'error'],
    ),
    stateUnready: array(FAULTS, text),
  },
  describe: () => ({ subject: 'The LDAP setting' }),
});
