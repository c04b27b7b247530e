import type { ListFormat } from './list.format';

type Cell = string | number | null;

/** Without this mark, Excel reads the file in the machine's own encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
/** A spreadsheet takes these for the start of a formula, also after white space and in full width. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Some spreadsheets split at a semicolon or a tab, so those are quoted too. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** Writes RFC 4180. Each item must be an array of cells. A file has no place for a list's `metadata`. */
export function csvFormat(columns: string[]): ListFormat {
  return {
    head: BYTE_ORDER_MARK + lineOf(columns),
    items: (json) => (JSON.parse(`[${json}]`) as Cell[][]).map(lineOf).join(''),
    betweenBatches: [],
    tail: () => '',
  };
}

/** Readers skip an empty line, so a row of one empty cell has quotes. */
function lineOf(cells: Cell[]): string {
  return `${cells.map(textOf).join() || '""'}\r\n`;
}

function textOf(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
