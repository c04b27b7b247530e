import { authIDFault } from '../dn/auth-id';
import { Amending, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import { oneOf, refined, text } from '../http/validation/rules';
import { GROUPS } from './groups.collection';

export class CreateGroupDto extends ResourceDto(GROUPS.kind) {
  @Required(oneOf(['ldap']))
  authProvider!: 'ldap';

  @Required(
    refined(text(1, 2048), authIDFault),
    'The distinguished name, unique in the account however it is spelled.',
  )
  authID!: string;

  @Optional(text(1, 2048), 'Default: the first CN in `authID`, or else `authID` itself.')
  name?: string | null;
}

export class UpdateGroupDto extends Amending(CreateGroupDto) {}
