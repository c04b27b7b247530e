import type { Change } from '../../changes/change';
import { sizeOfValue } from '../patch/edits';
import { hashKey } from '../reading/store';
import type { Values } from '../schema/attribute';
import { type Mirrored, ScimProfile } from './scim-profile.entity';
import { snapshotOf } from './user.snapshot';

export type Profile = Pick<ScimProfile, 'externalKey' | 'attributes' | 'size' | 'mirrored'>;

/** This takes time in proportion to the attributes, so it comes before the change. */
export function profileOf(attributes: Values, mirrored: Mirrored): Profile {
  const externalId = attributes.externalId as string | undefined;
  const externalKey = externalId === undefined ? null : hashKey(externalId);
  return { externalKey, attributes, size: sizeOfValue(attributes), mirrored };
}

/** The user's audit event gets the attributes too. They hold no password, as that is never kept. */
export async function saveProfile(
  change: Change,
  userID: string,
  userNameKey: Buffer,
  profile: Profile,
  before?: Values,
): Promise<void> {
  change.recordValues(userID, { before: withoutID(before), after: withoutID(profile.attributes) });
  const row = { accountID: change.accountID, userID, userNameKey, ...profile };
  await change.manager.upsert(ScimProfile, row, ['accountID', 'userID']);
}

/** Adds the attributes of a user who is about to be deleted, by whatever route, to that event. */
export async function recordLastProfile(change: Change, userID: string): Promise<void> {
  const { accountID, manager } = change;
  if (!(await manager.existsBy(ScimProfile, { accountID, userID }))) return;
  const snapshot = await snapshotOf(change, accountID, userID);
  change.recordValues(userID, { before: withoutID(snapshot?.attributes) });
}

function withoutID(attributes?: Values): Record<string, unknown> {
  return { ...attributes, id: undefined };
}
