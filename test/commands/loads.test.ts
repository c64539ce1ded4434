import { describe, expect, test } from 'vitest';
import { CHAIN, oscillator, sessionAfter } from '../support/session.js';

function factors(series: string, times: number[], files = {}) {
  const { numbers, host } = sessionAfter(`${oscillator()}; pattern Plain 1 {${series}}`, files);
  return {
    values: times.map((time) => numbers(`setTime ${time}; reactions; getLoadFactor 1`)[0]),
    errors: host.errors,
  };
}

const PEER = 'PEER RECORD\nTitle\nUNITS OF G\nNPTS=  4, DT= .5000 SEC\n 0.0 1.0 3.0 2.0\n';

describe('time series', () => {
  test.each([
    ['Ramp 1 2 -factor 4 -offset 1', [0, 1.5, 2, 5], [1, 2, 3, 5]],
    ['Ramp 0 1 -smooth 1', [0.25, 0.5, 0.75], [0.125, 0.5, 0.875]],
    ['Triangle 0 9 4 -factor 2 -zeroShift 1', [0, 0.5, 1.5], [0, 1, 3]],
    ['Pulse 0 9 2 -shift 0.5 -zeroShift 1', [0, 0.7, 1.6, 10], [2, 1, 2, 0]],
    ['Sine 7 0 9 4', [1], [1]],
    ['Path -time 0 1 1 2 -values 0 1 5 7 -useLast', [0.5, 1, 1.5, 3], [0.5, 1, 6, 7]],
    ['Path -filePath peer.at2', [0.25, 0.75], [0.5, 2]],
    ['Path -file pairs.txt -factor 2', [0.5, 2], [2, 6]],
    ['Path -filePath pairs.txt', [0.5, 2], [1, 3]],
  ])('%s', (series, times, expected) => {
    const { values } = factors(series, times, { 'peer.at2': PEER, 'pairs.txt': '0 0\n1 2\n3 4\n4 0\n5 1\n' });
    expect(values).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  test('a file that has changed since it was last read gives its new values', () => {
    const run = (text: string) =>
      `wipe; set f [open r.txt w]; puts $f "${text}"; close $f; ${oscillator()}
       pattern Plain 1 {Path -dt 1 -filePath r.txt}; setTime 1; reactions; getLoadFactor 1`;
    const { numbers } = sessionAfter(run('0\\n2\\n0'));
    expect([numbers(run('0\\n3\\n0')), numbers(run('0\\n3\\n0'))]).toEqual([[3], [3]]);
  });

  test('a header that disagrees with -dt is named', () => {
    const { values, errors } = factors('Series -dt 1 -filePath peer.at2', [1], { 'peer.at2': PEER });
    expect(values).toEqual([1]);
    expect(errors).toMatch(/peer.at2 gives a time step of 0.5, but -dt is 1/);
  });

  test.each([
    ['Path -dt 1 -filePath lost.txt', /lost.txt/],
    ['Path -dt 1 -filePath pairs.txt', /2 columns where one is expected/],
    ['Path -values 1 2', /needs -dt, -time or -fileTime/],
    ['Path -dt 1 -values {}', /no values/],
    ['Path -time 0 2 1 -values 1 2 3', /time 3 is 1, after 2/],
    ['Path -time 0 2 -values 1 2 3', /2 times for 3 values/],
    ['Sine 0 1 0', /positive number for period/],
  ])('%s is refused', (series, message) => {
    expect(() => factors(series, [], { 'pairs.txt': '0 0\n1 2\n2 4\n3 0\n4 1\n' })).toThrow(message);
  });

  test("a parameter reaches one pattern's copy of a table alone", () => {
    const { numbers } = sessionAfter(`${oscillator()}; timeSeries Path 1 -dt 1 -values 0 1 2
      pattern Plain 1 1; pattern Plain 2 1; parameter 1 loadPattern 1 timeSeries value 2; updateParameter 1 5`);
    expect(numbers('setTime 1; reactions; list [getLoadFactor 1] [getLoadFactor 2]')).toEqual([5, 1]);
  });
});

describe('ground motion', () => {
  // The ground moves by 1 − cos 2πt.
  test.each([
    `-accel {Sine 0 9 1 -shift ${Math.PI / 2} -factor ${4 * Math.PI ** 2}}`,
    `-vel {Sine 0 9 1 -factor ${2 * Math.PI}}`,
    `-disp {Path -dt 0.001 -values {${Array.from({ length: 600 }, (_, i) => 1 - Math.cos(0.002 * Math.PI * i)).join(' ')}}}`,
  ])('uniform and imposed motions agree with the closed form (%#)', (motion) => {
    const [w, t] = [2 * Math.PI, 0.4];
    const relative = (-(w ** 2) / (100 - w ** 2)) * (Math.cos(w * t) - Math.cos(10 * t));
    const stretch = (pattern: string) =>
      sessionAfter(`${oscillator()}; ${pattern}; analysis Transient; analyze 400 0.001`).numbers(
        'eleResponse 1 deformation',
      )[0];
    expect(stretch(`pattern UniformExcitation 1 1 ${motion} -dtInt 0.001`)).toBeCloseTo(relative, 2);
    expect(
      stretch(`pattern MultipleSupport 1 { groundMotion 1 Plain ${motion} -dtInt 0.001; imposedMotion 1 1 1 }`),
    ).toBeCloseTo(relative, 2);
  });

  test('an integrated motion follows a parameter', () => {
    const { numbers } = sessionAfter(`${oscillator()}; analysis Transient
      pattern MultipleSupport 1 { groundMotion 1 Plain -vel Linear; imposedMotion 1 1 1 }
      analyze 10 0.1; parameter 1 loadPattern 1 groundMotion 1 factor; updateParameter 1 3; reset; analyze 10 0.1`);
    expect(numbers('nodeDisp 1 1')[0]).toBeCloseTo(1.5, 10);
  });
});

describe('changes to the model', () => {
  test('removing a pattern frees what it prescribed', () => {
    const { numbers } = sessionAfter(
      `${oscillator()}; analysis Static; pattern Plain 1 Linear { sp 2 1 0.5 }; analyze 1`,
    );
    expect(numbers('nodeReaction 2 1')).toEqual([50]);
    expect(numbers('remove loadPattern 1; analyze 1; nodeDisp 2 1')).toEqual([0]);
  });

  test('sp -subtractInit counts from the present displacement', () => {
    const { numbers } = sessionAfter(`${oscillator()}; analysis Static; pattern Plain 1 Linear { load 2 100 }; analyze 1
      loadConst -time 0; pattern Plain 2 Linear { sp 2 1 0.5 -subtractInit }; analyze 1`);
    expect(numbers('nodeDisp 2 1')).toEqual([1.5]);
  });

  test('a node that is fixed while it moves comes to rest', () => {
    const { numbers } = sessionAfter(
      `${CHAIN}; setNodeVel 3 1 1; analysis Transient; analyze 3 0.01; fix 3 1; analyze 3 0.01`,
    );
    expect(numbers('list [nodeVel 3 1] [nodeAccel 3 1]')).toEqual([0, 0]);
  });

  test('a fixed beam that loses its load loses its end moments', () => {
    const { numbers } = sessionAfter(`model basic -ndm 2; node 1 0 0; node 2 6 0; fix 1 1 1 1; fix 2 0 1 1
      section Elastic 1 2e8 0.01 1e-4; geomTransf Linear 1; element forceBeamColumn 1 1 2 5 1 1; analysis Static
      pattern Plain 1 Linear { eleLoad -ele 1 -type -beamUniform -2 }; analyze 1`);
    expect(numbers('nodeReaction 1 3')[0]).toBeCloseTo(6, 8);
    expect(numbers('remove loadPattern 1; analyze 1; nodeReaction 1 3')[0]).toBeCloseTo(0, 8);
  });

  test('a fixed node that is tied to a fixed one keeps its spring under Transformation', () => {
    const { numbers } =
      sessionAfter(`model basic -ndm 2; node 1 0 0; node 2 0 0; fix 1 1 1 1; fix 2 1 1 0; equalDOF 1 2 1 2
      uniaxialMaterial Elastic 1 1000; element zeroLength 1 1 2 -mat 1 -dir 3
      pattern Plain 1 Linear { load 2 0 0 3 }; constraints Transformation; analysis Static; analyze 1`);
    expect(numbers('nodeDisp 2 3')[0]).toBeCloseTo(0.003, 12);
  });

  test('a removed node takes its loads, supports and ties with it', () => {
    const { run } = sessionAfter(`${CHAIN}; node 9 0; equalDOF 4 9 1; pattern Plain 1 Linear { load 9 5; load 4 1 }`);
    expect(
      run('remove node 9; analysis Static; list [analyze 1] [getConstrainedNodes] [format %.6f [eleForce 2 2]]'),
    ).toBe('0 {} 1.000000');
  });

  test('a failed command leaves no trace', () => {
    const { run } = sessionAfter(`${CHAIN}; analysis Transient`);
    const state = () => run('list [getPatterns] [getNodeTags] [getFixedNodes] [getConstrainedNodes] [systemSize]');
    const before = state();
    expect(() =>
      run('pattern Plain 1 Linear { remove element 4; remove node 4; equalDOF 2 3; sp 2 1 1; oops }'),
    ).toThrow(/oops/);
    expect(state()).toBe(before);
  });

  test.each([
    ['equalDOF 2 2 1', /cannot be tied to itself/],
    ['equalDOF 2 3 2', /degrees of freedom 1 to 1, not 2/],
    [
      'equalDOF 1 2 1; pattern Plain 1 Linear { sp 2 1 1 }; analysis Static; analyze 1',
      /equalDOF 1 2 conflicts .* node 2/,
    ],
    ['rigidDiaphragm 3 2 3', /2 or 3 dimensions/],
    ['remove node 4', /still used by element 4/],
    ['load 2 1', /pattern Plain/],
    ['pattern Plain 1 Linear { load 2 1 2 }', /1 degrees of freedom, but 2 forces/],
    ['pattern UniformExcitation 1 1', /needs a time series/],
    ['pattern UniformExcitation 1 2 -accel Linear', /directions 1 to 1, not 2/],
    ['imposedMotion 1 1 1', /pattern MultipleSupport/],
    ['pattern MultipleSupport 1 { imposedMotion 1 1 7 }', /no groundMotion 7/],
    ['parameter 1 rayleigh alphaM', /no Rayleigh factors/],
  ])('%s', (script, message) => expect(() => sessionAfter(`${CHAIN}; ${script}`)).toThrow(message));
});
