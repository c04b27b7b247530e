import setUp from '../../support/global-setup';
import { find, PACKAGES, PATH } from './programs';

export default async function setUpSystem() {
  const missing = Object.keys(PACKAGES).filter((program) => !find(program));
  if (missing.length > 0) {
    const packages = missing.map((program) => PACKAGES[program]).join(' ');
    throw new Error(
      `The system tests need ${missing.join(', ')}. On Debian 12: apt-get install ${packages}`,
    );
  }
  if (process.getuid() !== 0)
    throw new Error('The system tests need root, for a network namespace and to switch users.');
  process.env.PATH = PATH;
  await setUp();
}
