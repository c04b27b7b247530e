import { Injectable } from '@nestjs/common';
import { rankOf } from '../auth/roles';
import type { Scope } from '../auth/scope';
import { CollectionReader } from '../collections/collection.reader';
import type { ListQuery } from '../collections/list-query';
import { type Sql, sql, uuid } from '../database/sql';
import type { Change } from '../events/change';
import { Changes } from '../events/changes.service';
import { NIL_UUID } from '../http/ids';
import { invalidField } from '../http/problem';
import type { Payload, Representation } from '../http/representation';
import { assertUnchanged, orDefault } from '../http/validation/resource.dto';
import { UserHooks } from '../users/user-hooks';
import { User } from '../users/user.entity';
import { UsersService } from '../users/users.service';
import type { CreateRoleBindingDto, UpdateRoleBindingDto } from './role-binding.dto';
import type { RoleBinding } from './role-binding.entity';
import { ROLE_BINDINGS } from './role-bindings.collection';

type Principal = Partial<Pick<RoleBinding, 'userID' | 'groupID'>>;

export const UNCONSTRAINED = ['*'];

@Injectable()
export class RoleBindingsService {
  constructor(
    private readonly reader: CollectionReader,
    private readonly changes: Changes,
    private readonly users: UsersService,
    hooks: UserHooks,
  ) {
    hooks.on('deleting', (change, userID) => change.removeWhere(ROLE_BINDINGS, { userID }));
  }

  list(scope: Scope, query: ListQuery): Promise<Payload> {
    return this.reader.list(ROLE_BINDINGS.within(scope.accountID, inScope(scope)), query);
  }

  get(scope: Scope, id: string): Promise<Representation> {
    return this.reader.one(ROLE_BINDINGS.byID(scope.accountID, id, inScope(scope)));
  }

  create(scope: Scope, body: CreateRoleBindingDto): Promise<Representation> {
    if (body.accountID !== scope.accountID)
      throw invalidField('accountID', "must be the path's account");
    const principal = principalOf(scope, body);
    const values = {
      ...principal,
      rank: rankOf(body.role),
      roleConstraints: body.roleConstraints ?? UNCONSTRAINED,
    };
    return this.changes.run(scope, async (change) => {
      await permit(change, principal, values.rank);
      const { id } = await change.insert(ROLE_BINDINGS, values, body);
      return change.created(ROLE_BINDINGS, id);
    });
  }

  update(scope: Scope, id: string, body: UpdateRoleBindingDto): Promise<void> {
    const rank = rankOf(body.role);
    return this.changes.run(scope, async (change) => {
      const binding = await change.claim(ROLE_BINDINGS, id, {
        where: inScope(scope),
        permit: (stored) => permit(change, stored, rank),
      });
      assertUnchanged(body, {
        accountID: binding.accountID,
        userID: binding.userID ?? NIL_UUID,
        groupID: binding.groupID ?? NIL_UUID,
      });
      await change.update(
        ROLE_BINDINGS,
        binding,
        { rank, roleConstraints: orDefault(body.roleConstraints, UNCONSTRAINED) },
        body,
      );
      await change.rules.keepsAnOwner();
    });
  }

  delete(scope: Scope, id: string): Promise<void> {
    return this.changes.run(scope, async (change) => {
      const binding = await change.claim(ROLE_BINDINGS, id, {
        where: inScope(scope),
        permit: (stored) => permit(change, stored, stored.rank),
      });
      const { accountID, userID } = binding;
      // It is how the protocol's clients remove a person.
      const localUser =
        userID &&
        (await change.manager.findOneBy(User, { accountID, id: userID, authProvider: 'local' }));
      if (localUser) await this.users.remove(change, localUser);
      else await change.remove(ROLE_BINDINGS, [binding]);
    });
  }
}

function principalInPath({ innermost, user, group }: Scope): Principal | undefined {
  return innermost && (innermost === 'user' ? { userID: user?.id } : { groupID: group?.id });
}

function inScope(scope: Scope): Sql | undefined {
  const { userID, groupID } = principalInPath(scope) ?? {};
  if (userID) return sql`r.user_id = ${uuid(userID)}`;
  return groupID ? sql`r.group_id = ${uuid(groupID)}` : undefined;
}

function principalOf(scope: Scope, body: CreateRoleBindingDto): Principal {
  const named = (['userID', 'groupID'] as const).filter(
    (field) => (body[field] ?? NIL_UUID) !== NIL_UUID,
  );
  const inPath = principalInPath(scope);
  if (inPath) {
    const stray = named.find((field) => body[field] !== inPath[field]);
    if (stray) throw invalidField(stray, 'differs from the principal in the path; leave it out');
    return inPath;
  }
  const [field] = named;
  if (field && named.length === 1) return { [field]: body[field] };
  throw invalidField('userID', 'or else groupID must name the principal; send exactly one of them');
}

/** A principal's rank includes that of its present binding. */
async function permit(
  { rules }: Change,
  { userID, groupID }: Principal,
  rank: number,
): Promise<void> {
  rules.mayGrant(rank);
  if (userID) await rules.mayChangeUser(userID);
  if (groupID) await rules.mayChangeGroup(groupID);
}
