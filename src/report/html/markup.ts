/** Text that is safe to put into a page as it is. Only `markup` and `trusted` make it. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  return part === false || part === undefined ? '' : String(part).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** A template whose holes are escaped, unless they are Markup already. */
export function markup(pieces: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new Markup(pieces.reduce((source, piece, i) => source + sourceOf(parts[i - 1]) + piece));
}

/** For our own script and style, never for anything that came from a user. */
export function trusted(source: string): Markup {
  return new Markup(source);
}

/** Data for the page's script. Without a `<`, nothing in it can end the element. What is not finite becomes null. */
export function embeddedJson(data: unknown): Markup {
  const shortened = (_key: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value;
  const json = JSON.stringify(data, shortened).replaceAll('<', '\\u003c');
  return markup`<script type="application/json">${trusted(json)}</script>`;
}
