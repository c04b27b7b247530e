import { execFileSync } from 'node:child_process';

export default async function tearDown() {
  const { embedded, replicas, provisioner } = globalThis.testStack;
  const crashed = replicas.filter((replica) => !replica.isRunning);
  await Promise.all([provisioner.stop(), ...replicas.map((replica) => replica.stop())]);
  await embedded?.release();
  // Node's own function takes several times as long over the installs of the system tests.
  execFileSync('rm', ['-rf', process.env.TEST_FOLDER]);

  const bugs = replicas.flatMap(({ log }) => log.filter(({ level }) => level === 'error'));
  if (crashed.length > 0) throw new Error(`A replica died:\n${crashed[0].stderr}`);
  if (bugs.length > 0)
    throw new Error(`The service logged errors:\n${JSON.stringify(bugs.slice(0, 5), null, 2)}`);
}
