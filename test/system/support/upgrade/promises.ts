/** The names that a release's manual has promised to programs. */

/** The cells of each row of the manual's tables that have this heading over their first column. */
function rowsOf(release, heading) {
  return release
    .filesIn('docs')
    .filter((path) => path.endsWith('.md'))
    .flatMap((path) => String(release.file(path)).split('\n\n'))
    .filter((block) => new RegExp(`^\\| ${heading} +\\|`).test(block))
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) => row.split('|').slice(1, -1));
}

const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The manual marks the settings that have a `_FILE` form with †. */
export function settingsOf(release) {
  return rowsOf(release, 'variable').flatMap(([cell]) =>
    codeIn(cell).flatMap((name) => (cell.includes('†') ? [name, `${name}_FILE`] : name)),
  );
}

/** Every command with its flags, as the manual spells it. */
export function commandsOf(release) {
  return rowsOf(release, 'command').map(([cell]) => codeIn(cell)[0]);
}

export function bellAttributesOf(release) {
  return rowsOf(release, 'attribute or property').map(([cell]) => codeIn(cell)[0]);
}

export function bellPartsOf(release) {
  return rowsOf(release, 'what')
    .filter(([what]) => what.trim().startsWith('Parts'))
    .flatMap(([, names]) => codeIn(names));
}

/** Each name that any of these releases has promised, once, in alphabetical order. */
export function promisedBy(releases, namesOf) {
  return [...new Set(releases.flatMap((release) => namesOf(release)))].sort();
}
