// A real OpenID provider, in a process of its own since it is an ES module. It signs with the first
// of KEYS, puts a client-credentials request's `x-claims` header into its token, and logs each path.
// With REDIRECT_URIS it also signs people in, and logs the code and the tokens that it gives them.
const { text } = require('node:stream/consumers');

const { KEYS, PORT, AUDIENCE, REDIRECT_URIS, CLIENT_SECRET } = process.env;

/** Whoever signs in types their own claims, as JSON with the keys `id_token` and `userinfo`. */
const FORM = `<!doctype html><title>Provider</title><link rel="icon" href="data:,"><h1>Provider</h1>
  <form method="post"><label>Claims <input name="claims"></label><button>Allow</button></form>`;

const FOR_PROGRAMS = {
  client_id: 'gateway',
  client_secret: 'test',
  grant_types: ['client_credentials'],
  redirect_uris: [],
  response_types: [],
};
const FOR_PEOPLE = REDIRECT_URIS && {
  client_id: 'rollcall',
  client_secret: CLIENT_SECRET,
  redirect_uris: JSON.parse(REDIRECT_URIS),
};

/** A form without claims refuses the sign-in. */
async function interact(provider, context) {
  const { req, res } = context;
  if (context.method === 'GET') return void (context.body = FORM);
  const accountId = new URLSearchParams(await text(req)).get('claims');
  const result = accountId ? { login: { accountId } } : { error: 'access_denied' };
  context.status = 303;
  context.redirect(await provider.interactionResult(req, res, result));
}

/** Nobody is asked for consent. */
async function grantAll({ oidc: { provider, client, session } }) {
  const known = session.grantIdFor(client.clientId);
  if (known) return provider.Grant.find(known);
  const grant = new provider.Grant({ clientId: client.clientId, accountId: session.accountId });
  grant.addOIDCScope('openid email profile');
  await grant.save();
  return grant;
}

import('oidc-provider').then(({ default: Provider }) => {
  const keys = JSON.parse(KEYS);
  const provider = new Provider(`http://127.0.0.1:${PORT}`, {
    jwks: { keys },
    clients: [FOR_PEOPLE || FOR_PROGRAMS],
    extraTokenClaims: (context) => JSON.parse(context.get('x-claims') || '{}'),
    // The tests move a replica's clock ahead of this one.
    ttl: { ClientCredentials: 86_400 },
    claims: { email: ['email', 'email_verified'], profile: ['preferred_username'] },
    conformIdTokenClaims: false,
    findAccount: (_context, accountId) => ({
      accountId,
      claims: (use) => ({ sub: accountId, ...JSON.parse(accountId)[use] }),
    }),
    loadExistingGrant: grantAll,
    features: {
      devInteractions: { enabled: false },
      clientCredentials: { enabled: true },
      resourceIndicators: {
        enabled: !FOR_PEOPLE,
        defaultResource: () => 'urn:rollcall',
        getResourceServerInfo: () => ({
          scope: '',
          audience: AUDIENCE,
          accessTokenFormat: 'jwt',
          jwt: { sign: { kid: keys[0].kid } },
        }),
      },
    },
  });
  provider.use((context, next) => {
    console.log(context.path);
    return context.path.startsWith('/interaction/') ? interact(provider, context) : next();
  });
  provider.on('grant.success', ({ body, oidc: { params } }) => {
    if (params.code) console.log(JSON.stringify({ ...params, ...body }));
  });
  provider.listen(Number(PORT), '127.0.0.1', () => console.log('listening'));
});
