import { formatG } from '../../base/printf.js';
import type { ModalProperties } from '../../fem/analysis/modal-properties.js';
import { dict, double, type Value } from '../../tcl/index.js';
import { numbers } from '../../session/declare/index.js';

type Rows = readonly (readonly number[])[];

const DIRECTIONS: Readonly<Record<number, readonly string[]>> = {
  1: ['MX'],
  2: ['MX', 'MY', 'RMZ'],
  3: ['MX', 'MY', 'MZ', 'RMX', 'RMY', 'RMZ'],
};

const WIDTH = 14;

function cumulative(rows: Rows): Rows {
  let sums: number[] = [];
  return rows.map((row) => (sums = row.map((value, i) => value + (sums[i] ?? 0))));
}

/** λ, ω, f and T of each mode. */
function frequencies({ modes }: ModalProperties): Rows {
  return modes.map(({ eigenvalue }) => {
    const omega = Math.sqrt(eigenvalue);
    return [eigenvalue, omega, omega / (2 * Math.PI), (2 * Math.PI) / omega];
  });
}

/** The tables by mode and direction. */
function participations({
  factors,
  masses,
  freeMass,
}: ModalProperties): { key: string; title: string; notes: string[]; rows: Rows }[] {
  const ratios = masses.map((row) => row.map((mass, i) => (freeMass[i] === 0 ? 0 : (100 * mass) / freeMass[i])));
  const summed = ['Summed over this mode and those below it.'];
  return [
    {
      key: 'partiFactor',
      title: 'MODAL PARTICIPATION FACTORS',
      notes: [
        'phi^T M r / phi^T M phi,',
        'where phi is the mode shape, and r a unit rigid motion',
        'along a global axis or about one through the center of mass.',
      ],
      rows: factors,
    },
    { key: 'partiMass', title: 'MODAL PARTICIPATION MASSES', notes: ['(phi^T M r)^2 / phi^T M phi'], rows: masses },
    {
      key: 'partiMassesCumu',
      title: 'MODAL PARTICIPATION MASSES (cumulative)',
      notes: summed,
      rows: cumulative(masses),
    },
    {
      key: 'partiMassRatios',
      title: 'MODAL PARTICIPATION MASS RATIOS (%)',
      notes: ['As a percentage of the free mass.'],
      rows: ratios,
    },
    {
      key: 'partiMassRatiosCumu',
      title: 'MODAL PARTICIPATION MASS RATIOS (%) (cumulative)',
      notes: summed,
      rows: cumulative(ratios),
    },
  ];
}

function table(headings: readonly string[], rows: Rows): string[] {
  const line = (lead: string, cells: readonly string[]): string =>
    lead + cells.map((cell) => cell.padStart(WIDTH)).join('');
  const rule = headings.map(() => '-'.repeat(WIDTH - 1));
  return [
    line('#', headings),
    line('#', rule),
    ...rows.map((row) =>
      line(
        ' ',
        row.map((x) => formatG(x)),
      ),
    ),
  ];
}

/** OpenSees's layout, line for line, since scripts read it by position. */
export function modalReport(properties: ModalProperties): string {
  const { centre, totalMass, freeMass } = properties;
  const directions = DIRECTIONS[centre.length];
  const byMode = (headings: readonly string[], rows: Rows): string[] =>
    table(
      ['MODE', ...headings],
      rows.map((row, i) => [i + 1, ...row]),
    );
  const rotations = 'Rotational masses are about the center of mass.';
  const sections: [title: string, notes: string[], lines: string[]][] = [
    ['DOMAIN SIZE', ['The count of dimensions.'], [String(centre.length)]],
    ['EIGENVALUE ANALYSIS', [], byMode(['LAMBDA', 'OMEGA', 'FREQUENCY', 'PERIOD'], frequencies(properties))],
    [
      'TOTAL MASS OF THE STRUCTURE',
      ['At all degrees of freedom, fixed or free.', rotations],
      table(directions, [totalMass]),
    ],
    [
      'TOTAL FREE MASS OF THE STRUCTURE',
      ['At the degrees of freedom that can move.', rotations],
      table(directions, [freeMass]),
    ],
    ['CENTER OF MASS', ['Of the free mass.'], table(['X', 'Y', 'Z'].slice(0, centre.length), [centre])],
  ];
  for (const { title, notes, rows } of participations(properties))
    sections.push([title, notes, byMode(directions, rows)]);
  const texts = sections.map(([title, notes, lines], i) =>
    [`* ${i + 1}. ${title}:`, ...notes.map((note) => `# ${note}`), ...lines, '', '', ''].join('\n'),
  );
  return `# MODAL ANALYSIS REPORT\n\n${texts.join('')}`;
}

/** The same numbers, under OpenSees's keys. */
export function modalDict(properties: ModalProperties): Value {
  const { centre, totalMass, freeMass } = properties;
  const columns = (keys: readonly string[], rows: Rows): [string, Value][] =>
    keys.map((key, i) => [key, numbers(rows.map((row) => row[i]))]);
  return dict([
    ['domainSize', double(centre.length)],
    ...columns(['eigenLambda', 'eigenOmega', 'eigenFrequency', 'eigenPeriod'], frequencies(properties)),
    ['totalMass', numbers(totalMass)],
    ['totalFreeMass', numbers(freeMass)],
    ['centerOfMass', numbers(centre)],
    ...participations(properties).flatMap(({ key, rows }) =>
      columns(
        DIRECTIONS[centre.length].map((name) => key + name),
        rows,
      ),
    ),
  ]);
}
