// The floor: bare node:http and pg, with Rollcall's token check and its very statements, prepared.
// They are rendered once, here, so that a request only fills in their values.
require('../../node_modules/reflect-metadata');
const { createSecretKey, hash, randomUUID } = require('node:crypto');
const { createServer } = require('node:http');
const { verify } = require('../../node_modules/jsonwebtoken');
const { Pool } = require('../../node_modules/pg');

const built = (path) => require(`../../dist/src/${path}`);
const { Config } = built('platform/config/config');
const { DatabaseUrl } = built('platform/config/database-url');
const { servingOptions } = built('platform/database/data-source.options');
const { Environment } = built('platform/config/environment');
const { findAccessOf } = built('auth/caller.lookup');
const { CollectionsService } = built('platform/collections/collections.service');
const { ListQuery } = built('platform/collections/list-query');
const { GroupsService } = built('groups/groups.service');
const { GROUPS } = built('groups/groups.collection');
const { MarksService } = built('notifications/inbox/marks.service');
const { UnreadService } = built('notifications/inbox/unread.service');
const { UNREAD, unreadID } = built('notifications/inbox/unread.collection');

const url = new DatabaseUrl('DATABASE_URL', process.env.DATABASE_URL);
const pool = new Pool(servingOptions(url, new Config(new Environment({}))).extra);
const key = createSecretKey(process.env.JWT_SECRET, 'utf8');

const marker = {
  accountID: randomUUID(),
  userID: randomUUID(),
  id: randomUUID(),
  secretHash: 'a hash',
  rank: 77,
  sequence: 7777,
};
const scope = {
  accountID: marker.accountID,
  correlationID: randomUUID(),
  caller: { identity: { source: 'rollcall', ...marker }, userID: marker.userID, rank: marker.rank },
  user: { id: marker.userID, rank: marker.rank },
};

/** Runs a piece of Rollcall on marker values, and returns its statement as a function of real ones. */
function capture(name, work) {
  const values = [];
  let text, slots;
  // The piece may await something first, but has got here before any request can arrive.
  const query = (statement) => {
    text = statement.render(values);
    slots = values.map((value) =>
      Object.keys(marker).find((slot) => marker[slot] === [value].flat()[0]),
    );
    return new Promise(() => undefined);
  };
  const database = { for: () => database, query, queryQuick: query };
  work(database, new CollectionsService(database));
  return async (real) =>
    (
      await pool.query({
        name,
        text,
        values: slots.map((slot, index) =>
          !slot ? values[index] : Array.isArray(values[index]) ? [real[slot]] : real[slot],
        ),
      })
    ).rows;
}

const listing = (collection, query) =>
  new ListQuery(collection, new Map(Object.entries(query)), '');
const findCaller = capture('caller', (database) => findAccessOf(database, [scope.caller]));
const oneGroup = capture('group', (_, reader) =>
  new GroupsService(reader).get({ accountID: marker.accountID }, marker.id),
);
const groupPage = capture('groups', (_, reader) =>
  new GroupsService(reader).list(
    { accountID: marker.accountID },
    listing(GROUPS, { limit: ['50'] }),
  ),
);
const unreadPage = capture('unread', (_, reader) =>
  new UnreadService(reader).list(
    scope,
    listing(UNREAD, { limit: ['25'], orderBy: ['sequenceCount desc'] }),
  ),
);
const markOne = capture('mark', (database, reader) =>
  new UnreadService(reader, new MarksService(database)).delete(
    scope,
    unreadID(marker.userID, marker.sequence),
  ),
);

const page = ([{ items }]) => `{"items":[${items}]}`;

async function answer(request) {
  const token = Buffer.from(request.headers.authorization.slice(7), 'base64').toString();
  const { aud: accountID, jti } = verify(token, key, { algorithms: ['HS256'], issuer: 'rollcall' });
  const secretHash = hash('sha256', jti);
  const [caller] = await findCaller({ accountID, secretHash });
  const [, , pathAccount, , , collection, id, , item] = request.url.split('?')[0].split('/');
  if (!caller?.isEnabled || !caller.rank || pathAccount !== accountID) return [403];

  const values = { accountID, secretHash, userID: caller.userID, rank: caller.rank, id };
  if (collection === 'groups')
    return [200, id ? (await oneGroup(values))[0].json : page(await groupPage(values))];
  if (request.method === 'GET') return [200, page(await unreadPage(values))];
  const [{ isWritten }] = await markOne({ ...values, sequence: parseInt(item.slice(24), 16) });
  return [isWritten ? 204 : 404];
}

createServer(async (request, response) => {
  const [status, body = ''] = await answer(request).catch((error) => [500, error.message]);
  response
    .writeHead(status, {
      'content-type': 'application/json',
      'content-length': Buffer.byteLength(body),
    })
    .end(body);
}).listen(process.env.PORT, '127.0.0.1');
