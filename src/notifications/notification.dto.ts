import { type Role, ROLES } from '../auth/roles';
import {
  CLASSES,
  type Event,
  RESOURCE_METHODS,
  SEVERITIES,
  type Severity,
} from '../events/event.entity';
import type { Fault } from '../http/problem';
import { Ignores, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import {
  flag,
  integer,
  listOf,
  matching,
  object,
  oneOf,
  refined,
  text,
  timestamp,
  uuid,
} from '../http/validation/rules';
import type { CrossChecked } from '../http/validation/validate';
import { NOTIFICATIONS } from './notifications.collection';

export const DEFAULT_NAME = 'rollcall.message';

const MAX_RECIPIENTS = 1000;
const MAX_TTL_SECONDS = 100 * 365 * 86_400;
const CHOSEN_ID = /^.{14}[45].{4}[89ab]/;

const name = refined(
  matching(
    text(3, 127),
    /^([a-z]+\.)+[a-z]+$/,
    'lower-case words joined by dots, such as backup.failed',
  ),
  (value) =>
    value.startsWith('rollcall.') && value !== DEFAULT_NAME
      ? 'must not begin with "rollcall.", which is the service\'s own'
      : undefined,
);

/** Clients put these in links. A browser takes `//host` and `/\host` for another site, and skips tabs. */
const link = refined(text(3, 4095), (value) => {
  const isUrl = /^https?:\/\//i.test(value) && URL.canParse(value);
  const isPath = /^(?![/\\]{2})(?![^/?#]*:)\S/.test(value);
  return (isUrl || isPath) && !/\p{Cc}/u.test(value)
    ? undefined
    : 'must be an http(s) URL or a path';
});

class DataDto {
  @Optional(
    integer(0, MAX_TTL_SECONDS),
    'Seconds from `eventTime` after which it is gone everywhere. 0 is never.',
  )
  ttl?: number | null;

  @Optional(flag)
  isAcknowledgeable?: boolean | null;
}

class RecipientsDto {
  @Optional(listOf(uuid, 0, MAX_RECIPIENTS)) userIDs?: string[] | null;
  @Optional(listOf(uuid, 0, MAX_RECIPIENTS)) groupIDs?: string[] | null;
}

@Ignores('sequenceCount', 'accountID', 'userID')
export class NotificationDto extends ResourceDto(NOTIFICATIONS.kind) implements CrossChecked {
  @Required(text(3, 79))
  summary!: string;

  @Required(
    oneOf(SEVERITIES),
    '`cleared` ends an earlier condition, and repeats its `summary` and `correlationID`.',
  )
  severity!: Severity;

  @Optional(
    object(RecipientsDto),
    `Existing users and groups, 1 to ${MAX_RECIPIENTS} in all. Default: the whole account.`,
  )
  recipients?: RecipientsDto | null;

  @Optional(
    listOf(oneOf(ROLES), 1, ROLES.length),
    'Seen only by whoever holds one of these roles, or a higher one.',
  )
  visibility?: Role[] | null;

  @Optional(name, `Default: \`${DEFAULT_NAME}\`.`)
  name?: string | null;

  @Optional(text(3, 1023), 'Default: the summary.')
  description?: string | null;

  @Optional(timestamp, 'Kept in whole seconds. Default: now.')
  eventTime?: string | null;

  @Optional(matching(text(1, 19), /^[a-z-]+$/, 'lower-case letters and hyphens'), 'Default: `api`.')
  source?: string | null;

  @Optional(oneOf(CLASSES), 'Default: `user`.')
  class?: Event['class'] | null;

  @Optional(uuid, 'Default: the account.')
  resourceID?: string | null;

  @Optional(
    matching(
      text(1, 79),
      /^application\/astra-[a-zA-Z]+$/,
      'a type such as application/astra-group',
    ),
  )
  resourceType?: string | null;

  @Optional(listOf(uuid, 0, 1000))
  additionalResourceIDs?: string[] | null;

  @Optional(uuid, "Default: the request's.")
  correlationID?: string | null;

  @Optional(
    listOf(oneOf(['notification', 'banner', 'support']), 0, 3),
    '`notification` is always added.',
  )
  destinations?: string[] | null;

  @Optional(text(3, 1023)) correctiveAction?: string | null;
  @Optional(link) descriptionURL?: string | null;
  @Optional(link) correctiveActionURL?: string | null;
  @Optional(text(3, 4095)) resourceURI?: string | null;
  @Optional(listOf(text(1, 1023), 0, 64)) resourceCollectionURL?: string[] | null;
  @Optional(oneOf(RESOURCE_METHODS)) resourceMethod?: string | null;

  @Optional(matching(text(3, 3), /^[1-5]\d\d$/, 'an HTTP status, such as "201"'))
  resourceMethodResult?: string | null;

  @Optional(object(DataDto))
  data?: DataDto | null;

  crossCheck(): Fault | undefined {
    if (this.id && !CHOSEN_ID.test(this.id))
      return { name: 'id', reason: 'must be a UUID of version 4 or 5' };
    if (!this.recipients) return undefined;
    const count = (this.recipients.userIDs?.length ?? 0) + (this.recipients.groupIDs?.length ?? 0);
    if (count >= 1 && count <= MAX_RECIPIENTS) return undefined;
    return {
      name: 'recipients',
      reason: `must name 1 to ${MAX_RECIPIENTS} users and groups; leave it out for the whole account`,
    };
  }
}

@Ignores('type', 'version', 'metadata')
export class NotificationBatchDto {
  @Required(listOf(object(NotificationDto), 1, 1000), 'Stored all or none, in this order.')
  items!: NotificationDto[];
}
