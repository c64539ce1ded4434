// How rows of numbers are written. Output is in bytes, one per character, so that binary rows travel as text does.
import { formatE, formatG } from '../../base/printf.js';
import type { Probe, XmlTag } from './probe.js';
import type { RecorderDescription } from './recorder.js';

export interface Layout {
  readonly format: RecorderDescription['format'];
  header(probes: readonly Probe[]): string;
  row(values: Float64Array): string;
  readonly footer: string;
}

export interface Digits {
  readonly precision: number;
  readonly scientific: boolean;
}

function joined(values: Float64Array, separator: string, { precision, scientific }: Digits): string {
  const format = scientific ? formatE : formatG;
  let text = '';
  for (let i = 0; i < values.length; i++) text += (i > 0 ? separator : '') + format(values[i], precision);
  return text;
}

function delimited(format: 'text' | 'csv', digits: Digits): Layout {
  const separator = format === 'csv' ? ',' : ' ';
  return { format, header: () => '', row: (values) => `${joined(values, separator, digits)}\n`, footer: '' };
}

function escaped(text: string): string {
  return text.replace(/[<>&"]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

const XML_OPENING = `<?xml version="1.0" encoding="UTF-8"?>
 <OpenSees
  xmlns:xsi = "http://www.w3.org/2001/XMLSchema-instance"
  xsi:noNamespaceSchemaLocation = "http://OpenSees.berkeley.edu/xml-schema/xmlns/OpenSees.xsd">
`;

function xml(digits: Digits, grouped: boolean): Layout {
  const line = (depth: number, text: string): string => `${'    '.repeat(depth)}${text}\n`;
  const shown = (value: number | string): string =>
    typeof value === 'string'
      ? escaped(value)
      : Number.isSafeInteger(value)
        ? String(value)
        : formatG(value, digits.precision);
  const nested = (tags: readonly XmlTag[], labels: readonly string[], depth: number): string => {
    if (tags.length === 0) return labels.map((label) => column(label, depth)).join('');
    const [{ name, attributes = {} }, ...inner] = tags;
    const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${shown(value)}"`);
    return line(depth, `<${name}${pairs.join('')}>`) + nested(inner, labels, depth + 1) + line(depth, `</${name}>`);
  };
  const column = (label: string, depth: number): string => {
    const type = `<ResponseType>${escaped(label)}</ResponseType>`;
    return label === 'time'
      ? line(depth, '<TimeOutput>') + line(depth + 1, type) + line(depth, '</TimeOutput>')
      : line(depth, type);
  };
  const top = grouped ? 2 : 1;
  const [opening, closing] = grouped ? [line(1, '<OpenSeesOutput>'), line(2, '</OpenSeesOutput>')] : ['', ''];
  return {
    format: 'xml',
    header: (probes) =>
      XML_OPENING +
      opening +
      probes.map((probe) => nested(probe.xml, probe.labels, top)).join('') +
      line(top, '<Data>'),
    row: (values) => line(top + 1, `${joined(values, ' ', digits)} `),
    footer: `${line(top + 1, '</Data>')}${closing}</OpenSees>\n`,
  };
}

/** The doubles as the machine holds them, and a line end after each row. */
const binary: Layout = {
  format: 'binary',
  header: () => '',
  row: ({ buffer, byteOffset, byteLength }) => `${Buffer.from(buffer, byteOffset, byteLength).toString('latin1')}\n`,
  footer: '',
};

/** The three rows of an envelope, from its numbers in one array. */
export function summaryText(layout: Layout, values: Float64Array): string {
  const width = values.length / 3;
  return width > 0 ? [0, 1, 2].map((i) => layout.row(values.subarray(i * width, (i + 1) * width))).join('') : '';
}

/** A layout as plain data. */
export type LayoutChoice = Parameters<typeof layoutOf>;

/** `grouped` XML has one more element around everything, as OpenSees gives its drifts. */
export function layoutOf(format: Layout['format'], digits: Digits, grouped: boolean): Layout {
  return format === 'binary' ? binary : format === 'xml' ? xml(digits, grouped) : delimited(format, digits);
}
