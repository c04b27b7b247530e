/** These read what a gateway says about its client's request. None of it can let anybody in. */
import type { FastifyRequest } from 'fastify';
import { FLOW_PATHS } from '../../sites/flow-paths';

/** A longer path leads back to the site's front page. The gateways' buffers are sized for this. */
const MAX_PATH_LENGTH = 16_000;

/** Returns the path and query that the client asked for. */
export function forwardedUri({ headers }: FastifyRequest): string {
  return String(headers['x-forwarded-uri'] ?? '/');
}

export function forwardedMethod({ headers, method }: FastifyRequest): string {
  return String(headers['x-forwarded-method'] ?? method).toUpperCase();
}

/** nginx asks `forward` only after `check` has refused, and would hand a 200 to the client as the site's answer. */
export function wasRefused({ headers }: FastifyRequest): boolean {
  return headers['x-rollcall-refused'] === 'true';
}

/**
 * Returns a text that can only be a path and query when it follows an origin. Escapes stay as they are.
 *
 * @param uri It has a character for each byte, as a header does.
 */
export function returnPathOf(uri: string): string {
  const path = uri.replace(
    /[^!-~]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
  const isUsable =
    path.startsWith('/') && !path.startsWith(FLOW_PATHS) && path.length <= MAX_PATH_LENGTH;
  return isUsable ? path : '/';
}

/** Names the account's page that takes a flow on, and at last leads back to the site's `path`. */
export function enterPageOf(siteName: string, flow: string, path: string): string {
  return `sites/${siteName}/enter?flow=${flow}&path=${Buffer.from(path).toString('base64url')}`;
}
