import { demand } from '../../base/errors.js';
import { findModes } from '../../fem/analysis/eigen.js';
import { command, int, numbers, toggle } from '../../session/declare/index.js';
import { chooseSetting } from './settings.js';

/** Scripts give these with or without their dash. */
function spellings(...names: string[]): string[] {
  return names.flatMap((name) => [name, `-${name}`]);
}

const eigen = command('eigen', {
  summary: 'Finds the lowest modes of the present stiffness, and returns the squares of their circular frequencies.',
  details:
    'All solver names lead to the same sparse solver, and shapes have unit modal mass. -standard takes the identity ' +
    'for the mass. Only -fullGenLapack may ask for more modes than have mass; their eigenvalues are Inf.',
  replay: { kept: 'never', stage: 'modes', differentiable: false },
  args: [
    toggle('-standard', 'standard'),
    toggle('-generalized', 'generalized', ...spellings('frequency')),
    toggle('-findLargest'),
    toggle(
      '-genBandArpack',
      'genBandArpack',
      ...spellings(
        'genBandArpackEigen',
        'symmBandLapack',
        'symmBandLapackEigen',
        'Umfpack',
        'UmfPack',
        'SuperLU',
        'ProfileSPD',
      ),
    ),
    toggle('-fullGenLapack', 'fullGenLapack', ...spellings('fullGenLapackEigen')),
    int('count'),
  ],
  run({ count, standard, findLargest, fullGenLapack }, context) {
    const { domain, model } = context;
    const { equations, settings } = model.analysis;
    demand(
      count >= 1 && count <= equations.size,
      `the model has ${equations.size} free degrees of freedom, so it cannot give ${count} modes`,
    );
    const modes = findModes(equations, { count, standard, largest: findLargest });
    if (modes.length < count) {
      const shortage = `only ${modes.length} of the ${count} modes have mass`;
      demand(fullGenLapack, shortage);
      domain.monitor.warn(`eigen: ${shortage}; the other eigenvalues are Inf`);
      const still = new Float64Array(0);
      while (modes.length < count) modes.push({ eigenvalue: Infinity, shape: still, inertia: still });
    }
    domain.journal.set(domain, 'modes', modes);
    // OpenSees sets up a transient analysis here, and some scripts rely on it.
    if (!settings.kind) chooseSetting(context, 'kind', 'Transient');
    return numbers(modes.map(({ eigenvalue }) => eigenvalue));
  },
});

export const modalCommands = [eigen];
