import { type Role, ROLES } from '../auth/roles';
import { Amending, Ignores, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import { listOf, oneOf, text, uuid } from '../http/validation/rules';
import { ROLE_BINDINGS } from './role-bindings.collection';

const PRINCIPAL =
  'Fixed. Exactly one of `userID` and `groupID` names the principal; the other is absent or the nil UUID.';

@Ignores('principalType')
export class CreateRoleBindingDto extends ResourceDto(ROLE_BINDINGS.kind) {
  @Required(oneOf(ROLES))
  role!: Role;

  @Required(uuid, "Must be the path's.")
  accountID!: string;

  @Optional(uuid, PRINCIPAL)
  userID?: string | null;

  @Optional(uuid, PRINCIPAL)
  groupID?: string | null;

  @Optional(
    listOf(text(1, 1023), 0, 256),
    'Stored for the services behind the gateway. Default: `["*"]`.',
  )
  roleConstraints?: string[] | null;
}

export class UpdateRoleBindingDto extends Amending(CreateRoleBindingDto, 'role') {}
