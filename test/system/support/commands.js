// The benchmark shares this with the tests and runs on plain Node, so this file is JavaScript.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const textOf = (page) => readFileSync(join(__dirname, '../../..', page), 'utf8');

/** The blocks of shell commands on a page of the manual, or in its section under `heading`. */
function blocksIn(page, heading = undefined) {
  const text = textOf(page);
  const section = heading
    ? text.split(/^(?=##+ )/m).find((part) => part.split('\n')[0].endsWith(`# ${heading}`))
    : text;
  const blocks = [...section.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block);
  if (blocks.length === 0) throw new Error(`${page} has no commands under ${heading}`);
  return blocks;
}

const commandsIn = (page, heading) => blocksIn(page, heading).join('');

/** The one block of JavaScript on a page of the manual that has this text. */
function scriptIn(page, text) {
  const blocks = [...textOf(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block);
  const found = blocks.filter((block) => block.includes(text));
  if (found.length !== 1) throw new Error(`${page} has ${found.length} scripts with ${text}`);
  return found[0];
}

module.exports = { blocksIn, commandsIn, scriptIn };
