import { Amending, Ignores, Optional, Required } from '../http/validation/field.decorators';
import { ResourceDto } from '../http/validation/resource.dto';
import { text, timestamp, uuid } from '../http/validation/rules';
import { TOKENS } from './tokens.collection';

export const tokenName = text(1, 63);

@Ignores('token')
export class CreateTokenDto extends ResourceDto(TOKENS.kind) {
  @Required(tokenName)
  name!: string;

  @Optional(uuid, "Fixed: the path's user.")
  userID?: string | null;

  @Optional(timestamp, 'Fixed. Without it, the token lives until it is deleted.')
  expiryTimestamp?: string | null;
}

export class UpdateTokenDto extends Amending(CreateTokenDto) {}
