import type { OwnNotice } from '../../notifications/publish';
import { forEachInSlices } from '../../platform/runtime/slices';
import { SETTINGS } from '../settings/settings.collection';
import type { DirectoryIndex } from './directory.index';
import { successorOf } from './relink';
import type { StoredUser } from './stored-users';
import type { SyncRun } from './sync-run';
import type { UpdatedUser } from './users.plan';

const AT_LEAST = 10;

/**
 * Returns a warning for the admins if the updates shut out more than half of the linked users.
 * Those who were shut out already don't count, or years of orphaned users would hide an accident.
 */
export async function massShutOutWarning(
  { directory, settingID }: SyncRun,
  stored: StoredUser[],
  updated: Map<string, UpdatedUser>,
): Promise<OwnNotice | undefined> {
  const causes = new Map<string, number>();
  let [linked, shutOut] = [0, 0];
  await forEachInSlices(stored, (user) => {
    const planned = updated.get(user.id) ?? user;
    if (user.isShutOut || !planned.entryID) return;
    linked++;
    if (!planned.isShutOut) return;
    shutOut++;
    const cause = causeFor(planned, directory);
    causes.set(cause, (causes.get(cause) ?? 0) + 1);
  });
  if (shutOut < AT_LEAST || shutOut <= linked / 2) return undefined;

  const [cause] = [...causes].reduce((most, each) => (each[1] > most[1] ? each : most));
  return {
    name: 'rollcall.directory.shutout',
    severity: 'warning',
    summary: `The directory sync shut out ${shutOut} users`,
    description: `The directory sync shut out ${shutOut} of ${linked} linked users. The likely cause: ${cause}`,
    visibility: ['admin'],
    resourceID: settingID,
    resourceType: SETTINGS.kind.type,
  };
}

function causeFor(user: StoredUser, directory: DirectoryIndex): string {
  const disabledBy = directory.people.get(user.entryID ?? '')?.disabledBy;
  if (disabledBy)
    return `the directory says by ${disabledBy} that their accounts are disabled or expired.`;
  return successorOf(user, directory)
    ? 'the directory was rebuilt, as entries with their DNs and addresses have new ids. If these are the same people, an owner can POST to /settings/{setting_id}/relink.'
    : "the search no longer finds them. Check whether userSearchFilter or userBaseDN is too narrow, and the bind user's rights.";
}
