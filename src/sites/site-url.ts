import { isLoopbackHost } from '../pages/public-address.service';
import { type Rule, rule } from '../platform/http/validation/rules';

const HOSTNAME = /^([\w-]{1,63}(\.[\w-]{1,63})*\.?|\[[0-9a-f:]+\])$/;

/** The DTO gets the origin as a browser spells it. */
export const SITE_URL_RULE: Rule = {
  ...rule.refined(rule.text(1, 255), originFault),
  clean: (value) =>
    typeof value === 'string' && !originFault(value) ? new URL(value).origin : value,
};

/** Returns the host for which a browser keeps this URL's cookies. */
export function cookieHostOf(url: string): string {
  return new URL(url).hostname.replace(/\.$/, '');
}

function originFault(text: string): string | undefined {
  const url = /^https?:\/\/[^\s\p{Cc}]+$/iu.test(text.trim()) ? URL.parse(text) : null;
  if (!url || !HOSTNAME.test(url.hostname))
    return 'must be an origin, such as https://wiki.example.com';
  if (url.href !== `${url.origin}/`)
    return `must be the origin alone, ${url.origin}, with no path, query or user`;
  if (url.protocol === 'http:' && !isLoopbackHost(cookieHostOf(text)))
    return 'must begin with https://, unless its host is localhost, ends in .localhost or is a loopback address';
  return undefined;
}
