import type { Analysis } from '../../report/json/format.js';
import type { AnalysisRecord } from '../../report/record.js';
import { TclDict, TclList } from '../../tcl/collections.js';
import { Double } from '../../tcl/numbers.js';
import { Text, toText } from '../../tcl/value.js';
import { AnalysisLog } from '../reliability/analyses/analysis.js';
import type { Session } from '../session.js';

/** A copy made of what JSON holds. A script's word becomes its text, and an object of the model its tag. */
function plain(value: unknown): unknown {
  if (typeof value === 'function') return undefined;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Double) return value.value;
  if (value instanceof Text || value instanceof TclList || value instanceof TclDict) return toText(value);
  if (value instanceof Map) return plain(Object.fromEntries(value));
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, plain);
  if (Object.getPrototypeOf(value) !== Object.prototype && 'tag' in value) return value.tag;
  const members = Object.entries(value).map(([key, member]) => [key, plain(member)] as const);
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}

function stored({ result: { results, warnings, ...overall }, ...context }: AnalysisRecord): Analysis {
  return plain({ ...context, results, overall, warnings }) as Analysis;
}

/** The analyses that a session has run, from a position in its log on, in their public form. */
export function storedAnalyses(session: Session, from = 0): Analysis[] {
  return session.part(AnalysisLog).records.slice(from).map(stored);
}
