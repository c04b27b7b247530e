// Rollcall beside the floor and two peers, in turns.
const { join } = require('node:path');
const cpuTimes = require('./cpu');
const { load } = require('./load');
const { against, median, printTable, quantile } = require('./report');
const requests = require('./requests');
const { member } = require('./seed');

const TURNS = 9;
const TURN = { connections: 16, seconds: 1 };

/** With the least share of each other server's rate that Rollcall must reach. */
const WORK = [
  ['GET one group', requests.groupByID, { floor: 0.7, feathers: 0, crud: 2.5 }],
  ['a page of 50 groups', requests.firstPage, { floor: 0.9, feathers: 1, crud: 0 }],
  ['the newest 25 unread', requests.newestUnread, { floor: 0.7 }],
  ['marking one read', requests.markOne, { floor: 0.7 }],
  ['publishing one', requests.publish, { floor: 0.7 }],
];

module.exports = async function comparePeers(stage, { env, main, server }) {
  const servers = { rollcall: server };
  for (const name of ['floor', 'feathers', 'crud'])
    servers[name] = await stage.server([join(__dirname, 'servers', name)], env);
  const users = await Promise.all(
    Array.from({ length: TURN.connections }, (_, index) => member(server, main, index)),
  );

  async function turn(name, work) {
    await main.forgetMarks(users.map(({ userID }) => userID));
    const sources = users.map((user) => work(main, user));
    const { port, pid } = servers[name];
    const before = cpuTimes(pid);
    const result = await load(port, (connection) => sources[connection](), TURN);
    const after = cpuTimes(pid);
    const spent = (who) => (after[who] - before[who]) / result.latencies.length;
    return { ...result, cpu: [spent('server'), spent('database')] };
  }

  const rows = [];
  for (const [title, work, targets] of WORK) {
    const turns = Object.fromEntries(
      ['rollcall', ...Object.keys(targets)].map((name) => [name, []]),
    );
    // The first three rounds warm up.
    for (let round = -3; round < TURNS; round++) {
      for (const name of Object.keys(turns)) {
        const result = await turn(name, work);
        if (round >= 0) turns[name].push(result);
      }
    }
    for (const [name, results] of Object.entries(turns)) {
      const rates = results.map(({ rate }) => rate);
      const latencies = results.flatMap((result) => result.latencies);
      const ratio = median(turns.rollcall.map(({ rate }, round) => rate / rates[round]));
      rows.push([
        name === 'rollcall' ? title : '',
        name,
        Math.round(median(rates)),
        `${Math.round(Math.min(...rates))}–${Math.round(Math.max(...rates))}`,
        quantile(latencies, 0.99).toFixed(1),
        results[0].bytes,
        [0, 1].map((who) => Math.round(median(results.map(({ cpu }) => cpu[who])))).join(' + '),
        name === 'rollcall' ? '' : against(ratio, { least: targets[name] }),
        targets[name] || '',
      ]);
    }
  }
  printTable(
    'Beside its peers',
    [
      'work',
      'server',
      'requests/s',
      'spread',
      'p99 ms',
      'bytes',
      'CPU µs, Node + PostgreSQL',
      'Rollcall ÷ it',
      'target',
    ],
    rows,
  );
  for (const name of ['floor', 'feathers', 'crud']) await servers[name].stop();
};
