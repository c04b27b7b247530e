/** What the peers answer with: the same fields as Rollcall, so that sizes compare. */
module.exports = function groupOf({ id, name, auth_id, labels, created_at, created_by }) {
  const timestamp = created_at.toISOString().replace('Z', '000Z');
  const metadata = {
    labels,
    creationTimestamp: timestamp,
    modificationTimestamp: timestamp,
    createdBy: created_by,
  };
  return {
    type: 'application/astra-group',
    version: '1.1',
    id,
    name,
    authProvider: 'ldap',
    authID: auth_id,
    metadata,
  };
};
