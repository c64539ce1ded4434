import { describe, expect, test } from 'vitest';
import { DisplayRequests } from '../../src/session/results/display-requests.js';
import { RecordedFiles } from '../../src/session/recorded-files.js';
import { oscillator, sessionAfter } from '../support/session.js';

/** Each step moves node 2 by 0.01. */
const PULLED = `${oscillator()}; pattern Plain 1 Linear { load 2 1 }; analysis Static
  proc contents {name} { set f [open $name]; set text [read $f]; close $f; return $text }`;

describe('files', () => {
  test.each([
    ['Node a.out disp -load -nodes 2 -dof 1', '1 0.01\n2 0.02\n'],
    ['Node -file a.out -node all -dof 1 2 incrDisp', '0 0 0.01 0\n0 0 0.01 0\n'],
    ['Node -fileCSV a.out -time -scientific -precision 2 -node 1 reaction', '1.00e+00,-1.00e+00\n2.00e+00,-2.00e+00\n'],
    ['Node -file a.out -nodeRange 9 2 -dof 1 dispNorm', '0.01\n0.02\n'],
    ['Element 1 -time -file a.out force', '1 -1 1\n2 -2 2\n'],
    ['Element -file a.out -ele 1 "material 1 stress"', '1\n2\n'],
    ['NormElement -file a.out -ele all force', '1.41421\n2.82843\n'],
    ['EnvelopeElement -file a.out -time -ele 1 -dof 1 force', '2 -2\n1 -1\n2 2\n'],
  ])('recorder %s is there when the script opens it', (words, text) => {
    expect(sessionAfter(`${PULLED}; recorder ${words}; analyze 2`).run('contents a.out')).toBe(text);
  });

  test('XML is whole after every flush', () => {
    const { run } = sessionAfter(`${PULLED}; recorder Node -xml a.xml -time -node 2 -dof 1 disp; analyze 1`);
    const ending = '        </Data>\n</OpenSees>\n';
    expect(run('contents a.xml')).toContain(
      `<ResponseType>D1</ResponseType>\n    </NodeOutput>\n    <Data>\n        1 0.01 \n${ending}`,
    );
    expect(run('analyze 1; contents a.xml').split('<Data>\n')[1]).toBe(`        1 0.01 \n        2 0.02 \n${ending}`);
  });

  test('binary rows are doubles and a line end', () => {
    const { file } = sessionAfter(`${PULLED}; recorder Node -binary a.bin -node 2 -dof 1 disp; analyze 2; wipe`);
    const bytes = Buffer.from(file('a.bin'), 'latin1');
    expect([bytes.length, bytes.readDoubleLE(0), bytes[8], bytes.readDoubleLE(9)]).toEqual([18, 0.01, 10, 0.02]);
  });

  test('a long history is whole, and -fileAdd keeps what was there', () => {
    const { file } = sessionAfter(`${PULLED}; recorder Node -fileAdd a.out -time -node 2 disp; analyze 5000; wipe`, {
      'a.out': 'title\n',
    });
    const lines = file('a.out').split('\n');
    expect([lines.length, lines[0], lines[5000]]).toEqual([5002, 'title', '5000 50']);
  });

  test('after reset a history goes on and an envelope starts over; rewind empties both', () => {
    const { run, session, file } = sessionAfter(`${PULLED}
      recorder Node -file a.out -dT 2 -node 2 disp; recorder EnvelopeNode -file b.out -node 2 disp
      analyze 3; contents b.out; reset; analyze 1`);
    expect([run('contents a.out'), run('contents b.out')]).toEqual(['0.01\n0.03\n0.01\n', '0.01\n0.01\n0.01\n']);
    for (const recorder of session.model.domain.recorders.all()) recorder.beginRerun(true);
    run('analyze 1; wipe');
    expect([file('a.out'), file('b.out')]).toEqual(['0.02\n', '0.02\n0.02\n0.02\n']);
  });

  test('a recorder that a journal brings back goes on where it was, and is silent while recording is off', () => {
    const { run, session } = sessionAfter(`${PULLED}; recorder Node -file a.out -node 2 disp; analyze 1`);
    expect(() => run('pattern Plain 2 Linear { remove recorders; oops }')).toThrow(/oops/);
    run('analyze 1');
    session.model.domain.silently(() => run('analyze 1'));
    expect(run('contents a.out')).toBe('0.01\n0.02\n');
  });

  test('a removed element reads zero', () => {
    const { run } = sessionAfter(`${PULLED}; element zeroLength 2 1 2 -mat 1 -dir 1
      recorder Element -file a.out -ele 1 2 basicForce; analyze 1; remove element 1; analyze 1`);
    expect(run('contents a.out')).toBe('0.5 0.5\n0 2\n');
  });

  test('eigen 0 gives a row for each mode', () => {
    const { run } = sessionAfter(`${PULLED}; node 3 0 -mass 4; element zeroLength 2 1 3 -mat 1 -dir 1; eigen 2
      recorder Node -file a.out -node 2 3 -dof 1 eigen 0; record`);
    expect(run('lmap x [contents a.out] { expr {round(10*$x)} }')).toBe('0 5 10 0');
  });

  test('recorderValue needs no file', () => {
    const { run } = sessionAfter(`${PULLED}; set r [recorder EnvelopeNode -node 1 -dof 1 reaction]; analyze 2`);
    expect(run('lmap row {0 1 2} { recorderValue $r 1 $row }')).toBe('2.0 -1.0 -2.0');
  });

  test('files are described beyond wipe', () => {
    const { session } = sessionAfter(`${PULLED}; recorder Node -file a.out -time -node 2 -dof 1 disp; analyze 1; wipe`);
    expect(session.part(RecordedFiles).all()).toMatchObject([
      { type: 'Node', response: 'disp', rows: 'history', columns: ['time', 'node 2 D1'] },
    ]);
  });
});

describe('bad input', () => {
  test.each([
    ['recorder Node -file a.out -node 2 7 disp; analyze 1', /"a.out": there is no node 7; left out/],
    [
      'recorder Element -file a.out -ele 1 curvature; analyze 1',
      /element 1 \(zeroLength\) has no response "curvature"/,
    ],
    ['recorder Drift a.out 1 2 1 1; analyze 1', /nodes 1 and 2 are not apart along axis 1/],
    ['recorder Node -file a.out disp; recorder Node -file a.out vel', /recorder 0 was writing to "a.out" too/],
    ['recorder Node -file new/a.out disp', /made the folder/],
    ['analyze 1; recorder Node -file a.out disp; wipe', /nothing was recorded/],
    ['recorder Node -file a.out -node 2 disp -time', /-time after the response acts here/],
    ['recorder Element -file a.out -ele 1 -dof 3 force; analyze 1', /has 2 values, so zeros are written for -dof 3/],
    ['remove recorder 3', /no recorder 3/],
  ])('%s is remarked on', (script, message) =>
    expect(sessionAfter(`${PULLED}; ${script}`).host.errors).toMatch(message),
  );

  test.each([
    ['recorder Node -file a.out -node 2 -dof 1 dips', /"dips" is unknown.*disp/],
    ['recorder Node -file a.out -tme -node 2 disp', /-tme is not supported.*-time/],
    ['recorder Node -file a.out -node 2 sensitivity', /needs the number of a parameter/],
    ['recorder Node -file a.out -node 2 -dof 0 disp', /count from 1/],
    ['timeSeries Linear 1; recorder Node -timeSeries 1 -dof 1 2 accel', /-timeSeries needs a tag or a 0 for each/],
    ['recorder Element -file a.out -tme -ele 1 force', /-tme is not supported.*-time/],
    ['recorder Node -file -time -node 2 disp', /expected a name for file/],
    ['recorder Node -file . disp', /cannot write/],
    ['recorder Element -file a.out -ele 1', /missing the response/],
    ['recorder Drift -file a.out -iNode 1 -jNode 1 2', /equally many/],
    ['recorder Collapse -ele 1', /unknown or not supported/],
  ])('%s is refused', (script, message) => expect(() => sessionAfter(`${PULLED}; ${script}`)).toThrow(message));
});

test('display commands give one notice, and are kept', () => {
  const { host, session } = sessionAfter(`recorder display Shape 10 10 300 300 -wipe
    vup 0 1 0
    port -1 1 -1 1  # the whole window
    recorder plot a.out Tip 10 10 300 300 -columns 2 1`);
  const { views, plots } = session.part(DisplayRequests);
  expect(host.errors).toMatch(/^[^\n]*notice: display commands[^\n]*\n$/);
  expect([...views[0].settings]).toEqual([
    ['vup', [0, 1, 0]],
    ['port', [-1, 1, -1, 1]],
  ]);
  expect(plots).toEqual([{ title: 'Tip', files: ['a.out'], columns: [[2, 1]] }]);
});
