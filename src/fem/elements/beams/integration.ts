import { demand } from '../../../base/errors.js';
import { sum } from '../../../numerics/vector.js';
import { type Aliases, Component, type Site } from '../../component.js';
import type { SectionDefinition } from '../../sections/section.js';
import { interpolatory, type Quadrature } from './quadrature.js';

type Constants = Readonly<Record<string, number>>;

/** What `beamIntegration` defines: a section per point, and where the points lie on a member of length L. */
export interface BeamIntegration<C extends Constants = Constants> {
  readonly sections: readonly SectionDefinition[];
  readonly constants: C;
  locate(constants: C, L: number): Quadrature;
}

/** One member's own copy of a rule's constants. */
export class IntegrationRule extends Component<Constants> {
  private warned = false;

  constructor(
    site: Site,
    private readonly definition: BeamIntegration,
  ) {
    super(site, Object.freeze(definition.constants), 0);
  }

  locate(L: number): Quadrature {
    const { lpI = 0, lpJ = 0 } = this.constants;
    if (lpI + lpJ > L && !this.warned) {
      this.warned = true;
      this.site.monitor.warn(`the hinge lengths ${lpI} and ${lpJ} are together longer than their member`);
    }
    return this.definition.locate(this.constants, L);
  }

  protected override aliases(): Aliases {
    return 'lpI' in this.constants ? { lp: ['lpI', 'lpJ'], Lpi: 'lpI', Lpj: 'lpJ' } : {};
  }
}

export function fixedRule(sections: readonly SectionDefinition[], rule: Quadrature): BeamIntegration {
  return { sections, constants: {}, locate: () => rule };
}

/** A rule from the user's points and perhaps weights, which parameters know as pt1, pt2, … and wt1, wt2, … */
export function userRule(
  sections: readonly SectionDefinition[],
  given: Quadrature,
  complete: (points: readonly number[], weights: readonly number[]) => Quadrature,
): BeamIntegration {
  const named = (prefix: string, values: readonly number[]): [string, number][] =>
    values.map((value, i) => [`${prefix}${i + 1}`, value]);
  const [points, weights] = [named('pt', given.points), named('wt', given.weights)];
  const locate = (constants: Constants): Quadrature => {
    const [x, w] = [points, weights].map((entries) => entries.map(([name]) => constants[name]));
    demand(Math.min(...x) >= 0 && Math.max(...x) <= 1, 'integration points must lie between 0 and 1');
    return complete(x, w);
  };
  const constants = Object.fromEntries([...points, ...weights]);
  locate(constants);
  return { sections, constants, locate };
}

/** Each of the ascending points stands for the length that is nearest to it. */
export function midDistance(points: readonly number[]): Quadrature {
  const border = (i: number): number => (i === 0 ? 0 : i === points.length ? 1 : (points[i - 1] + points[i]) / 2);
  return { points, weights: points.map((_, i) => border(i + 1) - border(i)) };
}

function concatenated(...parts: Quadrature[]): Quadrature {
  return { points: parts.flatMap((part) => part.points), weights: parts.flatMap((part) => part.weights) };
}

/** Gauss's two points on what two hinges leave of the member. */
function interior(first: Quadrature, second: Quadrature): Quadrature {
  const start = sum(first.weights);
  const half = (1 - start - sum(second.weights)) / 2;
  return { points: [-1, 1].map((side) => start + half + (side * half) / Math.sqrt(3)), weights: [half, half] };
}

/** The user's points at both ends, the first `count` of them at end i, and then the interior's two. */
export function withInterior(count: number, points: readonly number[], weights: readonly number[]): Quadrature {
  const first = { points: points.slice(0, count), weights: weights.slice(0, count) };
  const second = { points: points.slice(count), weights: weights.slice(count) };
  return concatenated(first, second, interior(first, second));
}

export interface Hinges {
  readonly secI: SectionDefinition;
  readonly lpI: number;
  readonly secJ: SectionDefinition;
  readonly lpJ: number;
  /** The section of the interior. */
  readonly secE: SectionDefinition;
}

/** A rule that depends on the hinge lengths, which it is given as fractions of the member's. */
function hinged(
  { lpI, lpJ }: Hinges,
  sections: readonly SectionDefinition[],
  locate: (i: number, j: number) => Quadrature,
): BeamIntegration {
  return {
    sections,
    constants: { lpI, lpJ },
    locate(constants, L) {
      demand(constants.lpI >= 0 && constants.lpJ >= 0, 'a hinge length must not be negative');
      return locate(constants.lpI / L, constants.lpJ / L);
    },
  };
}

/** A rule in units of the hinge length, laid from both ends of the member. */
function atEnds({ points, weights }: Quadrature, i: number, j: number): [Quadrature, Quadrature] {
  return [
    { points: points.map((x) => x * i), weights: weights.map((w) => w * i) },
    { points: points.map((x) => 1 - x * j).reverse(), weights: weights.map((w) => w * j).reverse() },
  ];
}

/** The hinge rules of Scott and Fenves. `plastic` says how many of an end's points have the hinge's section. */
export const HINGE_RULES = {
  HingeMidpoint: { points: [0.5], weights: [1], plastic: 1 },
  HingeEndpoint: { points: [0], weights: [1], plastic: 1 },
  HingeRadau: { points: [0, 8 / 3], weights: [1, 3], plastic: 1 },
  HingeRadauTwo: { points: [0, 2 / 3], weights: [0.25, 0.75], plastic: 2 },
} as const;

export function hingeRule(name: keyof typeof HINGE_RULES, hinges: Hinges): BeamIntegration {
  const rule = HINGE_RULES[name];
  const { secI, secJ, secE } = hinges;
  const end = (section: SectionDefinition): SectionDefinition[] =>
    rule.points.map((_, k) => (k < rule.plastic ? section : secE));
  return hinged(hinges, [...end(secI), secE, secE, ...end(secJ).reverse()], (i, j) => {
    const [first, second] = atEnds(rule, i, j);
    return concatenated(first, interior(first, second), second);
  });
}

/** A whole rule within each hinge; the interior's two points come last. */
export function distributedHinges(rule: Quadrature, hinges: Hinges): BeamIntegration {
  const { secI, secJ, secE } = hinges;
  return hinged(hinges, [...rule.points.map(() => secI), ...rule.points.map(() => secJ), secE, secE], (i, j) => {
    const [first, second] = atEnds(rule, i, j);
    return concatenated(first, second, interior(first, second));
  });
}

/** Hinges at the very ends, and three interior points from one hinge's inner edge to the other's. */
export function concentratedCurvature(hinges: Hinges): BeamIntegration {
  const { secI, secJ, secE } = hinges;
  return hinged(hinges, [secI, secE, secE, secE, secJ], (i, j) =>
    interpolatory([0, i, (1 + i - j) / 2, 1 - j, 1], [i, undefined, undefined, undefined, j]),
  );
}
