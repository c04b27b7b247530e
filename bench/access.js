// Search, the lists of members, grants and receipts, and a great many memberships that expire at once.
const { setTimeout: sleep } = require('node:timers/promises');
const { load } = require('./load');
const { measure } = require('./measure');
const { against, median, printTable, quantile } = require('./report');
const { get } = require('./requests');
const { member } = require('./seed');
const { baseOf, call, resource } = require('./stage');

/** Puts all users of the account into one bound group, and sends it a notification. */
async function addEveryone(world) {
  const { server, sql, main } = world;
  const post = (path, kind, fields) => call(server, main, 'POST', path, resource(kind, fields));
  const { accountID } = main;
  const { id } = await post('/groups', 'group', { authProvider: 'ldap', authID: 'everyone' });
  await post('/roleBindings', 'roleBinding', { accountID, groupID: id, role: 'viewer' });
  await sql.query(
    'INSERT INTO memberships SELECT account_id, id, $2, TRUE, FALSE, 0 FROM users WHERE account_id = $1',
    [accountID, id],
  );
  await sql.query('VACUUM ANALYZE memberships, role_bindings');
  const publish = (recipients) =>
    post('/notifications', 'notification', { summary: 'Read me', severity: 'warning', recipients });
  const [toAccount, toGroup] = [await publish(), await publish({ groupIDs: [id] })];
  const account = { ...main, everyone: id, toAccount: toAccount.id, toGroup: toGroup.id };
  return { ...world, account, user: main };
}

const firstPage = (pathOf) => (account, user) => get(`${pathOf(account)}limit=25`)(account, user);

const middlePage = (pathOf) => async (account, user) => {
  const skip = account.size.users / 2;
  const { metadata } = await call(
    user.server,
    user,
    'GET',
    `${pathOf(account)}limit=1&skip=${skip}`,
  );
  const token = encodeURIComponent(metadata.continue);
  return get(`${pathOf(account)}limit=25&continue=${token}`)(account, user);
};

const members = ({ everyone }) => `/groups/${everyone}/members?`;
const receipts = (which) => (account) => `/notifications/${account[which]}/receipts?`;

const WORK = {
  'searching users, one match': firstPage(() => '/users?search=1234@&'),
  'searching users, all match': firstPage(() => '/users?search=first&'),
  'searching users, one in 256 matches': firstPage(() => '/users?search=first+ab&'),
  'searching groups, one match': firstPage(() => '/groups?search=team+81dc9bdb&'),
  'searching groups, all match': firstPage(() => '/groups?search=team&'),
  'searching members, one match': firstPage((account) => `${members(account)}search=1234@&`),
  'the first page of members': firstPage(members),
  'a page in the middle of the members': middlePage(members),
  'the first page of /access': firstPage(() => '/access?'),
  'a page in the middle of /access': middlePage(() => '/access?'),
  '/access of one user': firstPage(() => '/access?filter=email+eq+1234@example.com&'),
  'receipts, sent to the account': firstPage(receipts('toAccount')),
  'receipts, sent to a group, in the middle': middlePage(receipts('toGroup')),
};

/** All of the large account's memberships of that group expire within one second. */
async function massExpiry({ server, sql, account, small }) {
  const { accountID, everyone } = account;
  const probe = async (options) =>
    (await load(server.port, get('/users/me')(small, small), { connections: 1, ...options }))
      .latencies;
  const { token } = await member(server, account, 999);
  const gateway = async () => {
    const url = `http://127.0.0.1:${server.port}${baseOf(account)}/authorize/group/${everyone}`;
    return (await fetch(url, { headers: { authorization: `Bearer ${token}` } })).status;
  };
  const isInGroup = 'account_id = $1 AND group_id = $2';
  const ask = async (text) => (await sql.query(text, [accountID, everyone])).rows;

  const start = Date.now() + 20_000;
  const { rowCount } = await sql.query(
    `UPDATE memberships SET expires_at = $3::timestamptz + random() * interval '1 s' WHERE ${isInGroup}`,
    [accountID, everyone, new Date(start)],
  );
  await probe({ seconds: 0.5 });
  const alone = median(await probe({ seconds: 1 }));
  await sleep(start - 200 - Date.now());
  const before = await gateway();
  await sleep(start + 1000 - Date.now());
  const after = await gateway();
  if (before !== 200 || after !== 403) throw new Error(`The gateway got ${before}, then ${after}`);

  while ((await sql.query('SELECT FROM jobs')).rowCount === 0) await sleep(20);
  const latencies = [];
  while ((await ask(`SELECT FROM memberships WHERE ${isInGroup} LIMIT 1`)).length > 0)
    latencies.push(...(await probe({ seconds: 1, pauseMs: 10 })));
  const beside = median(latencies);
  printTable(
    `${rowCount} memberships that expire in one second`,
    ['cleared after, s', "another account's GET alone, ms", 'median ms', 'p99 ms', 'ratio'],
    [
      [
        ((Date.now() - start) / 1000).toFixed(0),
        ...[alone.toFixed(2), beside.toFixed(2), quantile(latencies, 0.99).toFixed(0)],
        against(beside / alone, { most: 10 }),
      ],
    ],
  );
}

module.exports = async function measureAccess(worlds) {
  const readers = [];
  for (const world of worlds) readers.push(await addEveryone(world));
  const rows = [];
  for (const [title, work] of Object.entries(WORK)) {
    const [usual, large] = await measure(readers, work, { turns: 8 });
    rows.push([title, usual.toFixed(2), large.toFixed(2), against(large / usual, { most: 1.2 })]);
  }
  printTable('Search and access, in ms', ['work', 'usual', 'ten times', 'ratio'], rows);
  await massExpiry(readers[1]);
};
