function quantile(values, share) {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

const median = (values) => quantile(values, 0.5);

/** The value, marked if it is on the wrong side of its target. */
function against(value, { least = -Infinity, most = Infinity }) {
  return `${value.toFixed(2)}${value < least || value > most ? ' MISS' : ''}`;
}

function printTable(title, head, rows) {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => String(row[column]).length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [
      `\n## ${title}\n`,
      line(head),
      line(widths.map((width) => '-'.repeat(width))),
      ...rows.map(line),
    ].join('\n'),
  );
}

module.exports = { against, median, printTable, quantile };
