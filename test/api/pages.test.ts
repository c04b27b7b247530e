import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { sharedUrls } from '../support/replica';

function download(path, headers = {}, url = sharedUrls()[0]) {
  return new Promise((resolve, reject) => {
    get(url + path, { headers }, async (response) =>
      resolve({ status: response.statusCode, ...response.headers, bytes: await buffer(response) }),
    ).on('error', reject);
  });
}

it('/inbox.js is at most 24 KB gzipped, and loads nothing else', async () => {
  const { bytes } = await download('/inbox.js');
  expect(bytes.toString()).toContain('rollcall-inbox');
  expect(bytes.toString()).not.toMatch(/\bimport\s*[("{*]/);
  expect(gzipSync(bytes).length).toBeLessThanOrEqual(24_000);
});

it('any page may load it without a token, compressed as it likes', async () => {
  const plain = await download('/inbox.js', { origin: 'https://anywhere.example' });
  expect(plain).toMatchObject({
    status: 200,
    'content-type': 'text/javascript; charset=utf-8',
    'access-control-allow-origin': '*',
    vary: 'Accept-Encoding',
  });
  for (const [accepted, encoding, unpack] of [
    ['gzip, br', 'br', brotliDecompressSync],
    ['gzip, br;q=0', 'gzip', gunzipSync],
  ]) {
    const packed = await download('/inbox.js', { 'accept-encoding': accepted });
    expect(packed['content-encoding']).toBe(encoding);
    expect(unpack(packed.bytes).equals(plain.bytes)).toBe(true);
  }
});

it('it is cached, and confirmed by any replica', async () => {
  const { etag, 'cache-control': caching } = await download('/inbox.js');
  expect(caching).toMatch(/^public, max-age=3600/);
  const again = await download('/inbox.js', { 'if-none-match': etag }, sharedUrls()[1]);
  expect([again.status, again.bytes.length]).toEqual([304, 0]);
});

it('/demo/ leads to /demo, under any prefix', async () => {
  expect(await download('/demo/')).toMatchObject({ status: 302, location: '../demo' });
});

it('/forms.js, which the pages for signing in load, is small and loads nothing else', async () => {
  const { status, bytes, 'content-type': type } = await download('/forms.js');
  expect([status, type]).toEqual([200, 'text/javascript; charset=utf-8']);
  expect(bytes.toString()).not.toMatch(/\bimport\s*[("{*]/);
  expect(bytes.length).toBeLessThanOrEqual(4000);
});
