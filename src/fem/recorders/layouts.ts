// How rows of numbers are written. Output is in bytes, one per character, so that binary rows travel as text does.
import { type Digits, printRow, roomPerNumber } from '../../base/print-row.js';
import { formatG } from '../../base/printf.js';
import type { Probe, XmlTag } from './probe.js';
import type { RecorderDescription } from './recorder.js';

export interface RowLayout {
  readonly format: RecorderDescription['format'];
  header(probes: readonly Probe[]): string;
  /** The most bytes that a row of so many values takes. */
  room(count: number): number;
  /** Writes a row of at least one value from `at` on, and returns where it ends. */
  row(values: Float64Array, bytes: Buffer, at: number): number;
  readonly footer: string;
}

const [LINE_END, SPACE, COMMA] = [10, 32, 44];

function delimited(format: 'text' | 'csv', digits: Digits): RowLayout {
  return {
    format,
    header: () => '',
    room: (count) => count * roomPerNumber(digits),
    row(values, bytes, at) {
      const end = printRow(values, digits, format === 'csv' ? COMMA : SPACE, bytes, at);
      bytes[end - 1] = LINE_END;
      return end;
    },
    footer: '',
  };
}

function escaped(text: string): string {
  return text.replace(/[<>&"]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

const XML_OPENING = `<?xml version="1.0" encoding="UTF-8"?>
 <OpenSees
  xmlns:xsi = "http://www.w3.org/2001/XMLSchema-instance"
  xsi:noNamespaceSchemaLocation = "http://OpenSees.berkeley.edu/xml-schema/xmlns/OpenSees.xsd">
`;

function xml(digits: Digits, grouped: boolean): RowLayout {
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
  const indent = 4 * (top + 1);
  const [opening, closing] = grouped ? [line(1, '<OpenSeesOutput>'), line(2, '</OpenSeesOutput>')] : ['', ''];
  return {
    format: 'xml',
    header: (probes) =>
      XML_OPENING +
      opening +
      probes.map((probe) => nested(probe.xml, probe.labels, top)).join('') +
      line(top, '<Data>'),
    room: (count) => indent + count * roomPerNumber(digits) + 1,
    row(values, bytes, at) {
      const end = printRow(values, digits, SPACE, bytes.fill(SPACE, at, at + indent), at + indent);
      bytes[end] = LINE_END;
      return end + 1;
    },
    footer: `${line(top + 1, '</Data>')}${closing}</OpenSees>\n`,
  };
}

/** The doubles as the machine holds them, and a line end after each row. */
const binary: RowLayout = {
  format: 'binary',
  header: () => '',
  room: (count) => 8 * count + 1,
  row({ buffer, byteOffset, byteLength }, bytes, at) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    bytes[at + byteLength] = LINE_END;
    return at + byteLength + 1;
  },
  footer: '',
};

/** The three rows of an envelope, from its numbers in one array. */
export function summaryText(layout: RowLayout, values: Float64Array): string {
  const width = values.length / 3;
  const bytes = Buffer.allocUnsafe(3 * layout.room(width));
  let end = 0;
  for (let at = 0; at < values.length; at += width) end = layout.row(values.subarray(at, at + width), bytes, end);
  return bytes.toString('latin1', 0, end);
}

/** A layout as plain data. */
export type LayoutChoice = Parameters<typeof layoutOf>;

/** `grouped` XML has one more element around everything, as OpenSees gives its drifts. */
export function layoutOf(format: RowLayout['format'], digits: Digits, grouped: boolean): RowLayout {
  return format === 'binary' ? binary : format === 'xml' ? xml(digits, grouped) : delimited(format, digits);
}
