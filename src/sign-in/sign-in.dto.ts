import type { SchemaObject } from '@nestjs/swagger';
import { password } from '../credentials/passwords.service';
import { Ignores, Optional, Required } from '../http/validation/field.decorators';
import { text } from '../http/validation/rules';

@Ignores('type', 'version')
export class SignInDto {
  @Required(text(1, 254))
  email!: string;

  @Required(text(0, 1024))
  password!: string;

  @Optional(password, "Replaces a local user's password, and ends their earlier sign-ins.")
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
