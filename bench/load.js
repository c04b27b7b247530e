// A load generator on bare sockets: a heavier one would share the cores and flatter slow servers.
const { connect } = require('node:net');

function encode({ method = 'GET', path, token, cookie, body, from }) {
  const json = body ? JSON.stringify(body) : '';
  const headers = [
    `${method} ${path} HTTP/1.1`,
    'Host: 127.0.0.1',
    cookie ? `Cookie: ${cookie}` : `Authorization: Bearer ${token}`,
  ];
  if (from) headers.push(`X-Forwarded-For: ${from}`);
  if (body)
    headers.push('Content-Type: application/json', `Content-Length: ${Buffer.byteLength(json)}`);
  return `${headers.join('\r\n')}\r\n\r\n${json}`;
}

/** Sends `next()` after each answer until `deadline`. A status that isn't `expected` fails the run. */
function drive(port, next, deadline, record, { expected = /^2/, pauseMs }) {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').setNoDelay().setTimeout(120_000);
    let sentAt, missing, size;
    const send = () => {
      const request = performance.now() < deadline && next();
      if (!request) return resolve(socket.destroy());
      [sentAt, missing] = [performance.now(), undefined];
      socket.write(Buffer.isBuffer(request) ? request : encode(request));
    };
    socket.on('connect', send).on('error', reject);
    socket.on('timeout', () => socket.destroy(new Error('No answer in 120 s')));
    socket.on('data', (chunk) => {
      if (missing === undefined) {
        const headEnd = chunk.indexOf('\r\n\r\n') + 4;
        const head = chunk.toString('latin1', 0, headEnd);
        if (!expected.test(head.slice(9, 12))) return socket.destroy(new Error(chunk.toString()));
        size = Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
        missing = headEnd + size;
      }
      missing -= chunk.length;
      if (missing > 0) return;
      record(performance.now() - sentAt, size);
      if (pauseMs) setTimeout(send, pauseMs);
      else send();
    });
  });
}

/** @param next Gets the connection's number, and returns its next request; nothing ends its turn. */
async function load(port, next, { connections, seconds, ...options }) {
  const latencies = [];
  let bytes;
  const record = (ms, size) => {
    latencies.push(ms);
    bytes = size;
  };
  const start = performance.now();
  await Promise.all(
    Array.from({ length: connections }, (_, index) =>
      drive(port, () => next(index), start + seconds * 1000, record, options),
    ),
  );
  return { rate: (latencies.length * 1000) / (performance.now() - start), latencies, bytes };
}

module.exports = { encode, load };
