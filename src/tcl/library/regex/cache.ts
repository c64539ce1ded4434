import type { Interp } from '../../interp.js';
import { Regex } from './regex.js';
import type { RegexFlags } from './syntax.js';

class RegexCache {
  readonly entries = new Map<string, Regex>();
}

const MOST_CACHED = 100;

/** The compiled form of a regular expression, kept for the next use. */
export function regexOf(interp: Interp, source: string, flags: RegexFlags = {}): Regex {
  const cache = interp.part(RegexCache).entries;
  const { ignoreCase, expanded, lineStop, lineAnchor } = flags;
  const key = `${+!ignoreCase}${+!expanded}${+!lineStop}${+!lineAnchor}${source}`;
  let regex = cache.get(key);
  if (!regex) {
    if (cache.size >= MOST_CACHED) cache.clear();
    cache.set(key, (regex = new Regex(source, flags, () => interp.monitor.poll())));
  }
  return regex;
}
