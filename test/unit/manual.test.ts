import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/processes';

const MAX_CELL_LENGTH = 160;
const LINK = /\[([^\]]*)\]\(([^)]+)\)/g;

const pages = [
  ...['.', 'client'].flatMap((folder) => markdownIn(folder, { recursive: false })),
  ...['docs', 'deploy'].flatMap((folder) => markdownIn(folder, { recursive: true })),
];

function markdownIn(folder, options) {
  return readdirSync(join(ROOT, folder), options)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
}

/** A page without its blocks of code, in which `#` and `|` mean other things. */
const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');

const visible = (markdown) => markdown.replace(LINK, '$1').replace(/`|\*\*/g, '');

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    visible(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Where a page's relative links and pictures lead, as paths from the repository's root. */
function linksIn(page) {
  return [...proseOf(page).matchAll(/(?:\]\(|<img src=")([^)"]+)/g)]
    .map(([, target]) => target.split('#'))
    .filter(([path]) => !/^https?:/.test(path))
    .map(([path, anchor]) => ({ page, path: path ? join(dirname(page), path) : page, anchor }));
}

it('every relative link leads to a file, and to a heading if it names one', () => {
  const isBroken = ({ path, anchor }) =>
    !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  expect(pages.flatMap(linksIn).filter(isBroken)).toEqual([]);
});

it("the manual's index leads to every guide and reference page", () => {
  const listed = linksIn('docs/README.md').map(({ path }) => path);
  const unlisted = (page) => /^docs\/(guides|reference)\//.test(page) && !listed.includes(page);
  expect(pages.filter(unlisted)).toEqual([]);
});

it('no table cell is a paragraph', () => {
  const longCellsIn = (page) =>
    (proseOf(page).match(/^\|.*/gm) ?? [])
      .flatMap((row) => row.split(/(?<!\\)\|/))
      .map((cell) => visible(cell).trim())
      .filter((cell) => cell.length > MAX_CELL_LENGTH && !/^-+$/.test(cell))
      .map((cell) => `${page}: ${cell}`);
  expect(pages.flatMap(longCellsIn)).toEqual([]);
});
