import type { FastifyRequest } from 'fastify';

/**
 * Says whether a person will see the answer in their tab, unlike that to a `fetch`, an image or a
 * frame. Only a browser without `Sec-Fetch-*` is judged by what it accepts.
 */
export function isForTab({ headers }: FastifyRequest): boolean {
  const { 'sec-fetch-mode': mode, 'sec-fetch-dest': destination, accept = '' } = headers;
  // A service worker that passes a navigation on keeps its mode, and leaves the destination empty.
  if (mode) return mode === 'navigate' && ['document', 'empty'].includes(destination ?? 'document');
  return destination ? destination === 'document' : accept.includes('text/html');
}
