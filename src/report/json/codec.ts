// JSON has no numbers that are not finite, and a string in their place could not be told from a name.
import { demand, InputError } from '../../base/errors.js';
import type { Results } from './format.js';

const NUMBER = '$number';

/** A list of numbers stays on one line, which keeps long histories readable. */
function layOut(value: unknown, indent: string): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return `{"${NUMBER}": "${value}"}`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => layOut(item, inner));
    const flat = value.every((item) => typeof item !== 'object');
    return flat ? `[${items.join(', ')}]` : `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
  }
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${inner}${JSON.stringify(key)}: ${layOut(member, inner)}`);
  return members.length === 0 ? '{}' : `{\n${members.join(',\n')}\n${indent}}`;
}

/** The text in pieces, since that of many analyses can be longer than a string may be. */
export function* encodeResults({ analyses, ...rest }: Results): Generator<string> {
  yield `${layOut(rest, '').slice(0, -2)},\n  "analyses": [`;
  for (const [i, analysis] of analyses.entries()) yield `${i > 0 ? ',' : ''}\n    ${layOut(analysis, '    ')}`;
  yield `${analyses.length > 0 ? '\n  ' : ''}]\n}\n`;
}

function revive(_key: string, value: unknown): unknown {
  const spelling = (value as Record<string, unknown> | null)?.[NUMBER];
  return typeof spelling === 'string' ? Number(spelling) : value;
}

/** Reads what any release has written. The migrations of later versions of the format belong here. */
export function decodeResults(text: string): Results {
  let document: { format?: unknown; version?: unknown } | null;
  try {
    document = JSON.parse(text, revive) as typeof document;
  } catch (error) {
    throw new InputError(`the results are not JSON: ${(error as Error).message}`);
  }
  demand(document?.format === 'tsees-results', 'this is not a file that tsees --json wrote');
  demand(document.version === 1, `the results have version ${String(document.version)}; this release reads version 1`);
  return document as Results;
}
