// Starts the slow files first, so that none is left to run alone at the end. Jest's own order goes
// by the size of a file until it has timings, and these are not the largest.
const SLOW = [
  // This one builds both releases, which the other upgrade tests then need not wait for.
  'upgrade/settings',
  'hostile-database',
  'newcomer',
  'swagger-ui',
  'large-bodies',
  'long-work',
  'bell.recovery',
  'bell.slips',
  'journeys',
  'heap',
  'failover',
  'stream',
  'operations',
  'access.model',
  'access.table',
  'inbox.model',
  'groups-and-unread.problems',
];

const rankOf = ({ path }) => {
  const index = SLOW.findIndex((name) => path.endsWith(`/${name}.test.ts`));
  return index < 0 ? SLOW.length : index;
};

module.exports = class extends require('@jest/test-sequencer').default {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
};
