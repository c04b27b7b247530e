import { added, array, type Fields, object, optional } from '../collections/field';
import { metadataOf } from '../collections/collection';
import { choice, flag, integer, ranked, text, timestamp, uuid } from '../collections/scalar.fields';
import { NIL_UUID } from '../http/ids';
import { CLASSES, RESOURCE_METHODS, SEVERITIES } from './event.entity';

const SEQUENCE_COUNT = integer('r.sequence');

/** How events, notifications and unread notifications are ordered. */
export const IN_SEQUENCE = { sequence: SEQUENCE_COUNT, orderAliases: { count: 'sequenceCount' } };

/** @param e The event's alias. What lists sort by is read from `r`: the event or its delivery. */
export function eventFields(e: string): Fields {
  return {
    id: uuid(`${e}.id`),
    name: text(`${e}.name`),
    sequenceCount: SEQUENCE_COUNT,
    summary: text(`${e}.summary`),
    description: text(`${e}.description`),
    severity: ranked('r.severity', SEVERITIES),
    eventTime: timestamp('r.event_time', 'seconds'),
    source: text(`${e}.source`),
    class: choice(`${e}.class`, CLASSES),
    resourceID: uuid(`${e}.resource_id`),
    resourceType: text(`${e}.resource_type`),
    additionalResourceIDs: array(`${e}.additional_resource_ids`, uuid),
    correlationID: uuid(`${e}.correlation_id`),
    accountID: uuid('r.account_id'),
    userID: optional(uuid(`nullif(${e}.created_by, '${NIL_UUID}')`)),
    destinations: optional(array(`${e}.destinations`, text)),
    visibility: optional(array(`${e}.visibility`, text)),
    correctiveAction: optional(text(`${e}.corrective_action`)),
    descriptionURL: optional(text(`${e}.description_url`)),
    correctiveActionURL: optional(text(`${e}.corrective_action_url`)),
    resourceURI: optional(text(`${e}.resource_uri`)),
    resourceCollectionURL: optional(array(`${e}.resource_collection_url`, text)),
    resourceMethod: optional(choice(`${e}.resource_method`, RESOURCE_METHODS)),
    resourceMethodResult: optional(text(`${e}.resource_method_result`)),
    data: object(
      {
        ttl: optional(integer(`${e}.ttl`)),
        isAcknowledgeable: optional(flag(`${e}.is_acknowledgeable`)),
      },
      `num_nonnulls(${e}.ttl, ${e}.is_acknowledgeable) > 0`,
    ),
    recipients: added(
      object(
        {
          userIDs: optional(array(`${e}.recipient_user_ids`, uuid)),
          groupIDs: optional(array(`${e}.recipient_group_ids`, uuid)),
        },
        `num_nonnulls(${e}.recipient_user_ids, ${e}.recipient_group_ids) > 0`,
      ),
    ),
    metadata: metadataOf(e, { isImmutable: true }),
  };
}
