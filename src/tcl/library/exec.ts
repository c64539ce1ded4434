import { decodeText } from '../../base/decode.js';
import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { toText, type Value } from '../value.js';
import { checkOutcome, preparePipeline, runPipeline, startPipeline } from './channels/pipeline.js';

export function exec(args: readonly Value[], interp: Interp): Value {
  const words = args.map(toText);
  const options = new Set<string>();
  while (words[0]?.startsWith('-') && !options.has('--')) {
    if (!['-ignorestderr', '-keepnewline', '--'].includes(words[0])) {
      throw new TclError(`bad option "${words[0]}": must be -ignorestderr, -keepnewline, or --`);
    }
    options.add(words.shift()!);
  }
  checkCount(words, 1, Infinity, 'exec ?-option ...? arg ?arg ...?');
  if (words.at(-1) === '&') return startPipeline(interp, preparePipeline(interp, words.slice(0, -1)));
  const pipeline = preparePipeline(interp, words);
  if (options.has('-ignorestderr')) pipeline.errors ??= { channel: 'stderr' };
  const outcome = runPipeline(interp, pipeline);
  const output = decodeText(outcome.output);
  checkOutcome(outcome, output);
  return options.has('-keepnewline') ? output : output.replace(/\n$/, '');
}
