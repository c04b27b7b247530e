import { send } from '../../../support/client';

export const PAGE_LOAD = {
  accept: 'text/html',
  'sec-fetch-mode': 'navigate',
  'sec-fetch-dest': 'document',
};

/** Sends one request to the loopback, where a browser finds every host under `.localhost`. */
export function sendTo(method, address, { headers, ...options } = {}) {
  const { protocol, host, hostname, port, origin } = new URL(address);
  return send(method, `${protocol}//127.0.0.1:${port}`, {
    path: address.slice(origin.length) || '/',
    ...(protocol === 'https:' && { servername: hostname }),
    agent: false,
    maxHeaderSize: 64 * 1024,
    headers: { host, ...headers },
    ...options,
  });
}

/** Keeps cookies and follows redirects, for the tests to which a real browser would add nothing. */
export class Jar {
  hosts = {};

  cookieFor(url) {
    return Object.values(this.hosts[new URL(url).hostname] ?? {}).join('; ') || undefined;
  }

  async send(method, url, { headers, ...options } = {}) {
    const { hostname } = new URL(url);
    const answer = await sendTo(method, url, {
      headers: { cookie: this.cookieFor(url), ...headers },
      ...options,
    });
    for (const line of answer.headers['set-cookie'] ?? [])
      (this.hosts[hostname] ??= {})[line.split('=')[0]] = line.split(';')[0];
    return { ...answer, url };
  }

  /** Loads a page. It stops short of an address that matches `until`, and returns only that `url`. */
  async open(url, { headers, until } = {}) {
    for (let hops = 0; hops < 20; hops++) {
      if (until?.test(url)) return { url };
      const answer = await this.send('GET', url, { headers: { ...PAGE_LOAD, ...headers } });
      if (!answer.headers.location) return answer;
      url = targetOf(answer);
    }
    throw new Error(`The redirects go round, through ${url}`);
  }

  async submit(url, fields, options = {}) {
    const answer = await this.send('POST', url, {
      body: new URLSearchParams(fields).toString(),
      headers: {
        ...PAGE_LOAD,
        origin: new URL(url).origin,
        'content-type': 'application/x-www-form-urlencoded',
      },
    });
    return answer.headers.location ? this.open(targetOf(answer), options) : answer;
  }

  /** Opens an address, and gives the password on the page to which that leads. */
  async signIn(url, { email, password }, options = undefined) {
    return this.submit((await this.open(url, options)).url, { email, password }, options);
  }
}

function targetOf({ url, headers: { location } }) {
  return location.startsWith('/') ? new URL(url).origin + location : location;
}
