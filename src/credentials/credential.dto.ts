import { isJsonObject } from '../http/json';
import { truncate } from '../http/problem';
import { Amending, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import { base64, flag, oneOf, orBlank, type Rule, text, timestamp } from '../http/validation/rules';
import { type Credential, KEY_TYPES } from './credential.entity';
import { CREDENTIALS } from './credentials.collection';

export type KeyStore = Partial<Record<string, string>>;

const [key, value] = [text(1, 256), base64(1_000_000)];

const keyStore: Rule = {
  schema: { type: 'object', additionalProperties: value.schema },
  fault(store) {
    if (!isJsonObject(store)) return 'must be an object of base64 strings';
    for (const [name, content] of Object.entries(store)) {
      const fault = key.fault(name) ?? value.fault(content);
      if (fault) return `has the entry "${truncate(name)}", which ${fault}`;
    }
    return undefined;
  },
};

export class CreateCredentialDto extends ResourceDto(CREDENTIALS.kind) {
  @Required(text(1, 127), "Of a password: the local user's id, and fixed.")
  name!: string;

  @Optional(orBlank(oneOf(KEY_TYPES)), 'Fixed once set. Without it: `generic`.')
  keyType?: Credential['keyType'];

  @Required(
    keyStore,
    'Never returned. For the directory: `bindDn` and `password`. For a password: `cleartext` and `change`.',
  )
  keyStore!: KeyStore;

  @Optional(flag, 'One that is invalid, or outside its dates, is never used.')
  valid?: boolean | null;

  @Optional(orBlank(timestamp))
  validFromTimestamp?: string | null;

  @Optional(orBlank(timestamp))
  validUntilTimestamp?: string | null;
}

export class UpdateCredentialDto extends Amending(CreateCredentialDto) {}
