import { Ignores, Optional } from '../../http/validation/field.decorators';
import { ResourceDto } from '../../http/validation/resource.dto';
import { object, oneOf, type Rule, text } from '../../http/validation/rules';
import { LdapConfigDto } from './ldap-config';
import { SETTINGS } from './settings.collection';

/** A known client sends `1.1.`. */
const version: Rule = {
  ...oneOf(SETTINGS.kind.versions),
  clean: (value) => (value === '1.1.' ? '1.1' : value),
};

@Ignores('currentConfig', 'configSchema', 'state', 'stateUnready')
export class UpdateSettingDto extends ResourceDto(SETTINGS.kind, version) {
  @Optional(text(1, 127), 'Fixed.')
  name?: string | null;

  @Optional(
    object(LdapConfigDto),
    'Replaced whole. It becomes `currentConfig` once it has connected and searched.',
  )
  desiredConfig?: LdapConfigDto | null;
}
