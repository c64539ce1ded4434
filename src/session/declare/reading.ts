// Reads a command's words. One that no form explains is read as meant, dropped if it cannot matter, or refused.
import { InputError } from '../../base/errors.js';
import { toText, type Value } from '../../tcl/index.js';
import { TYPESET_NOTICE } from '../../tcl/typeset.js';
import type { Context, Form } from './form.js';
import { appliesTo, bestMatch, type Match, type MatchContext, StrayWord } from './matching.js';
import { respelt, withoutTypesetting } from './respelling.js';
import { refusal, startsCommand } from './surplus.js';
import { abridged, type UsageError } from './words.js';

type Reader = Pick<Context, 'session' | 'command' | 'type'> & MatchContext;

interface Reading<R> extends Match<R> {
  readonly notices?: readonly string[];
  readonly dropped?: string;
}

/** In `pattern Plain 1 1 # gravity { load … }`, the last word is the body, as in OpenSees. */
function withBodyAfterComment<R>(
  found: Match<R>,
  forms: readonly Form<R>[],
  values: readonly Value[],
  start: number,
  reader: Reader,
): Match<R> | undefined {
  const last = values.length - 1;
  const text = last > found.end ? toText(values[last]) : '';
  const [name, argument] = text.trim().split(/\s+/, 2);
  if (!text.includes('\n') && !(argument !== undefined && startsCommand(reader, name, true))) return undefined;
  const again = bestMatch(forms, [...values.slice(0, found.end), values[last]], start, reader);
  if (!(again instanceof InputError) && again.surplus.length === 0) return again;
  if (text.includes('\n')) throw new StrayWord(`"${abridged(text.trim())}" is one word too many`, last);
  return undefined;
}

/** The form that the words fit and their fields, with what had to be done to them. */
export function matchForms<R>(
  forms: readonly Form<R>[],
  given: readonly Value[],
  start: number,
  reader: Reader,
): Reading<R> {
  let values = withoutTypesetting(given);
  let found = bestMatch(forms, values, start, reader);
  if (values === given && !(found instanceof InputError) && found.surplus.length === 0 && found.end === values.length)
    return found;
  const notices = values === given ? [] : [TYPESET_NOTICE];
  const flags = new Set(forms.flatMap((form) => (appliesTo(reader.model, form) ? [...form.flags.keys()] : [])));
  while (found instanceof InputError || found.surplus.length > 0) {
    const trouble = found instanceof InputError ? (found as Partial<UsageError>).progress : found.surplus[0].at;
    const mended = respelt(values, start, trouble ?? -1, flags);
    if (!mended) break;
    ({ values } = mended);
    notices.push(mended.notice);
    found = bestMatch(forms, values, start, reader);
  }
  if (found instanceof InputError) throw found;
  const fault = refusal(found, values, reader);
  if (fault) throw fault;
  const withBody = withBodyAfterComment(found, forms, values, start, reader);
  const words = [...found.surplus.map(({ at }) => values[at]), ...values.slice(found.end, withBody && -1)];
  return { ...(withBody ?? found), notices, dropped: words.map(toText).join(' ').trim() };
}

/** Reads the words from `start` by the form that fits them. */
export function readForms<R>(
  forms: readonly Form<R>[],
  values: readonly Value[],
  start: number,
  context: Context,
): Pick<Match<R>, 'form' | 'fields'> {
  const reading = matchForms(forms, values, start, context);
  const { notices, overridden, dropped } = reading;
  const { session, type } = context;
  notices?.forEach((notice) => session.monitor.notice(`${type}: ${notice}`));
  if (overridden) session.monitor.notice(`${type}: ${overridden} is given twice; as in OpenSees, the last holds`);
  if (dropped) session.monitor.warn(`${type}: ignoring "${abridged(dropped)}"`);
  return reading;
}

/** Reads the words from `start`, and builds what they describe. */
export function applyForms<R>(forms: readonly Form<R>[], values: readonly Value[], start: number, context: Context): R {
  const { form, fields } = readForms(forms, values, start, context);
  return form.build(fields, context);
}
