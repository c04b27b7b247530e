/**
 * What a PUT or a PATCH makes of a large user takes a while to work out, so that happens with neither
 * a connection nor the account's lock. The result is written only if nobody has changed the user
 * meanwhile, and is otherwise worked out again. Each repetition means that another write succeeded.
 */
import { Injectable } from '@nestjs/common';
import { rankOfRow } from '../../auth/access.sql';
import { emailKey } from '../../auth/email-key';
import { rankOf } from '../../auth/roles';
import type { Scope } from '../../auth/scope';
import type { Change } from '../../changes/change';
import { ChangesService } from '../../changes/changes.service';
import { Config } from '../../platform/config/config';
import { DatabaseService } from '../../platform/database/database.service';
import { raw } from '../../platform/database/sql';
import { Problem } from '../../platform/http/problem';
import type { ResponseBody } from '../../platform/http/representation';
import { Turns } from '../../platform/runtime/turns';
import { RoleBinding } from '../../role-bindings/role-binding.entity';
import { UserHooksService } from '../../users/user-hooks.service';
import type { User } from '../../users/user.entity';
import { USERS } from '../../users/users.collection';
import { UsersService } from '../../users/users.service';
import type { ScimCall } from '../http/scim-call.pipe';
import type { Edits } from '../patch/edits';
import { idOf, noSuchResource, ResourcesService } from '../reading/resources.service';
import type { ResourceRow } from '../reading/resources.sql';
import { USER_TYPE } from '../schema/user.schema';
import { ScimProblem } from '../scim.problem';
import { mirrorOf } from './mirror';
import { type Profile, profileOf, recordLastProfile, saveProfile } from './profile.writes';
import { trimmedKey } from './user-name';
import { claimUserName, explainConflict } from './user.conflicts';
import { isUnchanged, snapshotOf, type UserSnapshot } from './user.snapshot';
import { IS_LOCAL, USER_STORE } from './user.store';

/** Each edit under way holds its user in memory, and as many as this can share a commit. */
const EDITS_AT_ONCE = 16;

const NEW_ADDRESS =
  "SCIM can't change the e-mail address of a user with an owner binding of their own. Change it in core/v1 first.";
const NEW_NAME =
  "SCIM can't rename or reactivate a user with an owner binding of their own, unless the userName is their address. Lower that binding first.";

@Injectable()
export class ScimUsersService {
  /** The edits of one user take turns, so that on one replica they don't make each other start again. */
  private readonly byUser = new Turns({ total: Infinity, each: () => 1 });
  private readonly byAccount = new Turns({ total: Infinity, each: () => EDITS_AT_ONCE });

  constructor(
    private readonly changes: ChangesService,
    private readonly config: Config,
    private readonly database: DatabaseService,
    private readonly resources: ResourcesService,
    private readonly users: UsersService,
    hooks: UserHooksService,
  ) {
    hooks.on('deleting', recordLastProfile);
  }

  async create(call: ScimCall, edits: Edits): Promise<ResponseBody> {
    const attributes = await edits.applyTo({}, call.scope);
    const active = (attributes.active ??= true) as boolean;
    const profile = profileOf(attributes, { ...mirrorOf(attributes), active });
    const { email, firstName, lastName } = profile.mirrored;
    const row = await this.write(call.scope, email, async (change) => {
      const key = await claimUserName(change, attributes.userName as string);
      const { id } = await this.users.insert(change, {
        email,
        firstName,
        lastName,
        isEnabled: active,
      });
      await saveProfile(change, id, key, profile);
      return this.resources.readBack(change, call, USER_STORE, id);
    });
    return this.resources.presentCreated(call, USER_STORE, row);
  }

  /** This serves both PUT and PATCH. */
  async edit(call: ScimCall, sentID: string, edits: Edits): Promise<ResponseBody> {
    if (edits.isEmpty) return this.resources.get(call, USER_STORE, sentID);
    const { accountID, signal } = call.scope;
    const id = idOf(USER_TYPE, sentID).toLowerCase();
    const row = await this.byUser.run(`${accountID} ${id}`, { signal }, () =>
      this.byAccount.run(accountID, { signal }, async () => {
        for (;;) {
          const written = await this.tryEdit(call, id, edits);
          if (written) return written;
        }
      }),
    );
    return this.resources.present(call, USER_STORE, row);
  }

  delete({ scope }: ScimCall, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const user = await load(change, id);
      assertIsNotCaller(change, user, 'delete');
      await this.users.remove(change, user);
    });
  }

  /** Returns undefined, and has written nothing, if the user has changed since they were read. */
  private async tryEdit(
    call: ScimCall,
    id: string,
    edits: Edits,
  ): Promise<ResourceRow | undefined> {
    const { scope } = call;
    // A transaction goes before the account's waiting reads, which must not delay a deactivation.
    const before = await this.database
      .for(scope)
      .transaction((transaction) => snapshotOf(transaction, scope.accountID, id));
    if (!before) throw noSuchResource(USER_TYPE);
    const { profile, isEnabled } = await outcomeOf(edits, before, scope);
    const { email, firstName, lastName } = profile.mirrored;

    return this.write(scope, email, async (change) => {
      const user = await load(change, id);
      if (!(await isUnchanged(change, scope.accountID, id, before))) return undefined;
      if (isEnabled === false) assertIsNotCaller(change, user, 'deactivate');
      if (emailKey(email) !== user.emailKey)
        await assertHasNoOwnerBinding(change, user, NEW_ADDRESS);
      if (this.config.oidc?.userMatch === 'userName' && opensNewName(before, profile))
        await assertHasNoOwnerBinding(change, user, NEW_NAME);
      const userName = profile.attributes.userName as string;
      const key = await claimUserName(change, userName, { id, key: before.userNameKey });
      await this.users.modify(change, user, { email, firstName, lastName, isEnabled });
      await saveProfile(change, id, key, profile, before.attributes);
      return this.resources.readBack(change, call, USER_STORE, id);
    });
  }

  /** Runs a change that gives a user this address. */
  private async write<T>(
    scope: Scope,
    email: string,
    work: (change: Change) => Promise<T>,
  ): Promise<T> {
    try {
      return await this.changes.run(scope, work);
    } catch (error) {
      throw await explainConflict(error, this.database.for(scope), scope.accountID, email);
    }
  }
}

async function outcomeOf(
  edits: Edits,
  before: UserSnapshot,
  scope: Scope,
): Promise<{ profile: Profile; isEnabled?: boolean }> {
  const attributes = await edits.applyTo(before.attributes, scope);
  // Only a value that the client has sent changes access, so leaving it out re-enables nobody.
  const isEnabled = edits.touches('active')
    ? (attributes.active as boolean | undefined)
    : undefined;
  const active = isEnabled ?? before.isActive;
  if (edits.isWhole) attributes.active = active;
  const mirrored = { ...mirrorOf(attributes, before), active };
  return { profile: profileOf(attributes, mirrored), isEnabled };
}

function load(change: Change, id: string): Promise<User> {
  return change.loadForUpdate(USERS, idOf(USER_TYPE, id), {
    where: IS_LOCAL,
    rank: rankOfRow(raw('users')),
  });
}

/** The provider would lock itself out, and could then end nobody's access. */
function assertIsNotCaller({ actor }: Change, { id }: User, verb: string): void {
  if (actor.caller?.userID === id)
    throw Problem.of('conflict', `SCIM can't ${verb} the user whose token it uses.`);
}

/**
 * Says whether somebody new could sign in as the user, where the `userName` picks them. That of an
 * inactive user may change, as Entra has it do, so it is not trusted when they come back.
 */
function opensNewName(before: UserSnapshot, { attributes, mirrored }: Profile): boolean {
  const trusted = [
    before.email,
    ...(before.isActive ? [before.attributes.userName as string] : []),
  ];
  const key = trimmedKey(attributes.userName as string);
  return mirrored.active && !trusted.some((name) => trimmedKey(name).equals(key));
}

/** Whoever signs in with the new address or name would be that owner. */
async function assertHasNoOwnerBinding(change: Change, user: User, refusal: string): Promise<void> {
  const binding = { accountID: user.accountID, userID: user.id, rank: rankOf('owner') };
  if (await change.manager.existsBy(RoleBinding, binding))
    throw new ScimProblem('mutability', refusal);
}
