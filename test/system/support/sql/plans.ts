const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/**
 * What these statements did together. Rows that a filter threw away count as read. Entries that an
 * index passed over are not reported as rows, so they show only in the pages.
 */
export function workOf(statements) {
  const plans = statements.map(({ plan }) => plan);
  const nodes = plans.flatMap(nodesOf).filter((node) => node['Actual Loops'] > 0);
  const scans = nodes.filter((node) => node['Relation Name'] && node['Node Type'].endsWith('Scan'));
  const rowsOf = (scan) =>
    (scan['Actual Rows'] + (scan['Rows Removed by Filter'] ?? 0)) * scan['Actual Loops'];
  return {
    rows: Math.round(sum(scans, rowsOf)),
    pages: sum(plans, (plan) => plan['Shared Hit Blocks'] + plan['Shared Read Blocks']),
    indexes: [...new Set(nodes.flatMap((node) => node['Index Name'] ?? []))],
    scannedWhole: scans
      .filter((scan) => scan['Node Type'] === 'Seq Scan')
      .map((scan) => scan['Relation Name']),
  };
}
