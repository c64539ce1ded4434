// `defaultUnits`: a variable for each common unit, in the units of the model.
import { demand } from '../../base/errors.js';
import { double } from '../../tcl/index.js';
import { choice, command, flag, text } from '../../session/declare/index.js';

const POUND_FORCE = 4.4482216152605;
const STANDARD_GRAVITY = 9.80665;

// Each unit that a model may have, in newtons, metres or seconds. As in OpenSees, mN is a meganewton.
const FORCES = {
  ...alike(POUND_FORCE, 'lb', 'lbs'),
  ...alike(1e3 * POUND_FORCE, 'kip', 'kips'),
  N: 1,
  ...alike(1e3, 'kN', 'KN', 'kn'),
  ...alike(1e6, 'MN', 'mN', 'mn'),
  kgf: STANDARD_GRAVITY,
  tonf: 1e3 * STANDARD_GRAVITY,
};
const LENGTHS = { ...alike(0.0254, 'in', 'inch'), ...alike(0.3048, 'ft', 'feet'), mm: 1e-3, cm: 1e-2, m: 1 };
const TIMES = { ...alike(1, 'sec', 'Sec'), ...alike(1e-3, 'msec', 'mSec') };

function alike<const N extends string>(size: number, ...names: N[]): Record<N, number> {
  return Object.fromEntries(names.map((name) => [name, size])) as Record<N, number>;
}

function namesOf<N extends string>(units: Record<N, number>): N[] {
  return Object.keys(units) as N[];
}

/** The variables, for a model whose units have these sizes. */
function unitVariables(force: number, length: number, time: number): Record<string, number> {
  const [lb, kip, N, kN, MN, kgf, tonf] = (['lb', 'kip', 'N', 'kN', 'MN', 'kgf', 'tonf'] as const).map(
    (name) => FORCES[name] / force,
  );
  const [inch, mm, cm, m] = (['in', 'mm', 'cm', 'm'] as const).map((name) => LENGTHS[name] / length);
  // Twelve inches is exactly 12 in a model of inches, and exactly 1 in one of feet.
  const ft = length === LENGTHS.ft ? 1 : 12 * inch;
  const sec = 1 / time;
  const powers = Object.entries({ in: inch, ft, mm, cm, m }).flatMap(([name, size]) =>
    [2, 4].map((power) => [name + power, size ** power] as const),
  );
  const [kg, Pa] = [(N * sec ** 2) / m, N / m ** 2];
  return {
    ...{ lb, lbf: lb, kip, N, Newton: N, kN, kNewton: kN, MN, kgf, tonf },
    ...{ in: inch, inch, ft, mm, cm, m, meter: m, ...Object.fromEntries(powers) },
    ...{ sec, msec: 1e-3 / time, g: (32.174049 * ft) / sec ** 2, kg, Mg: 1e3 * kg, slug: (lb * sec ** 2) / ft },
    ...{ Pa, kPa: 1e3 * Pa, MPa: 1e6 * Pa, psi: lb / inch ** 2, ksi: kip / inch ** 2 },
    ...{ psf: lb / ft ** 2, ksf: kip / ft ** 2, pcf: lb / ft ** 3, pi: Math.PI, PI: Math.PI },
  };
}

function spellings(...names: string[]): string[] {
  return names
    .flatMap((name) => [name, name[0].toUpperCase() + name.slice(1), name.toUpperCase()])
    .map((name) => `-${name}`);
}

export const defaultUnits = command('defaultUnits', {
  summary: 'Names the units of the model, and sets a variable for each common unit, and for g and pi.',
  details:
    `The variables are ${Object.keys(unitVariables(1, 1, 1)).join(', ')}. They are set where the command is called. ` +
    'As in OpenSees, g is 32.174049 ft/s², and the unit of temperature is only a label.',
  replay: { kept: 'never' },
  args: [
    flag(spellings('force'), choice('force', namesOf(FORCES))),
    flag(spellings('length'), choice('length', namesOf(LENGTHS))),
    flag(spellings('time'), choice('time', namesOf(TIMES))),
    flag(spellings('temp', 'temperature'), text('temperature')),
  ],
  run({ force, length, time }, { session }) {
    demand(force !== undefined && length !== undefined && time !== undefined, 'give -force, -length and -time');
    const variables = unitVariables(FORCES[force], LENGTHS[length], TIMES[time]);
    for (const [name, size] of Object.entries(variables)) session.interp.setVariable(name, double(size));
  },
});
