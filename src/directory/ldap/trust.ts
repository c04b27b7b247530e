import { createSecureContext, type SecureContext } from 'node:tls';
import { forEachInSlices } from '../../platform/runtime/slices';
import { countCertificates } from '../certificates/pem';
import { DirectoryFailure } from './directory.failure';

/** Every connection parses them all. The public roots of a browser are about 150. */
const MAX_AUTHORITIES = 1000;

/**
 * Returns a context that trusts the certificates in these PEM files or, without any, Node's public
 * roots. The files are added one by one, since parsing them all at once would hold the process up.
 */
export async function secureContextOf(files: string[]): Promise<SecureContext> {
  if (files.reduce((sum, file) => sum + countCertificates(file), 0) > MAX_AUTHORITIES)
    throw new DirectoryFailure(
      `The trusted files hold over ${MAX_AUTHORITIES} certificates. Delete or distrust those that the directory doesn't need.`,
    );
  const [first, ...others] = files;
  const trust = createSecureContext({ ca: first, allowPartialTrustChain: true });
  // This is what the option `ca` calls for each file.
  const native = trust.context as { addCACert: (pem: string) => void };
  await forEachInSlices(others, (file) => native.addCACert(file));
  return trust;
}
