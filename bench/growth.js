// The time of one request at the usual size and at ten times that, in turns.
const { measure, readersOf } = require('./measure');
const { against, printTable } = require('./report');
const requests = require('./requests');
const { call } = require('./stage');

const { INBOX, get } = requests;
const GAPS = 30_000;

const lastPage = (order) => async (account, user) => {
  const { metadata } = await call(
    user.server,
    user,
    'GET',
    `/groups?limit=1&skip=${account.size.groups - 51}${order}`,
  );
  return get(`/groups?limit=50${order}&continue=${encodeURIComponent(metadata.continue)}`)(
    account,
    user,
  );
};

const WORK = {
  'a group by id': requests.groupByID,
  '/authorize/role/member': requests.authorize,
  '/whoami': requests.whoami,
  'a group by DN': requests.groupByDN,
  'the first page of groups': requests.firstPage,
  'the last page of groups': lastPage(''),
  'the first page by name': get('/groups?limit=50&orderBy=name'),
  'the last page by name': lastPage('&orderBy=name'),
  "a user's groups": get('/users/me/groups'),
  'the newest 25 unread': requests.newestUnread,
  'the newest 25 by eventTime': get('/notifications?orderBy=eventTime+desc&limit=25'),
  'the newest 25 events about a busy id': requests.eventsAboutAccount,
  'the events about a rare id': requests.eventsAboutGroup,
  'marking one': requests.markOne,
  'marking all': requests.markAll,
  'publishing to everyone': requests.publish,
};
const INBOX_WORK = {
  'the newest 25 unread': requests.newestUnread,
  'the exact count': get(`${INBOX}/summary`),
};

const isWanted = (title) => new RegExp(process.env.ONLY ?? '').test(title);

const pair = ([usual, large]) => [
  usual.toFixed(2),
  large.toFixed(2),
  against(large / usual, { most: 1.5 }),
];

async function readAllButOld({ server, account, user }) {
  const notificationIDs = (
    await call(server, user, 'GET', `${INBOX}?limit=10&include=notificationID`)
  ).items.flat();
  await call(server, user, 'POST', `${INBOX}/markRead`, {
    through: account.size.notifications * 2,
  });
  await call(server, user, 'POST', `${INBOX}/markUnread`, { notificationIDs });
}

/** As if every second one of the newest account-wide notifications had been marked. */
function leaveGaps({ sql, account, user }) {
  return sql.query(
    `INSERT INTO read_states SELECT $1, $2, range_agg(int8range($3 - n * 20 - 10, $3 - n * 20, '(]')) FROM generate_series(0, ${GAPS} - 1) n`,
    [account.accountID, user.userID, account.broadcast(account.size.notifications / 10 - 1)],
  );
}

async function measureInboxes(worlds) {
  const inboxRows = [];
  const [caughtUp, behind] = [
    await readersOf(worlds, 'main', 30),
    await readersOf(worlds, 'main', 31),
  ];
  await Promise.all(caughtUp.map(readAllButOld));
  for (const [title, work] of Object.entries(INBOX_WORK))
    inboxRows.push([`all but 10 old ones read: ${title}`, ...pair(await measure(caughtUp, work))]);
  const counts = await measure(behind, INBOX_WORK['the exact count']);
  inboxRows.push([
    'nothing read (10,000 and 100,000 unread): the exact count',
    ...counts.map((ms) => ms.toFixed(2)),
    '',
  ]);

  const gapped = behind.slice(1);
  await leaveGaps(gapped[0]);
  const inGaps = requests.markOne(gapped[0].account, gapped[0].user, 'rollcall', 2);
  for (const [title, work] of [...Object.entries(INBOX_WORK), ['marking one', () => inGaps]]) {
    inboxRows.push([`30,000 gaps: ${title}`, '', (await measure(gapped, work))[0].toFixed(2), '']);
  }
  printTable('Inboxes, in ms', ['state and work', 'usual', 'ten times', 'ratio'], inboxRows);
}

module.exports = async function measureGrowth(worlds) {
  if (isWanted('Inboxes')) await measureInboxes(worlds);
  const [main, small] = [await readersOf(worlds, 'main', 20), await readersOf(worlds, 'small', 0)];
  const prepare = (account, { userID }) => account.forgetMarks([userID]);
  const rows = [];
  for (const [title, work] of Object.entries(WORK).filter(([title]) => isWanted(title)))
    rows.push([
      title,
      ...pair(await measure(main, work, { prepare })),
      ...pair(await measure(small, work, { prepare })),
    ]);

  printTable(
    'Growth, in ms',
    [
      'work',
      'usual',
      'ten times',
      'ratio',
      'small beside usual',
      'small beside ten times',
      'ratio',
    ],
    rows,
  );
};
