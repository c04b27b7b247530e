import { randomUUID } from 'node:crypto';
import type { Change } from '../../changes/change';
import { type OwnNotice, publishOwnNotice } from '../../notifications/publish';
import type { ColumnValues } from '../../platform/database/entity.mapper';
import type { Setting } from '../settings/setting.entity';
import { SETTINGS } from '../settings/settings.collection';

/** Warns the admins, once for each outage. Returns what to store in the setting. */
export async function noteOutage(
  change: Change,
  setting: Setting,
  reason: string,
): Promise<ColumnValues<Setting>> {
  const outageID = setting.outageID ?? randomUUID();
  if (!setting.outageID) {
    const description = `${reason} Memberships stay as they were.`;
    await publishOwnNotice(change, {
      ...outageNotice(setting),
      severity: 'warning',
      description,
      correlationID: outageID,
    });
  }
  return { outageID, currentFault: reason };
}

/** Sends a `cleared` notification if a warning is open. Returns what to store in the setting. */
export async function endOutage(change: Change, setting: Setting): Promise<ColumnValues<Setting>> {
  if (setting.outageID) {
    await publishOwnNotice(change, {
      ...outageNotice(setting),
      severity: 'cleared',
      description: 'The outage is over.',
      correlationID: setting.outageID,
    });
  }
  return { outageID: null, currentFault: null };
}

function outageNotice({ id }: Setting): Omit<OwnNotice, 'severity'> {
  return {
    name: 'rollcall.directory.outage',
    summary: 'The directory sync is failing',
    visibility: ['admin'],
    resourceID: id,
    resourceType: SETTINGS.kind.type,
  };
}
