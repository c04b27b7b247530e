import { trimEmail } from '../auth/email-key';
import { isJsonObject } from '../platform/http/json';
import {
  IgnoredFields,
  OptionalField,
  RequiredField,
  UpdateDtoOf,
} from '../platform/http/validation/field.decorators';
import { ResourceDtoOf } from '../platform/http/validation/resource.dto';
import { faultOf, type Rule, rule } from '../platform/http/validation/rules';
import { emailFault } from './email.fault';
import {
  AUTH_PROVIDERS,
  MAX_NAME_LENGTH,
  type PostalAddress,
  type User,
  USER_STATES,
} from './user.entity';
import { USERS } from './users.collection';

const EMAIL_SHAPE = /^[^\s@]+@[^\s@]+$/;
const emailText = rule.text(3, 254);

/**
 * Every stored address meets this. So must one from SCIM or a directory, which is taken as it is:
 * refusing it would fail a deactivation, and passing it over would change a user's address.
 */
export const EMAIL_RULE: Rule = {
  ...rule.matching(emailText, EMAIL_SHAPE, 'an e-mail address'),
  clean: (value) => (typeof value === 'string' ? trimEmail(value) : value),
};

/** An address that somebody types, to set it, must also have nothing around it. */
export const NEW_EMAIL_RULE: Rule = {
  ...EMAIL_RULE,
  validators: rule.refined(emailText, emailFault).validators,
};

/** Trims and refuses only what can't be a stored address. For the rest it depends on what is stored. */
const STORED_OR_NEW_EMAIL_RULE: Rule = {
  ...EMAIL_RULE,
  validators: rule.refined(emailText, (email: string) =>
    EMAIL_SHAPE.test(email) ? undefined : emailFault(email),
  ).validators,
  clean: (value) =>
    typeof value === 'string' && trimEmail(value) !== value && faultOf(EMAIL_RULE, value)
      ? trimEmail(value)
      : value,
};

const ABOUT_EMAIL = 'Trimmed. Unique in the account, ignoring case.';

const line = rule.text(1, MAX_NAME_LENGTH);

class PostalAddressDto implements PostalAddress {
  @RequiredField(rule.text(2, 2)) addressCountry!: string;
  @RequiredField(line) addressLocality!: string;
  @RequiredField(line) addressRegion!: string;
  @RequiredField(line) postalCode!: string;
  @RequiredField(line) streetAddress1!: string;
  @OptionalField(rule.orBlank(line)) streetAddress2?: string | null;
}

/**
 * The original server spells "no address" as one of nothing but `""`, and clients send that back.
 */
const address: Rule = {
  ...rule.object(PostalAddressDto),
  clean: (value) =>
    value === '' || (isJsonObject(value) && Object.values(value).every((part) => part === ''))
      ? null
      : value,
};

@IgnoredFields('enableTimestamp', 'lastActTimestamp', 'isInviteAccepted')
class UserDto extends ResourceDtoOf(USERS.kind) {
  @RequiredField(STORED_OR_NEW_EMAIL_RULE, ABOUT_EMAIL)
  email!: string;

  @OptionalField(rule.text(0, MAX_NAME_LENGTH))
  firstName?: string | null;

  @OptionalField(rule.text(0, MAX_NAME_LENGTH))
  lastName?: string | null;

  @OptionalField(rule.orBlank(rule.oneOf(AUTH_PROVIDERS)), 'Fixed. Default: `local`.')
  authProvider?: User['authProvider'] | null;

  @OptionalField(
    rule.orBlank(rule.text(1, 2048)),
    "An ldap user's DN, which the sync fills in if it is left out. A local user's is their e-mail.",
  )
  authID?: string | null;

  @OptionalField(
    rule.orBlank(rule.oneOf(USER_STATES)),
    'Only an `active` user can call. `pending` is for ldap users.',
  )
  state?: User['state'] | null;

  @OptionalField(rule.orBlank(rule.flag()))
  isEnabled?: boolean | null;

  @OptionalField(rule.orBlank(rule.flag()), 'Accepted. Rollcall sends no e-mail.')
  sendWelcomeEmail?: boolean | null;

  @OptionalField(rule.orBlank(line))
  companyName?: string | null;

  @OptionalField(rule.orBlank(line))
  phone?: string | null;

  @OptionalField(address)
  postalAddress?: PostalAddressDto | null;
}

export class CreateUserDto extends UserDto {
  @RequiredField(NEW_EMAIL_RULE, ABOUT_EMAIL)
  declare email: string;
}

export class UpdateUserDto extends UpdateDtoOf(UserDto) {}
