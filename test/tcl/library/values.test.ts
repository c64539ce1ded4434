import fc from 'fast-check';
import { test } from 'vitest';
import { agreesWithTclsh, lines } from '../../support/tclsh.js';

const sample = <T>(values: fc.Arbitrary<T>, numRuns: number) => fc.sample(values, { seed: 1, numRuns });
const index = fc.constantFrom('0', '1', '3', '9', '-1', 'end', 'end-1', 'end+1', '1+1', 'x');

test('string', () => {
  const word = fc.constantFrom('{}', 'a', 'Ab', '{ a b }', 'abab', 'Größe', 'a_1.b');
  const indexed = ['range', 'toupper', 'tolower', 'totitle'];
  const paired = [
    'first',
    'last',
    'compare',
    'equal -nocase',
    'compare -length 1',
    'trim',
    'trimright',
    'cat',
    'match',
  ];
  const classes = 'alnum alpha boolean digit double entier false integer list lower space true wideinteger xdigit';
  const texts = ['{}', '12', '{ 1 }', '08', '1.5e', '0x1F', '4294967296', 'yes', 'Of', '2', '"a \\{b"', '{{a}b}', 'é'];
  agreesWithTclsh([
    ...sample(fc.tuple(fc.constantFrom(...indexed), word, index, index), 150).map(
      (words) => `string ${words.join(' ')}`,
    ),
    ...sample(fc.tuple(fc.constantFrom(...paired), word, word), 150).map((words) => `string ${words.join(' ')}`),
    ...sample(fc.tuple(fc.constantFrom('index', 'wordend', 'wordstart'), word, index), 60).map(
      (w) => `string ${w.join(' ')}`,
    ),
    ...classes
      .split(' ')
      .flatMap((kind) => texts.map((text) => `set i -; list [string is ${kind} -failindex i ${text}] $i`)),
    ...lines`
      string map {ab 1 a 2 {} 3 1 x} abaab1
      string map -nocase {A b} aA
      string map a b
      string replace abcd 1 end-1 x
      string replace abcd 2 1 x
      string repeat ab -1
      string reverse Säule
      string bytelength é
      string is integer -strict {}
      string len
      string t`,
  ]);
});

test('format', () => {
  const flags = fc.subarray([...'-+ 0#']).map((some) => some.join(''));
  const shape = fc
    .tuple(flags, fc.constantFrom('', '3', '12'), fc.constantFrom('', '.0', '.3', '.25'))
    .map((p) => p.join(''));
  const whole = fc.constantFrom('0', '-1', '255', '-77', '9223372036854775808', '1180591620717411303424', '1.0');
  const real = fc.oneof(
    fc.double({ noNaN: true }),
    fc.integer({ min: -999, max: 999 }).map((n) => n / 16),
  );
  agreesWithTclsh([
    ...sample(fc.tuple(shape, fc.constantFrom('', 'h', 'll'), fc.constantFrom(...'dxXobus'), whole), 300).map(
      ([layout, size, letter, n]) => `format {%${layout}${size}${letter}} ${n}`,
    ),
    ...sample(fc.tuple(shape, fc.constantFrom(...'feEgG'), real), 500).map(
      ([layout, c, x]) => `format {%${layout}${c}} ${x}`,
    ),
    ...lines`
      format {%2$s %1$s %%} a b
      format {%*.*f|%*d|%c} 8 2 1.005 -4 7 233
      format {%1$s %s} a b
      format %d
      format %q 1
      format %5 1
      format %f x`,
  ]);
});

test('scan', () => {
  agreesWithTclsh(lines`
    scan {NPTS= 4000, DT= .0050 SEC} {NPTS= %d, DT= %f}
    scan {1.5E-02-2.5E-02} %f%f
    scan {010 010 ff 0x1f 101} {%d %i %x %i %b}
    scan {ab]c-d} {%[]ab]%*c%[^d]%n}
    scan 12345 %2d%2s%c
    scan {a b} {%2$s %1$s}
    list [scan {} %d x] [scan a %d x] [scan {1 } {%d %d} x y] $x
    scan 99999999999999999999 %lld
    scan a %d%d x
    scan a %z`);
});

test('lists', () => {
  const items = fc.constantFrom('{}', 'a', '{a {b c} d e}');
  const edits = fc.tuple(fc.constantFrom('lrange', 'lreplace', 'linsert'), items, index, index);
  agreesWithTclsh([
    ...sample(edits, 200).map((words) => words.join(' ')),
    ...lines`
      lsort -dictionary {a10 A2 a2 a02 b B a1b a}
      lsort -real -decreasing -unique {1 1.0 -2 1e3}
      lsort -integer -indices {10 9 0x10}
      lsort -stride 2 -index 1 -integer {a 3 b 1}
      lsort -index {1 0} -nocase {{a {B x}} {b {a y}}}
      lsort -command {apply {{a b} {expr {$a > $b}}}} {3 1 2}
      lsort -real {1 x}
      lsort -index 2 {{a b}}
      lsearch -all -not -exact {a* b a*} a*
      lsearch -exact -real {1 2.0} 2
      lsearch -sorted -integer {1 3 3 5} 3
      lsearch -bisect -real {0 0.5 1} 0.7
      lsearch -index 1 -subindices -start 1 {{a x} {b x}} x
      lsearch -regexp -inline -nocase {ab CD} ^c
      list [lassign {a b c} p] [lassign a p q] $p $q
      lrepeat -1 a
      split "a b\tc,,d" " ,"
      join {a {b c} {}} -`,
  ]);
});

test('dict', () => {
  agreesWithTclsh(lines`
    set d {a 1 b {c 2}}; set copy $d; dict set d b e 3; dict unset d a; list $d $copy
    dict unset d x y
    dict get $d b z
    dict get {a 1 a 2}
    list [dict exists $d b c] [dict exists $d b c d] [dict keys $d b*] [dict values {a 1 b 2} 2]
    dict incr d n 5; dict append d s x y; dict lappend d l {p q} r
    dict merge {a 1 b 2} {a 3} [dict replace {} c 4] [dict remove {d 5} d]
    dict filter {a 1 b 2 c 3} script {k v} {if {$k eq "c"} break; expr {$v > 1}}
    dict map {k v} {a 1 b 2} {if {$v == 1} continue; expr {2*$v}}
    dict with d b {incr c; unset e}; set d
    catch {dict update d n x m y {set y $x; error no}}; set d
    apply {{} {dict for {k v} {a 1} {return $k}}}
    dict create a
    dict size {a b c}`);
});

test('binary and encoding', () => {
  agreesWithTclsh(lines`
    binary encode hex [binary format a3A3b5H3x2c2SIwfQ ab c 101 a1f {1 -1} 258 -2 1 1.5 0.1]
    binary scan [binary format sd*a2 -2 {0.1 2} ab] sud2X1B4@0c* a b c d; list $a $b $c $d
    binary scan ab i n
    binary format c2 1
    binary decode base64 [binary encode base64 -maxlen 4 earthquake]
    binary encode hex [encoding convertto cp936 节点][encoding convertto cp1252 –€][encoding convertto unicode é]
    encoding convertfrom utf-8 \xc3\xa9
    encoding convertto none a`);
});

test('clock', () => {
  const zone = fc.constantFrom('-gmt 1', '-timezone +0530');
  const groups =
    '%a %A %b %B %c %C %d %D %e %g %G %H %I %j %J %k %l %m %M %p %r %s %S %T %u %U %V %w %W %y %Y %z %Z %%';
  agreesWithTclsh([
    ...sample(fc.tuple(fc.integer({ min: 0, max: 2e9 }), zone), 20).flatMap(([time, options]) => [
      `clock format ${time} ${options} -format {${groups}}`,
      `clock add ${time} 13 months -3 days 5 hours ${options}`,
      `clock scan [clock format ${time} -gmt 1] ${options}`,
      `clock scan [clock format ${time} -gmt 1 -format {%d %b %y %I:%M %p}] -format {%d %b %y %I:%M %p} ${options}`,
      `clock scan {2 weeks ago} -base ${time} ${options}`,
    ]),
    'clock add 1706659200 1 month -gmt 1',
    'clock scan {2024-02-29 13:05} -gmt 1',
    'clock scan x -format %Y',
    'clock format 1.5',
  ]);
});
