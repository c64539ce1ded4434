import { decodeResults } from '../report/json/codec.js';
import type { Results } from '../report/json/format.js';

/** Reads the text of a file that `tsees --json` wrote, in this release or an earlier one. */
export function parseResults(text: string): Results {
  return decodeResults(text);
}
