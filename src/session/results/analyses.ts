import type { Analysis } from '../../report/json/format.js';
import type { AnalysisRecord } from '../../report/record.js';
import { TclDict, TclList } from '../../tcl/collections.js';
import { toDict, toList, type Value } from '../../tcl/index.js';
import { Double } from '../../tcl/numbers.js';
import { Text, toText } from '../../tcl/value.js';
import { AnalysisLog } from './analysis-log.js';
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

/** What a command returned, with its lists and dicts as JSON's. */
function structured(value: Value): unknown {
  if (value instanceof TclList) return toList(value).map(structured);
  if (!(value instanceof TclDict)) return plain(value);
  return Object.fromEntries([...toDict(value)].map(([key, item]) => [key, structured(item)]));
}

/** An entry gains the keys that only the script's dict has. Where both have a key, the entry's form is the public one. */
function stored(record: AnalysisRecord, returned: readonly Value[] = []): Analysis {
  const {
    result: { results, warnings, ...overall },
    ...context
  } = record;
  const entries = results.map((entry, i) => {
    const own = plain(entry) as Record<string, unknown>;
    for (const [key, item] of toDict(returned[i] ?? '')) own[key] ??= structured(item);
    return own;
  });
  return {
    ...(plain(context) as object),
    results: entries,
    overall: plain(overall),
    warnings: [...warnings],
  } as unknown as Analysis;
}

/** The analyses that a session has run, from a position in its log on, in their public form. */
export function storedAnalyses(session: Session, from = 0): Analysis[] {
  const { records, returned } = session.part(AnalysisLog);
  return records.slice(from).map((record) => stored(record, returned.get(record)));
}
