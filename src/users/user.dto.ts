import { isJsonObject } from '../http/json';
import { Amending, Ignores, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import { flag, matching, object, oneOf, orBlank, type Rule, text } from '../http/validation/rules';
import {
  AUTH_PROVIDERS,
  MAX_NAME_LENGTH,
  type PostalAddress,
  type User,
  USER_STATES,
} from './user.entity';
import { USERS } from './users.collection';

export const email = matching(text(3, 254), /^[^\s@]+@[^\s@]+$/, 'an e-mail address');
const line = text(1, MAX_NAME_LENGTH);

class PostalAddressDto implements PostalAddress {
  @Required(text(2, 2)) addressCountry!: string;
  @Required(line) addressLocality!: string;
  @Required(line) addressRegion!: string;
  @Required(line) postalCode!: string;
  @Required(line) streetAddress1!: string;
  @Optional(orBlank(line)) streetAddress2?: string | null;
}

/** The original server spells "no address" as one of nothing but `""`, and clients send that back. */
const address: Rule = {
  ...object(PostalAddressDto),
  clean: (value) =>
    value === '' || (isJsonObject(value) && Object.values(value).every((part) => part === ''))
      ? null
      : value,
};

@Ignores('enableTimestamp', 'lastActTimestamp', 'isInviteAccepted')
export class CreateUserDto extends ResourceDto(USERS.kind) {
  @Required(email, 'Unique in the account, ignoring case.')
  email!: string;

  @Optional(text(0, MAX_NAME_LENGTH))
  firstName?: string | null;

  @Optional(text(0, MAX_NAME_LENGTH))
  lastName?: string | null;

  @Optional(orBlank(oneOf(AUTH_PROVIDERS)), 'Fixed. Default: `local`.')
  authProvider?: User['authProvider'] | null;

  @Optional(
    orBlank(text(1, 2048)),
    "An ldap user's DN, which the sync fills in if it is left out. A local user's is their e-mail.",
  )
  authID?: string | null;

  @Optional(
    orBlank(oneOf(USER_STATES)),
    'Only an `active` user can call. `pending` is for ldap users.',
  )
  state?: User['state'] | null;

  @Optional(orBlank(flag))
  isEnabled?: boolean | null;

  @Optional(orBlank(flag), 'Accepted. Rollcall sends no e-mail.')
  sendWelcomeEmail?: boolean | null;

  @Optional(orBlank(line))
  companyName?: string | null;

  @Optional(orBlank(line))
  phone?: string | null;

  @Optional(address)
  postalAddress?: PostalAddressDto | null;
}

export class UpdateUserDto extends Amending(CreateUserDto) {}
