// The oracle is a model that is built with the same constants, and never reset.
import { expect, test } from 'vitest';
import { loadSteps, modelOf } from '../support/model.js';

/** Prestressed bars side by side. Their virgin stresses and slopes depend on their constants. */
const bars = (moduli: number[]) => `
  model basic -ndm 1; node 1 0; node 2 1; fix 1 1
  foreach e {1 2 3 4 5} E {${moduli.join(' ')}} {
    uniaxialMaterial Steel01 $e $e $E 0.1; uniaxialMaterial InitStrainMaterial 1$e $e 0.001
    element truss $e 1 2 1 1$e
    parameter $e element $e material E
  }
  pattern Plain 1 Linear { load 2 14 }`;
const READ = 'list [nodeDisp 2 1] {*}[lmap e [getEleTags] { eleResponse $e axialForce }]';

test('a reset gives the virgin state of the present constants, however many have changed', () => {
  const moduli = [500, 500, 500, 500, 500];
  const model = modelOf(bars(moduli));
  for (const changed of [[], [0], [], [0, 3], [1], [0, 1, 2, 4], [2], [3]]) {
    for (const e of changed) model.run(`updateParameter ${e + 1} ${(moduli[e] += 70)}`);
    const fresh = modelOf(bars(moduli));
    expect(model.numbers(`reset; ${READ}`)).toEqual(fresh.numbers(READ));
    expect(model.numbers(`${loadSteps(4)}; ${READ}`)).toEqual(fresh.numbers(`${loadSteps(4)}; ${READ}`));
  }
});

test('a reset reaches an element that has replaced another of its size', () => {
  const swap = 'remove element 2; element truss 2 1 2 1 15';
  const model = modelOf(`${bars([500, 500, 500, 500, 900])}; reset; reset; ${loadSteps(4)}; ${swap}`);
  expect(model.numbers(`reset; ${READ}`)).toEqual([0, 0.5, 0.9, 0.5, 0.5, 0.9]);
});
