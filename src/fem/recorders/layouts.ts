// How rows of numbers are written. Output is in bytes, one per character, so that binary rows travel as text does.
import { formatE, formatG } from '../../base/printf.js';
import type { Probe } from './probe.js';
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

function xml(digits: Digits): Layout {
  const describe = ({ labels, xml: { name, attributes } }: Probe): string => {
    const pairs = Object.entries(attributes).map(
      ([key, value]) =>
        ` ${key}="${typeof value === 'string' ? escaped(value) : Number.isSafeInteger(value) ? value : formatG(value, digits.precision)}"`,
    );
    const columns = labels.map((label) => `        <ResponseType>${escaped(label)}</ResponseType>\n`);
    return `    <${name}${pairs.join('')}>\n${columns.join('')}    </${name}>\n\n`;
  };
  return {
    format: 'xml',
    header: (probes) => `${XML_OPENING}${probes.map(describe).join('')}    <Data>\n`,
    row: (values) => `        ${joined(values, ' ', digits)} \n`,
    footer: '    </Data>\n\n</OpenSees>\n',
  };
}

/** The doubles as the machine holds them, and a line end after each row. */
const binary: Layout = {
  format: 'binary',
  header: () => '',
  row: ({ buffer, byteOffset, byteLength }) => `${Buffer.from(buffer, byteOffset, byteLength).toString('latin1')}\n`,
  footer: '',
};

export function layoutOf(format: Layout['format'], digits: Digits): Layout {
  return format === 'binary' ? binary : format === 'xml' ? xml(digits) : delimited(format, digits);
}
