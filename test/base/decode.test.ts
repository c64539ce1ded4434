import { expect, test } from 'vitest';
import { decodeText } from '../../src/base/decode.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffSäule\n'), 'Säule\n'],
  ['UTF-16 with a mark', utf16('\ufeffSäule\r\n'), 'Säule\n'],
  ['UTF-16 without one', utf16('set a 1\n'), 'set a 1\n'],
  ['big-endian UTF-16', utf16('\ufeffSäule').swap16(), 'Säule'],
  ['Windows-1252', bytes('S\xe4ule \x96 90\xb0'), 'Säule – 90°'],
  ['Windows-1252 that is valid GBK too', bytes('Gr\xf6\xdfe a\xe7\xe3o'), 'Größe ação'],
  ['GBK', bytes('# \xbd\xda\xb5\xe3\n'), '# 节点\n'],
  ['GBK whose last byte is a backslash', bytes('\xbd\xda\xb5\xe3\x81\\\n'), '节点乗\n'],
  ['UTF-8 with a stray line', Buffer.concat([Buffer.from('é\n'), bytes('\xe4 \n')]), 'é\nä \n'],
  ['mixed line ends', bytes('a\rb\r\nc\nd\r\r\n'), 'a\nb\nc\nd\n'],
  ['a closing Ctrl-Z', bytes('1\n\x1a\r\n'), '1\n'],
  ['a Ctrl-Z with text after it', bytes('1\x1a2'), '1\x1a2'],
])('%s', (_, saved, text) => expect(decodeText(saved)).toBe(text));
