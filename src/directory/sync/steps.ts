import { isWithin } from '../../platform/dn/auth-id';
import { truncate } from '../../platform/http/text';
import { forEachInSlices } from '../../platform/runtime/slices';
import type { LdapConfig } from '../settings/ldap-config';
import type { Person } from '../ldap/listed-entries';
import { mirrorGroups, mirrorPeople } from './entries.step';
import { syncGroups } from './groups.step';
import { type Roster, syncMemberships } from './memberships.step';
import { syncSignInNames } from './sign-in-names.step';
import type { SyncRun } from './sync-run';
import { syncUsers } from './users.step';

/** Compares the directory with the database step by step, and writes the differences. */
export async function runSteps(run: SyncRun, config: LdapConfig): Promise<void> {
  for (const { dn, reason } of run.directory.listing.skipped) run.report.skip(dn, reason);
  await mirrorPeople(run);
  await mirrorGroups(run);
  const rosters = new Map<string, Roster>();
  for (const [groupID, entry] of await syncGroups(run))
    rosters.set(groupID, { entryID: entry.id, people: await run.directory.membersOf(entry) });
  const members = new Set<Person>();
  await forEachInSlices(rosters.values(), ({ people }) =>
    people.forEach((person) => members.add(person)),
  );
  const userIDs = await syncUsers(run, members);
  await syncMemberships(run, rosters, userIDs);
  await syncSignInNames(run, userIDs);
  reportMissingAccountNames(run, config);
  await reportMissingMembers(run, config);
}

function reportMissingAccountNames({ directory, report }: SyncRun, config: LdapConfig): void {
  const { accountNameAttribute: name, userBaseDN } = config;
  if (name && [...directory.people.values()].every(({ accountNames }) => accountNames.length === 0))
    report.skip(userBaseDN, `Nobody below it shows ${name}. Check accountNameAttribute.`);
}

/** These come last, since a narrow filter can leave out more members than a report lists. */
async function reportMissingMembers(
  { directory, report }: SyncRun,
  { userBaseDN }: LdapConfig,
): Promise<void> {
  await forEachInSlices(directory.missing.dns, (member) => {
    const dn = truncate(member, 2048);
    report.skip(dn, () =>
      isWithin(dn, userBaseDN)
        ? 'A group lists it as a member, but it is gone, is hidden from the bind user, or fails userSearchFilter.'
        : 'A group lists it as a member, but it lies outside userBaseDN, and is no group below groupBaseDN.',
    );
  });
  await forEachInSlices(directory.missing.uids, ([uid, { dn }]) =>
    report.skip(
      dn,
      `It lists the memberUid "${truncate(uid)}", which none of the people below userBaseDN has, or several have.`,
    ),
  );
}
