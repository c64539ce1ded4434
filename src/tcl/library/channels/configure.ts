import { completions, listChoices } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import type { CommandFunction } from '../../interp.js';
import { list, peekList, toBoolean, toSafeInt, toText, type Value } from '../../value.js';
import { binaryEncoding, encodingNamed } from '../encodings.js';
import { truth } from '../table.js';
import type { TclChannel, Translation } from './channel.js';
import { channelNamed } from './registry.js';

interface Option {
  get(channel: TclChannel): Value;
  set(channel: TclChannel, value: Value): void;
}

/** An option's values for input and for output, of which a channel shows those that it has. */
function bothWays({ readable, writable }: TclChannel, [input, output]: readonly string[]): Value {
  return readable && writable ? list([input, output]) : readable ? input : output;
}

function translationOf(channel: TclChannel, word: string): Translation {
  if (word === 'auto' || word === 'lf' || word === 'cr' || word === 'crlf') return word;
  if (word !== 'binary' && word !== 'platform') {
    throw new TclError('bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform');
  }
  if (word === 'binary') {
    channel.encoding = binaryEncoding;
    channel.eofCharacters = ['', ''];
  }
  return 'lf';
}

const OPTIONS: Readonly<Record<string, Option>> = {
  '-blocking': {
    get: (channel) => truth(channel.blocking),
    set: (channel, value) => (channel.blocking = toBoolean(value)),
  },
  '-buffering': {
    get: (channel) => channel.buffering,
    set(channel, value) {
      const [style, other] = completions(toText(value), ['full', 'line', 'none']);
      if (!style || other) throw new TclError('bad value for -buffering: must be one of full, line, or none');
      channel.buffering = style;
    },
  },
  '-buffersize': {
    get: (channel) => channel.bufferSize,
    set: (channel, value) => (channel.bufferSize = Math.min(Math.max(toSafeInt(value), 1), 1 << 20)),
  },
  '-encoding': {
    get: (channel) => channel.activeEncoding.name,
    set: (channel, value) => (channel.encoding = encodingNamed(toText(value) || 'binary')),
  },
  '-eofchar': {
    get: (channel) => bothWays(channel, channel.eofCharacters),
    set(channel, value) {
      const words = peekList(value).map((word) => toText(word).charAt(0));
      const fault = (cause: string): TclError => new TclError(`bad value for -eofchar: ${cause}`);
      if (words.length > 2) throw fault('should be a list of zero, one, or two elements');
      if (words.some((word) => word === '\0' || word > '\x7f')) throw fault('must be non-NUL ASCII character');
      channel.eofCharacters = [words[0] ?? '', words.at(-1) ?? ''];
    },
  },
  '-translation': {
    get: (channel) => bothWays(channel, [channel.inputTranslation, channel.outputTranslation]),
    set(channel, value) {
      const words = peekList(value).map(toText);
      if (words.length !== 1 && words.length !== 2) {
        throw new TclError('bad value for -translation: must be a one or two element list');
      }
      const [input, output = input] = words;
      if (channel.readable && input) channel.inputTranslation = translationOf(channel, input);
      if (channel.writable && output) channel.outputTranslation = translationOf(channel, output.replace('auto', 'lf'));
    },
  },
};

function optionNamed(value: Value): Option {
  const names = Object.keys(OPTIONS);
  const [name, other] = completions(toText(value), names);
  if (name === undefined || other)
    throw new TclError(`bad option "${toText(value)}": should be one of ${listChoices(names)}`);
  return OPTIONS[name];
}

export function configure(name: string): CommandFunction {
  return ([id, ...words], interp) => {
    if (id === undefined || (words.length % 2 === 1 && words.length > 1)) {
      throw wrongArguments(`${name} channelId ?-option value ...?`);
    }
    const channel = channelNamed(interp, id);
    if (words.length === 0) return list(Object.entries(OPTIONS).flatMap(([key, { get }]) => [key, get(channel)]));
    if (words.length === 1) return optionNamed(words[0]).get(channel);
    // What is waiting was written under the old settings.
    channel.flush();
    for (let i = 0; i < words.length; i += 2) optionNamed(words[i]).set(channel, words[i + 1]);
    return '';
  };
}
