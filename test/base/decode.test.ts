import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/base/decode.js';
import { createInterp } from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffSäule\n'), 'Säule\n'],
  ['UTF-16 with a mark', utf16('\ufeffSäule\r\n'), 'Säule\n'],
  ['UTF-16 without one', utf16('set a 1\nputs $a\n'), 'set a 1\nputs $a\n'],
  ['big-endian UTF-16', utf16('\ufeffSäule').swap16(), 'Säule'],
  ['Windows-1252', bytes('S\xe4ule \x96 90\xb0'), 'Säule – 90°'],
  ['Windows-1252 that is valid GBK too', bytes('Gr\xf6\xdfe a\xe7\xe3o'), 'Größe ação'],
  ['GBK', iconv.encode('# 定义节点和单元，施加重力荷载\n', 'cp936'), '# 定义节点和单元，施加重力荷载\n'],
  [
    'GBK whose last byte is a backslash',
    iconv.encode('定义节点和单元，施加重力荷载乗\n', 'cp936'),
    '定义节点和单元，施加重力荷载乗\n',
  ],
  ['mixed line ends', bytes('a\rb\r\nc\nd\r\r\n'), 'a\nb\nc\nd\n'],
  ['a closing Ctrl-Z', bytes('1\n\x1a\r\n'), '1\n'],
  ['a Ctrl-Z with text after it', bytes('1\x1a2'), '1\x1a2'],
])('%s', (_, saved, text) => expect(decodeText(saved)).toBe(text));

test.each([
  ['cp1251', 'Определение узлов и элементов рамы'],
  ['cp932', '柱の断面を定義する。解析が終了しました'],
  ['cp949', '기둥의 단면을 정의한다. 해석이 완료되었습니다'],
  ['cp936', '定义节点和单元，施加重力荷载'],
  ['cp950', '定義材料與斷面，分析完成'],
  ['cp1250', 'Výpočet železobetonového sloupu je dokončen'],
  ['cp1253', 'Ορισμός των κόμβων'],
  ['cp1252', 'définition du poteau à l’étage'],
])('commands with comments in %s, as a script and through a channel', (page, line) => {
  const text = `node 1 0 0\n# ${line}\n`.repeat(10);
  const saved = iconv.encode(text, page);
  expect(decodeText(saved)).toBe(text);
  const host = testHost({ saved });
  createInterp(host).evaluateFile('puts -nonewline [read [open saved]]', 'test');
  expect(host.output).toBe(text);
});

test('every named encoding keeps ASCII, and Latin-1 keeps every byte', () => {
  const host = testHost();
  const script = `foreach e [encoding names] { puts -nonewline [encoding convertfrom $e [encoding convertto $e a]] }
    puts -nonewline [encoding convertfrom iso8859-1 \\x80\\xff][encoding convertto ascii é]`;
  createInterp(host).evaluateFile(script, 'test');
  expect(host.output).toMatch(/^a{40,}\x80\xff\?$/);
});
