import type { SchemaObject } from '@nestjs/swagger';
import { IgnoredFields, OptionalField } from '../platform/http/validation/field.decorators';
import { rule } from '../platform/http/validation/rules';

@IgnoredFields('type', 'version')
export class PasswordLinkDto {
  @OptionalField(rule.flag(), 'Rollcall sends no mail, so `"true"` is problem 10.')
  send?: boolean | null;
}

export interface IssuedLink {
  url: string;
  expiryTimestamp: string;
}

export const ISSUED_LINK_SCHEMA: SchemaObject = {
  type: 'object',
  required: ['url', 'expiryTimestamp'],
  properties: {
    url: { type: 'string', format: 'uri' },
    expiryTimestamp: { type: 'string', format: 'date-time' },
  },
  additionalProperties: false,
};
