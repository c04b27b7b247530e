import type { SchemaObject } from '@nestjs/swagger';
import { PASSWORD_RULE } from '../credentials/password.rule';
import {
  IgnoredFields,
  OptionalField,
  RequiredField,
} from '../platform/http/validation/field.decorators';
import { rule } from '../platform/http/validation/rules';

export const TYPED_NAME_RULE = rule.text(1, 254);
export const TYPED_PASSWORD_RULE = rule.text(0, 1024);

@IgnoredFields('type', 'version')
export class SignInDto {
  @RequiredField(
    TYPED_NAME_RULE,
    'An ldap user may also give another of their addresses, or their account name.',
  )
  email!: string;

  @RequiredField(TYPED_PASSWORD_RULE)
  password!: string;

  @OptionalField(
    PASSWORD_RULE,
    "Replaces a local user's password, and ends their earlier sign-ins.",
  )
  newPassword?: string | null;
}

export interface SignedIn {
  token: string;
  expiryTimestamp: string;
  userID: string;
}

export const SIGNED_IN_SCHEMA: SchemaObject = {
  type: 'object',
  required: ['token', 'expiryTimestamp', 'userID'],
  properties: {
    token: { type: 'string', format: 'byte' },
    expiryTimestamp: { type: 'string', format: 'date-time' },
    userID: { type: 'string', format: 'uuid' },
  },
  additionalProperties: false,
};
