import { SECONDS_RULE } from '../managers/policy.dto';
import {
  IgnoredFields,
  OptionalField,
  RequiredField,
} from '../platform/http/validation/field.decorators';
import { ResourceDtoOf } from '../platform/http/validation/resource.dto';
import { rule } from '../platform/http/validation/rules';
import { ACCESS_REQUESTS } from './access-requests.collection';

const MAX_CHARACTERS = 500;

export const REASON_RULE = rule.text(1, MAX_CHARACTERS);

export class CreateAccessRequestDto extends ResourceDtoOf(ACCESS_REQUESTS.kind, {
  isOptional: true,
}) {
  @RequiredField(rule.uuid(), 'One of `/users/me/requestableGroups`.')
  groupID!: string;

  @RequiredField(REASON_RULE, 'Those who decide read this.')
  reason!: string;

  @OptionalField(
    SECONDS_RULE,
    "For how long. The group's `maxSeconds` is both the default and the limit. Without either, it has no end.",
  )
  seconds?: number | null;
}

@IgnoredFields('type', 'version')
export class DenialDto {
  @OptionalField(rule.orBlank(rule.text(0, MAX_CHARACTERS)), 'The requester reads this.')
  comment?: string | null;
}

export class ApprovalDto extends DenialDto {
  @OptionalField(SECONDS_RULE, 'Gives the group for less time than was asked.')
  seconds?: number | null;
}
