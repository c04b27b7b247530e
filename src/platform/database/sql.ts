/**
 * Holds a piece of SQL with its values. Whatever is interpolated into a `sql` template becomes a
 * bound parameter, unless it is itself an `Sql`, so users' text can't become SQL by accident.
 */
export class Sql {
  constructor(
    private readonly strings: readonly string[],
    private readonly parts: readonly unknown[],
  ) {}

  /** Returns the statement's text, and appends its values to `values` in placeholder order. */
  render(values: unknown[], placeholders = new Map<Sql, string>()): string {
    let text = this.strings[0] ?? '';
    this.parts.forEach((part, index) => {
      text += part instanceof Sql ? part.render(values, placeholders) : `$${values.push(part)}`;
      text += this.strings[index + 1] ?? '';
    });
    return text;
  }
}

/** A value with a type keeps one placeholder, however often a statement uses it. */
class TypedValue extends Sql {
  constructor(value: unknown, type: string) {
    super(['', `::${type}`], [value]);
  }

  override render(values: unknown[], placeholders = new Map<Sql, string>()): string {
    const text = placeholders.get(this) ?? super.render(values);
    placeholders.set(this, text);
    return text;
  }
}

export function sql(strings: TemplateStringsArray, ...parts: unknown[]): Sql {
  return new Sql(strings, parts);
}

/** Wraps SQL text that the source code spells out. Never pass it anything from a request. */
export function raw(text: string | number): Sql {
  return new Sql([String(text)], []);
}

export const EMPTY_SQL = raw('');

export function commaList(parts: Sql[]): Sql {
  return new Sql(['', ...parts.slice(1).map(() => ', '), ''], parts);
}

export function and(...conditions: (Sql | undefined)[]): Sql {
  const present = conditions.filter((condition) => condition !== undefined);
  if (present.length === 0) return raw('TRUE');
  return new Sql(['(', ...present.slice(1).map(() => ') AND ('), ')'], present);
}

export function or(...conditions: Sql[]): Sql {
  if (conditions.length === 0) return raw('FALSE');
  return new Sql(['((', ...conditions.slice(1).map(() => ') OR ('), '))'], conditions);
}

/** These bind a value with a type, which PostgreSQL often can't infer for a prepared statement. */
export const param = {
  uuid: (value: string | undefined): Sql => new TypedValue(value ?? null, 'uuid'),
  uuids: (values: readonly string[]): Sql => new TypedValue(values, 'uuid[]'),
  smallint: (value: number): Sql => new TypedValue(value, 'smallint'),
  bigint: (value: number): Sql => new TypedValue(value, 'bigint'),
};

/**
 * Turns rows into a FROM item with a column for each key of `types`, and an `ordinal` that counts
 * from 1. Subqueries hide the number of rows from PostgreSQL, which would otherwise plan a prepared
 * statement anew every time.
 */
export function relation<Row extends object>(
  rows: readonly Row[],
  types: { [K in keyof Row]?: string },
  alias: string,
): Sql {
  const columns = Object.entries(types) as [keyof Row & string, string][];
  const arrays = columns.map(
    ([name, type]) => sql`(SELECT ${rows.map((row) => row[name])}::${raw(type)}[])`,
  );
  const names = columns.map(([name]) => columnName(name)).join();
  return sql`unnest(${commaList(arrays)}) WITH ORDINALITY AS ${raw(`${alias} (${names}, ordinal)`)}`;
}

/**
 * Turns rows into a FROM item with the columns of `table`. Their keys are entity properties: one
 * that is no column is ignored, and a column without a key is null. The values travel as JSON, so a
 * `bytea` must be given in its text form.
 */
export function rowsOf(table: string, rows: readonly object[]): Sql {
  const json = JSON.stringify(rows.map(toColumns));
  return sql`json_populate_recordset(NULL::${raw(table)}, ${json}::json)`;
}

const columnNames = new Map<string, string>();

export function columnName(property: string): string {
  let name = columnNames.get(property);
  if (!name)
    columnNames.set(property, (name = property.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase()));
  return name;
}

function toColumns(row: object): Record<string, unknown> {
  const columns: Record<string, unknown> = {};
  for (const [property, value] of Object.entries(row) as [string, unknown][]) {
    if (value === null || value === undefined) continue;
    columns[columnName(property)] = value;
  }
  return columns;
}
