import type { Fault } from '../../http/problem';
import { Ignores, Optional, Required } from '../../http/validation/field.decorators';
import { integer, listOf, uuid } from '../../http/validation/rules';
import type { CrossChecked } from '../../http/validation/validate';

const notificationIDs = listOf(uuid, 0, 1000);
const ABOUT_IDS = "Ids that aren't in this inbox are passed over.";

@Ignores('type', 'version')
export class MarkReadDto implements CrossChecked {
  @Optional(integer(0), 'Everything up to this `sequenceCount`, but never what is published later.')
  through?: number | null;

  @Optional(notificationIDs, ABOUT_IDS)
  notificationIDs?: string[] | null;

  crossCheck(): Fault | undefined {
    if ((typeof this.through === 'number') !== Array.isArray(this.notificationIDs))
      return undefined;
    return {
      name: 'through',
      reason: 'or else notificationIDs is required; send exactly one of them',
    };
  }
}

@Ignores('type', 'version')
export class MarkUnreadDto {
  @Required(notificationIDs, ABOUT_IDS)
  notificationIDs!: string[];
}
