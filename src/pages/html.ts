type Part = Html | string | number | false | null | undefined | Part[];

/** Holds markup. Whatever else is interpolated into an `html` template is escaped, so text stays text. */
export class Html {
  constructor(readonly markup: string) {}
}

/** Put every attribute's value in quotes. A part that is false, null or undefined leaves nothing. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(
    strings.map((text, index) => text.replace(/\n\s+/g, '\n') + markupOf(parts[index])).join(''),
  );
}

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(markupOf).join('');
  if (part === false) return '';
  return String(part ?? '').replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}
