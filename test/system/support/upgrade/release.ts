/** The releases of Rollcall, as the git history has them. */
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { until } from '../../../support/loopback';
import { outputOf, ROOT } from '../../../support/processes';

const INSTALL = 'ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund';
/** Of the packages for development, only these shape what a build puts out. */
const BUILD_TOOLS = /^node_modules\/(typescript|esbuild|lit-html|@nestjs\/cli)$/;

class Release {
  constructor(version, commit) {
    Object.assign(this, { version, commit });
  }

  toString() {
    return this.version;
  }

  isAtLeast(version) {
    return this.version.localeCompare(version, 'en', { numeric: true }) >= 0;
  }

  /** The bytes of a file as it was released. */
  file(path) {
    return this.git('show', `${this.commit}:${path}`);
  }

  /** The paths of the files that were released in a folder. */
  filesIn(folder) {
    return String(this.git('ls-tree', '-r', '--name-only', this.commit, folder))
      .trim()
      .split('\n');
  }

  /** The released OpenAPI document. */
  document() {
    return JSON.parse(this.file('openapi.json'));
  }

  /**
   * The folder in which the release stands built, with the dependencies that it names. The first test file of
   * a run to ask for it makes it, and the others, which may be in other processes, wait for that one.
   */
  async built() {
    const folder = join(process.env.TEST_FOLDER, `release-${this.version}`);
    const [done, failed] = [`${folder}.done`, `${folder}.failed`];
    if (claim(folder)) {
      await this.buildIn(folder).then(
        () => writeFileSync(done, ''),
        (error) => writeFileSync(failed, error.message),
      );
    }
    await until(() => existsSync(done) || existsSync(failed), 450);
    if (existsSync(failed))
      throw new Error(`Release ${this} could not be built: ${readFileSync(failed)}`);
    return folder;
  }

  async buildIn(cwd) {
    // The embedded database runs as another user, from this folder.
    chmodSync(cwd, 0o755);
    await outputOf('tar', ['-x'], { cwd, input: this.git('archive', this.commit) });
    if (this.hasTodaysPackages())
      symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    else await outputOf('npm', INSTALL.split(' '), { cwd });
    // Its types were checked when it was released, and that is half of the compiler's work.
    const config = JSON.parse(this.file('tsconfig.json'));
    config.compilerOptions.noCheck = true;
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(config));
    await outputOf('npm', ['run', 'build'], { cwd });
  }

  /** Whether all that it runs on, and is built with, is installed here in the same version. */
  hasTodaysPackages() {
    const today = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'))).packages;
    return Object.entries(JSON.parse(this.file('package-lock.json')).packages)
      .filter(([path, { dev }]) => path && (!dev || BUILD_TOOLS.test(path)))
      .every(([path, { version }]) => today[path]?.version === version);
  }

  git(...args) {
    const { status, stdout, stderr, error } = spawnSync('git', args, {
      cwd: ROOT,
      maxBuffer: Infinity,
    });
    if (status === 0) return stdout;
    throw new Error(
      `The upgrade tests need release ${this}, commit ${this.commit}, in the git history. ` +
        `In a shallow clone, run "git fetch --unshallow".\n${error ?? stderr}`,
    );
  }
}

/** Makes the folder, and returns whether this call was the one that made it. */
function claim(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** They stand oldest first. */
export const RELEASES = [
  new Release('0.1.0', '3be13eefe720eb4f33457d63838683b0db61ecb3'),
  new Release('0.2.0', '918ef8d1743be2e0fcdbfc30da8ca144a883992a'),
];

export function releasesSince(version) {
  return RELEASES.filter((release) => release.isAtLeast(version));
}
