// Start-up, memory, a very long list, and many streams.
const { execFileSync } = require('node:child_process');
const { get } = require('node:http');
const { setTimeout: sleep } = require('node:timers/promises');
const { load } = require('./load');
const { median, printTable, quantile } = require('./report');
const requests = require('./requests');
const { member } = require('./seed');
const { baseOf, call, resource, until } = require('./stage');

const STREAMS = 1000;

const megabytes = ({ pid }) => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', pid]) / 1024);

function open({ port }, user, path, accept = '*/*') {
  return new Promise((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port,
      path: baseOf(user) + path,
      agent: false,
      headers: { authorization: `Bearer ${user.token}`, accept },
    };
    get(options, (response) =>
      response.statusCode === 200
        ? resolve(response)
        : reject(new Error(`${path}: ${response.statusCode}`)),
    ).on('error', reject);
  });
}

/** The result of `work`, and how long other requests took meanwhile. */
async function meanwhile(server, next, work) {
  let isDone = false;
  const working = work().finally(() => (isDone = true));
  const latencies = [];
  while (!isDone) {
    let count = 0;
    latencies.push(
      ...(await load(server.port, () => count++ < 5 && next(), { connections: 1, seconds: 1 }))
        .latencies,
    );
    await sleep(50);
  }
  return [
    await working,
    `median ${median(latencies).toFixed(0)} ms, slowest ${quantile(latencies, 1).toFixed(0)} ms`,
  ];
}

/** Each item has the `mark` once. */
async function longList(server, { main }, accept, mark) {
  const start = performance.now();
  const [items, others] = await meanwhile(server, requests.groupByID(main, main), async () => {
    let [count, rest] = [0, ''];
    for await (const chunk of (await open(server, main, '/events', accept)).setEncoding('latin1')) {
      const parts = (rest + chunk).split(mark);
      count += parts.length - 1;
      rest = parts.at(-1);
    }
    return count;
  });
  if (items < main.size.notifications) throw new Error(`The list ended after ${items} items`);
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  return [
    `listing ${items} events as ${accept}, heap capped at 256 MB`,
    `${seconds} s; ${megabytes(server)} MB resident; other requests: ${others}`,
  ];
}

/** One row has 64 labels of 1024 characters, and the filter has 1400 distinct letters. */
async function costlyFilter({ server, small }) {
  const labels = Array.from({ length: 64 }, (_, index) => ({
    name: `${index}`,
    value: 'x'.repeat(1024),
  }));
  await call(
    server,
    small,
    'POST',
    '/users/me/tokens',
    resource('token', { name: 'Labelled', metadata: { labels } }),
  );
  const letters = String.fromCodePoint(...Array.from({ length: 1400 }, (_, code) => code + 0x100));
  const filter = encodeURIComponent(`metadata.labels[*].value in '${letters}'`);
  const { latencies } = await load(
    server.port,
    requests.get(`/users/me/tokens?filter=${filter}`)(small, small),
    { connections: 1, seconds: 1 },
  );
  return [
    '`in` with 1400 distinct letters, on 64 labels of 1024 characters',
    `median ${median(latencies).toFixed(0)} ms`,
  ];
}

async function manyStreams({ server, main }) {
  const streams = [];
  for (let number = 0; number < STREAMS; number++) {
    const user = await member(server, main, number);
    await call(server, user, 'POST', `${requests.INBOX}/markRead`, {
      through: Number.MAX_SAFE_INTEGER,
    });
    const stream = { text: '', response: await open(server, user, `${requests.INBOX}/stream`) };
    stream.response.on('data', (chunk) => (stream.text += chunk));
    streams.push(stream);
  }
  const allHave = (text) => until(() => streams.every((stream) => stream.text.includes(text)));
  await allHave('event: summary');

  const times = [];
  for (let round = 0; round < 9; round++) {
    await sleep(500 + round * 17);
    const start = performance.now();
    const { id } = await call(
      server,
      main,
      'POST',
      '/notifications',
      resource('notification', { summary: 'To all', severity: 'warning' }),
    );
    await allHave(id);
    times.push(performance.now() - start);
  }
  for (const { response } of streams) response.destroy();
  const slowest = quantile(times, 1);
  return [
    `a publish reaches ${STREAMS} users' streams`,
    `median ${median(times).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms${slowest > 1000 ? ' MISS' : ''}`,
  ];
}

async function measureLimits(stage, usual, large) {
  const capped = await stage.rollcall({ ...large.env, NODE_OPTIONS: '--max-old-space-size=256' });
  await sleep(10_000);
  const rows = [
    ['start-up, on a migrated database', `${(capped.startMs / 1000).toFixed(1)} s`],
    ['idle memory, 10 s after start-up', `${megabytes(capped)} MB resident`],
    await longList(capped, large, 'application/json', '"sequenceCount"'),
    await longList(capped, large, 'text/csv', '\r\napplication/astra-event'),
    await costlyFilter(usual),
  ];
  await capped.stop();
  printTable('Limits', ['what', 'result'], [...rows, await manyStreams(usual)]);
}

module.exports = { megabytes, meanwhile, measureLimits, open };
