// A normal variable can be negative. A member with a negative area or modulus still finds an equilibrium, with
// displacements of the wrong sign, so the weakest structures would count as safe. Such points are failed instead.
import type { VariableLink } from './inputs.js';

const STIFFNESSES = ['E', 'E0', 'Es', 'Ec', 'Epos', 'Eneg', 'G', 'GJ', 'K0', 'k0', 'ko'];
const AREAS = ['A', 'As', 'Atop', 'Abottom', 'Aside', 'Av', 'Avy', 'Avz', 'I', 'Iy', 'Iz', 'J'];
const DIMENSIONS = ['bf', 'd', 'db', 'h', 'tf', 'tw', 'thick', 'thickness'];
const STRENGTHS = ['fc', 'fpc', 'fy', 'Fy', 'sigmaY'];
const MASSES = ['mass', 'massDens', 'rho'];
const ONE_SIGNED = new Set([...STIFFNESSES, ...AREAS, ...DIMENSIONS, ...STRENGTHS, ...MASSES]);

/** A binding's label is an object and a path, or several with commas between. */
function keepsSign(label: string): boolean {
  const words = label.split(' ').map((word) => word.replace(/^-/, ''));
  return words[0] === 'node' ? words[2] === 'mass' : words[0] === 'element' && ONE_SIGNED.has(words.at(-1) ?? '');
}

/**
 * Returns a check that gives a message if, at a point, a stiffness, size, strength or mass has the opposite sign to its
 * median.
 */
export function signCheck(links: readonly VariableLink[]): (x: Float64Array) => string | undefined {
  const sizes = links.flatMap(({ variable: { tag, distribution }, bindings }, index) => {
    const label = bindings.flatMap((binding) => binding.label.split(', ')).find(keepsSign);
    return label === undefined ? [] : [{ index, tag, label, median: distribution.quantile(0.5) }];
  });
  return (x) => {
    const wrong = sizes.find(({ index, median }) => x[index] * median < 0);
    if (!wrong) return undefined;
    const cause = `random variable ${wrong.tag} makes ${wrong.label} ${wrong.median > 0 ? 'negative' : 'positive'}`;
    return `${cause}, which a lognormal or truncated variable would not`;
  };
}
