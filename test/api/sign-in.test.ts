import { randomUUID } from 'node:crypto';
import { base64, password, resource } from '../support/bodies';
import { dump, query, whileLocked } from '../support/database';
import { newOwner } from '../support/tenant';
import { eventually, times } from '../support/wait';

const SECRET = 'correct hørse';
let owner, person, credential;
const signIn = (fields, headers) =>
  owner.signIn({ email: person.email, password: SECRET, ...fields }, headers);
const from = (address) => ({ 'x-forwarded-for': address });

beforeEach(async () => {
  owner = await newOwner();
  person = await owner.addPerson('viewer');
  credential = await owner.must('POST', '/credentials', password(person.userID, SECRET));
});

describe('signing in', () => {
  it('gives an unlisted token for an hour', async () => {
    const before = Math.floor(Date.now() / 1000) * 1000;
    const { body } = await signIn({ email: person.email.toUpperCase() });
    expect(body.userID).toBe(person.userID);
    const issuedAt = Date.parse(body.expiryTimestamp) - 3_600_000;
    expect(issuedAt).toBeGreaterThanOrEqual(before);
    expect(issuedAt).toBeLessThanOrEqual(Date.now());
    expect(await owner.with(body).elsewhere.column('/users/me/tokens', 'id')).toEqual([
      person.tokenID,
    ]);
  });

  it('fails alike for an unknown account, an unknown user and a wrong or empty password', async () => {
    const responses = [
      await owner
        .with({ accountID: randomUUID() })
        .signIn({ email: person.email, password: SECRET }),
      ...(await Promise.all(
        [
          { email: 'nobody@example.com' },
          { email: 'owner@example.com' },
          { password: 'wrong' },
          { password: '' },
        ].map((fields) => signIn(fields)),
      )),
    ];
    for (const response of responses) expect(response).toBeProblem(166);
    expect(new Set(responses.map(({ body }) => body.reason)).size).toBe(1);
  });

  it('tells only who knows the password that the user is disabled', async () => {
    await owner.edit('user', person.userID, { isEnabled: 'false' });
    expect(await signIn()).toBeProblem(14);
    expect(await signIn({ password: 'wrong' })).toBeProblem(166);
  });

  it.each([
    { valid: 'false' },
    { validFromTimestamp: '2999-01-01T00:00:00Z' },
    { validUntilTimestamp: '2001-01-01T00:00:00Z' },
  ])('never uses a password with %j', async (fields) => {
    await owner.edit('credential', credential.id, fields);
    expect(await signIn()).toBeProblem(166);
  });

  it('demands a new password where one is due, and then takes only that', async () => {
    await owner.must(
      'PUT',
      `/credentials/${credential.id}`,
      password(person.userID, SECRET, 'true'),
    );
    for (const newPassword of [undefined, SECRET, 'short'])
      expect(await signIn({ newPassword })).toBeProblem(7, 'newPassword');
    expect(await signIn({ newPassword: 'a new password' })).toHaveStatus(200);
    expect(await signIn()).toBeProblem(166);
    expect(await signIn({ password: 'a new password' })).toHaveStatus(200);
  });

  it.each([
    [
      'PUT',
      () => person.put(`/credentials/${credential.id}`, password(person.userID, 'a new password')),
    ],
    ['newPassword', () => signIn({ newPassword: 'a new password' })],
  ])('is ended by a new password through %s, unlike API tokens', async (_name, change) => {
    const earlier = owner.with((await signIn()).body);
    await change();
    expect(await earlier.get('/groups')).toBeProblem(4);
    expect(await person.get('/groups')).toHaveStatus(200);
  });

  it('is throttled across replicas, for the guessing address alone, whatever its port', async () => {
    const guess = (index) =>
      (index % 2 ? owner : owner.elsewhere).signIn(
        { email: person.email, password: 'guess' },
        from(`192.0.2.1:${50_000 + index}`),
      );
    const responses = await Promise.all(times(14, guess));
    expect(responses.map(({ status }) => status).sort()).toEqual([
      ...times(10, () => 401),
      ...times(4, () => 429),
    ]);
    const blocked = await signIn({}, from('192.0.2.1'));
    expect(blocked).toHaveStatus(429);
    expect(Number(blocked.headers['retry-after'])).toBeLessThanOrEqual(60);
    expect(await signIn({}, from('192.0.2.2'))).toHaveStatus(200);
  });

  it("stays open at the user's usual address while strangers guess from many", async () => {
    await signIn({}, from('198.51.100.1'));
    for (let address = 1; address <= 10; address++)
      await Promise.all(times(10, () => signIn({ password: 'guess' }, from(`192.0.2.${address}`))));
    expect(await signIn({ password: 'guess' }, from('192.0.2.99'))).toHaveStatus(429);
    expect(await signIn({}, from('198.51.100.1'))).toHaveStatus(200);
  });
});

describe('reaching the limit on wrong passwords', () => {
  const guess = (client, email, address, count = 10) =>
    Promise.all(times(count, () => client.signIn({ email, password: 'guess' }, from(address))));
  const reported = () =>
    owner.column('/events', 'details', { filter: 'name eq rollcall.signin.throttled' });

  it('is audited once an hour for each user, across replicas', async () => {
    const event = { user: { id: person.userID, email: person.email }, via: 'api' };
    await guess(owner, person.email, '192.0.2.1', 9);
    expect(await reported()).toEqual([]);
    await guess(owner, person.email, '192.0.2.1', 1);
    await eventually(async () => expect(await reported()).toEqual([event]));

    // The other user's event is written after the replica has dealt with this one's.
    await guess(owner.elsewhere, person.email, '192.0.2.2', 12);
    await guess(owner.elsewhere, 'owner@example.com', '192.0.2.2');
    const ofOwner = { ...event, user: { id: owner.userID, email: 'owner@example.com' } };
    await eventually(async () => expect(await reported()).toEqual([event, ofOwner]));

    await query(
      `UPDATE sign_in_counters SET expires_at = expires_at - interval '1 hour' WHERE account_id = $1`,
      [owner.accountID],
    );
    await guess(owner, person.email, '192.0.2.1');
    await eventually(async () => expect(await reported()).toEqual([event, ofOwner, event]));
  });

  it('is answered alike for a user and for nobody, without waiting for the event', async () => {
    await whileLocked(owner.accountID, async (blocked) => {
      for (const email of ['nobody@example.com', person.email]) {
        const statuses = (await guess(owner, email, '192.0.2.1', 11)).map(({ status }) => status);
        expect(statuses.sort()).toEqual([...times(10, () => 401), 429]);
      }
      await blocked();
    });
    await eventually(async () => expect(await reported()).toHaveLength(1));
  });
});

describe('a password', () => {
  it('is stored as a slow hash, and never returned', async () => {
    const stored = JSON.stringify(await dump(owner.accountID));
    expect(stored).toContain('$argon2id$');
    for (const form of [SECRET, base64(SECRET)]) expect(stored).not.toContain(form);
    expect(credential).not.toHaveProperty('keyStore');
    expect(await owner.get('/credentials?include=keyStore')).toBeProblem(5);
  });

  it('is one for each local user, of 8 to 256 characters', async () => {
    const { id } = await owner.addUser({ authProvider: 'ldap' });
    expect(await owner.post('/credentials', password(person.userID, SECRET))).toBeProblem(39);
    for (const name of [id, 'someone'])
      expect(await owner.post('/credentials', password(name, SECRET))).toBeProblem(7, 'name');
    for (const text of ['1234567', 'x'.repeat(257)])
      expect(await owner.post('/credentials', password(owner.userID, text))).toBeProblem(
        7,
        'keyStore.cleartext',
      );
    expect(await owner.post('/credentials', password(owner.userID, SECRET, 'maybe'))).toBeProblem(
      7,
      'keyStore.change',
    );
  });

  it("that an admin made invalid isn't its user's to revive", async () => {
    await owner.edit('credential', credential.id, {
      valid: 'false',
      validUntilTimestamp: '2001-01-01',
    });
    for (const fields of [{ valid: 'true' }, { validUntilTimestamp: null }]) {
      expect(
        await person.put(`/credentials/${credential.id}`, resource('credential', fields)),
      ).toBeProblem(11);
    }
  });

  it('keeps its user and its type', async () => {
    const path = `/credentials/${credential.id}`;
    expect(await person.put(path, password(owner.userID, SECRET))).toBeProblem(10, 'name');
    expect(await person.put(path, resource('credential', { keyType: 'generic' }))).toBeProblem(
      10,
      'keyType',
    );
  });

  it("is all that its user sees of the credentials, and an admin's to replace", async () => {
    const others = await owner.must('POST', '/credentials', password(owner.userID, SECRET));
    expect(await person.items('/credentials')).toEqual([credential]);
    expect(await person.read(`/credentials/${credential.id}`)).toEqual(credential);
    expect(await person.get(`/credentials/${others.id}`)).toBeProblem(11);
    const admin = await owner.addPerson('admin');
    expect(
      await admin.put(`/credentials/${credential.id}`, password(person.userID, 'from the admin')),
    ).toHaveStatus(204);
  });
});
