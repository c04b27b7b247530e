import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { ROOT } from '../support/processes';

const SRC = join(ROOT, 'src');
const folderOf = (path) => (dirname(path) === '.' ? 'cli' : path.split(sep)[0]);

/** For each folder of src, the others that it imports from. The two files at the top count as `cli`. */
function imports() {
  const graph = {};
  for (const file of readdirSync(SRC, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const targets = [...readFileSync(join(SRC, file), 'utf8').matchAll(/from '(\.[^']*)'/g)].map(
      ([, path]) => folderOf(relative(SRC, join(SRC, dirname(file), path))),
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
