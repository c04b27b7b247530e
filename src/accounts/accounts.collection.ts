import { Collection, metadataOf } from '../collections/collection';
import { constant, text } from '../collections/scalar.fields';
import { ResourceKind } from '../http/resource-kind';

export const ACCOUNTS = new Collection({
  kind: new ResourceKind('account', ['1.0']),
  table: 'accounts',
  fields: {
    name: text('r.name'),
    state: constant('active'),
    isEnabled: constant('true'),
    metadata: metadataOf('r', { isImmutable: true }),
  },
});
