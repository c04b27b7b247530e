import { type Role, ROLES } from '../auth/roles';
import {
  OptionalField,
  RequiredField,
  UpdateDtoOf,
} from '../platform/http/validation/field.decorators';
import { ResourceDtoOf } from '../platform/http/validation/resource.dto';
import { rule } from '../platform/http/validation/rules';
import { SITE_URL_RULE } from './site-url';
import { SITE_NAME } from './site.entity';
import { SITES } from './sites.collection';

/** The gate looks up each of them, on every request. */
const MAX_GROUPS = 100;

export class CreateSiteDto extends ResourceDtoOf(SITES.kind, { isOptional: true }) {
  @RequiredField(
    rule.matching(rule.text(1, 63), SITE_NAME, 'made of a-z, 0-9 and -'),
    "Fixed, and unique. The gateway names the site by it, in the gate's path.",
  )
  name!: string;

  @RequiredField(
    SITE_URL_RULE,
    "The site's origin, on a host of its own. Only an owner changes it, which ends the site's cookies.",
  )
  url!: string;

  @OptionalField(rule.orBlank(rule.text(0, 255)), 'People see this in place of the name.')
  title?: string | null;

  @OptionalField(rule.listOf(rule.uuid(), 0, MAX_GROUPS), 'It admits the members of these groups.')
  groupIDs?: string[] | null;

  @OptionalField(
    rule.oneOf(ROLES),
    'It also admits whoever has this role or a higher one, for `*`.',
  )
  role?: Role | null;
}

export class UpdateSiteDto extends UpdateDtoOf(CreateSiteDto) {}
