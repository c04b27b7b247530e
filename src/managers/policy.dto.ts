import { OptionalField } from '../platform/http/validation/field.decorators';
import { ResourceDtoOf } from '../platform/http/validation/resource.dto';
import { rule } from '../platform/http/validation/rules';
import { POLICIES } from './policies.collection';

const TEN_YEARS = 3650 * 86_400;

export const SECONDS_RULE = rule.integer(1, TEN_YEARS);

export class UpdatePolicyDto extends ResourceDtoOf(POLICIES.kind, { isOptional: true }) {
  @OptionalField(rule.flag(), 'Whether any enabled user may ask for the group. Default: `"false"`.')
  isRequestable?: boolean | null;

  @OptionalField(
    SECONDS_RULE,
    'A request, and a manager, give the group for no longer than this. `null` lifts the limit.',
  )
  maxSeconds?: number | null;
}
