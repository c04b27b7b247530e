import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { ROOT } from '../support/processes';

const SRC = join(ROOT, 'src');
const sources = readdirSync(SRC, { recursive: true }).filter((name) => name.endsWith('.ts'));
const read = (file) => readFileSync(join(SRC, file), 'utf8');

/** The folders under `platform` count one by one. */
function folderOf(path) {
  const [first, second] = path.split(sep);
  if (dirname(path) === '.') return 'cli';
  return first === 'platform' ? second : first;
}

/** For each folder of src, the others that it imports from. The two files at the top count as `cli`. */
function imports() {
  const graph = {};
  for (const file of sources) {
    const targets = [...read(file).matchAll(/from '(\.[^']*)'/g)].map(([, path]) =>
      folderOf(relative(SRC, join(SRC, dirname(file), path))),
    );
    graph[folderOf(file)] = [...new Set([...(graph[folderOf(file)] ?? []), ...targets])].filter(
      (to) => to !== folderOf(file) && to !== '..',
    );
  }
  return graph;
}

it("the manual's diagram has an arrow for every import that no other arrows imply, and no more", () => {
  const graph = imports();
  const reaches = (from, to) => graph[from].some((next) => next === to || reaches(next, to));
  const direct = Object.entries(graph).flatMap(([from, targets]) =>
    targets.filter((to) => !targets.some((via) => reaches(via, to))).map((to) => `${from} ${to}`),
  );

  const arrows = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(
    /^ +([\w-]+) --> (.+)$/gm,
  );
  const drawn = [...arrows].flatMap(([, from, targets]) =>
    targets.split(' & ').map((to) => `${from} ${to}`),
  );
  expect(drawn.sort()).toEqual(direct.sort());
});

it('the manual gives every folder a line', () => {
  const rows = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(
    /^\| `(?:platform\/)?([\w-]+)\/`/gm,
  );
  expect([...rows].map(([, folder]) => folder).sort()).toEqual(Object.keys(imports()).sort());
});

it('one exported name means one thing', () => {
  const names = sources.flatMap((file) =>
    [
      ...read(file).matchAll(/^export (?:\w+ )?(?:function\*?|const|class|interface|type) (\w+)/gm),
    ].map(([, name]) => name),
  );
  expect(names.length).toBeGreaterThan(sources.length);
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

it("a provider, controller or module is found by its file's name", () => {
  const classes = sources.flatMap((file) =>
    [...read(file).matchAll(/^@(?:Injectable|Controller|Module)\(.*?^export class (\w+)/gms)].map(
      ([, name]) => [
        basename(file, '.ts').replace(/(?:^|[-.])(\w)/g, (_, letter) => letter.toUpperCase()),
        name,
      ],
    ),
  );
  expect(classes.length).toBeGreaterThan(50);
  expect(classes.filter(([byFile, name]) => byFile !== name)).toEqual([]);
});

it('only those who write memberships name their table, and all others use the one definition', () => {
  const naming = sources.filter((file) => /\b(FROM|JOIN) memberships\b/.test(read(file)));
  expect(naming.filter((file) => folderOf(file) !== 'memberships').sort()).toEqual([
    'auth/access.sql.ts',
    'directory/sync/memberships.step.ts',
    'groups/groups.service.ts',
  ]);
});

it("each migration's name has a later time than the one listed before it", () => {
  const listed = readFileSync(join(ROOT, 'migrations/index.ts'), 'utf8').match(
    /(?<=^ +)\w+\d{13}/gm,
  );
  const timeOf = (name) => Number(name.slice(-13));
  // Otherwise a new database would run them in another order than one that is upgraded.
  const tooEarly = listed.slice(1).filter((name, index) => timeOf(name) <= timeOf(listed[index]));
  expect({ tooEarly }).toEqual({ tooEarly: [] });
});
