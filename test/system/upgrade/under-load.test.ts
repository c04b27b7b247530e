import { FEED } from '../../support/tenant';
import { eventually, times } from '../../support/wait';
import { Installation } from '../support/upgrade/installation';
import { releasesSince } from '../support/upgrade/release';
import { Writers } from '../support/writers';

let installation;
afterAll(() => installation?.stop());

it('the migration gets its tables while 0.2.0 reads and writes them without a pause', async () => {
  installation = await Installation.onNewDatabase(releasesSince('0.2.0')[0]);
  const { released, today } = installation;
  await released.serve();
  const addOwner = async () => released.as(await released.createAccount('Busy', 'a@example.com'));
  const owners = await Promise.all(times(3, addOwner));
  const writers = new Writers(owners, { marks: true });
  const refusals = [];
  const reading = owners.map(async (owner) => {
    while (writers.isWriting)
      for (const path of [FEED, '/events'])
        await owner.must('GET', `${path}?limit=5`).catch((error) => refusals.push(error.message));
  });
  try {
    await writers.progress();
    const migrating = today.start(['migrate']);
    await eventually(() => expect(migrating.child.exitCode).toBe(0), 120).finally(() =>
      migrating.stop('SIGKILL'),
    );
    await writers.progress();
  } finally {
    await Promise.all([writers.stop(), ...reading]);
  }
  expect([writers.failures, refusals]).toEqual([[], []]);
});
