import { distance } from 'fastest-levenshtein';

/** The candidates that a misspelt word most likely meant, best first. */
export function closest(word: string, candidates: Iterable<string>, most = 3): string[] {
  const lower = word.toLowerCase();
  const reach = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  const near = [...candidates]
    .map((name) => ({ name, gap: distance(lower, name.toLowerCase()) }))
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap);
  return near
    .filter(({ gap }) => gap === near[0].gap)
    .slice(0, most)
    .map(({ name }) => name);
}

/** The end of an error message: `; did you mean X?`, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const names = closest(word, candidates);
  return names.length === 0 ? '' : `; did you mean ${names.join(' or ')}?`;
}
