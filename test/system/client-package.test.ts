import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf, ROOT, run, scratchFolder } from '../support/processes';
import { newOwner } from '../support/tenant';
import { paste } from './support/manual';

const TSC = join(ROOT, 'node_modules/.bin/tsc');
const STRICT = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];

let cwd;
beforeAll(async () => {
  cwd = scratchFolder();
  await paste(`npm pack --silent --pack-destination ${cwd}`, { cwd: join(ROOT, 'client') });
  await paste(
    'npm init -y && npm install --prefer-offline --no-audit ./rollcall-client-*.tgz @types/node@20',
    { cwd },
  );
});

it("packed and installed, the client compiles and runs the manual's example", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(
    readFileSync(join(ROOT, 'docs/guides/use-the-client.md'), 'utf8'),
  );
  writeFileSync(join(cwd, 'example.mts'), example);
  expect(await run(TSC, [...STRICT, 'example.mts'], { cwd })).toMatchObject({
    code: 0,
    stdout: '',
  });

  const owner = await newOwner();
  await owner.addGroup({ name: 'Storage' });
  const env = { ROLLCALL_URL: owner.url, ACCOUNT: owner.accountID, TOKEN: owner.token };
  expect(await outputOf(process.execPath, ['example.mjs'], { cwd, env })).toBe(
    'Storage\n404 1\nDeployed\n1 unread\n',
  );
});

it('its types take what the API takes, and refuse the rest', async () => {
  const source = `
    import { createClient } from 'rollcall-client';
    const rollcall = createClient({ url: '' });
    (await rollcall.listGroups()).items[0].name satisfies string;
    (await rollcall.listGroups({ include: 'id' })).items[0] satisfies unknown[];
    (await rollcall.listInboxUnderUser({ user_id: 'me' })).items[0].state satisfies string;
    (await rollcall.publishNotifications({ body: { summary: '', payload: { a: 1 } } })).id;
    (await rollcall.publishNotifications({ body: { items: [{ summary: '' }] } })).items[0].id;
    (await rollcall.createInboxTokenUnderUser({ user_id: 'me' })).token satisfies string;
    (await rollcall.send('getGroup', { group_id: '' })).data.authID satisfies string;
    for await (const { items } of rollcall.pages('listUsers')) items[0].email satisfies string;
    await rollcall.updateUser({
      user_id: 'me',
      body: { type: 'application/astra-user', version: '1.2', phone: null },
    });
    // @ts-expect-error
    await rollcall.getGroup();
    // @ts-expect-error
    await rollcall.deleteAccount({});
    // @ts-expect-error
    await rollcall.listGroups({ limt: 1 });
    // @ts-expect-error
    await rollcall.publishNotifications({ body: { severity: 'warning' } });
    // @ts-expect-error
    await rollcall.publishNotifications({ body: { summary: '', severity: 'fatal' } });
    // @ts-expect-error
    (await rollcall.listGroups({ include: 'id' })).items[0].name;
    // @ts-expect-error
    for await (const group of rollcall.items('listGroups')) group.email;`;
  writeFileSync(join(cwd, 'types.mts'), source);
  // The test above has checked the package's declarations themselves.
  expect(
    await run(TSC, [...STRICT, '--noEmit', '--skipLibCheck', 'types.mts'], { cwd }),
  ).toMatchObject({
    code: 0,
    stdout: '',
  });
});
