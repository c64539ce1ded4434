import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { listOf, type Numbered } from './numbered.js';
import { type PathRules, PinchedPath } from './pinching4-path.js';
import { Polyline } from './polyline.js';
import { addWork, answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

const enum Slot {
  /** The sense of loading; 0 while the strain has stayed next to zero. */
  Direction = 3,
  /** Whether the point is on a path from a reversal to the envelope, and that path's ends, mirrored. */
  Reloading,
  TurnStrain,
  TurnStress,
  /** The target's strain, as a multiple of the demand on its side. */
  Stretch,
  Work,
  Cycles,
  /** The damage indices as they stand. */
  StiffnessIndex,
  ReloadingIndex,
  StrengthIndex,
  /** The indices in force: those at the last reversal. */
  StiffnessLoss,
  StrengthLoss,
  /** For each side, the largest deformation, or 0 while that is the first point's. */
  Demand,
  Count = Demand + 2,
}

/** Steps smaller than this are no reversal. */
const STILL = 1e-12;

/** One sense of loading, mirrored. */
class Side {
  /** A point next to the origin, the user's four points, and one far beyond. */
  envelope = new Polyline();
  modulus = NaN;
  rDisp = NaN;
  rForce = NaN;
  uForce = NaN;
  /** What damage leaves of the modulus and of the envelope, in the step being taken. */
  stiffness = NaN;
  strength = NaN;

  stress(strain: number): number {
    return this.strength * this.envelope.value(strain);
  }

  area(): number {
    const { x, y } = this.envelope;
    return [1, 2, 3, 4].reduce((sum, i) => sum + 0.5 * (y[i - 1] + y[i]) * (x[i] - x[i - 1]), 0.5 * x[0] * y[0]);
  }
}

/** A damage index: g1 deformation^g3 + g2 wear^g4, at most the limit. */
class Index {
  private readonly g: readonly number[];
  readonly limit: number;

  constructor(constants: Numbered, name: string) {
    this.g = listOf(constants, name);
    this.limit = constants[`${name}Lim`];
  }

  at(deformation: number, wear: number): number {
    const { g } = this;
    const fromDeformation = g[0] === 0 ? 0 : g[0] * deformation ** g[2];
    return Math.min(this.limit, g[1] === 0 || wear <= 0 ? fromDeformation : fromDeformation + g[1] * wear ** g[3]);
  }
}

/**
 * Lowes, Mitra and Altoontash's pinched law. Damage, from the largest deformation and from energy or cycles, lowers the
 * unloading stiffness and the strength, and moves the reloading target outwards. It takes effect at reversals.
 */
export class Pinching4 extends Stepwise<Numbered> {
  private readonly sides = [new Side(), new Side()] as const;
  private readonly path = new PinchedPath();
  private readonly rules: PathRules = {
    unloadedStress: NaN,
    kneeStrain: NaN,
    kneeStress: NaN,
    unloadingSlope: NaN,
    reloadingSlope: NaN,
    leastSlope: NaN,
  };
  private indices: Index[] = [];
  private capacity = NaN;

  constructor(
    place: Placement,
    constants: Numbered,
    private readonly wear: 'energy' | 'cycle',
  ) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const c = this.constants;
    const tiny = 1e-4 * Math.max(c.ePd1, -c.eNd1);
    this.sides.forEach((one, i) => {
      const [letter, sense, name] = i === 0 ? ['P', 1, 'positive'] : ['N', -1, 'negative'];
      const x = listOf(c, `e${letter}d`).map((strain) => sense * strain);
      const y = listOf(c, `e${letter}f`).map((stress) => sense * stress);
      demand(Math.min(...x, y[0]) > 0, `e${letter}f1 and e${letter}d1 to e${letter}d4 must be ${name}`);
      const last = (y[3] - y[2]) / (x[3] - x[2]);
      const far = 1e6 * x[3];
      const farStress = last > 0 ? y[3] + last * (far - x[3]) : 1.1 * y[3];
      one.envelope = new Polyline([tiny, ...x, far], [tiny * this.initialTangent(), ...y, farStress]);
      one.modulus = y[0] / x[0];
      one.rDisp = c[`rDisp${letter}`];
      one.rForce = c[`rForce${letter}`];
      one.uForce = c[`uForce${letter}`];
    });
    this.indices = ['gK', 'gD', 'gF'].map((name) => new Index(c, name));
    this.capacity = c.gE * Math.max(this.sides[0].area(), this.sides[1].area());
  }

  initialTangent(): number {
    const { ePf1, ePd1, eNf1, eNd1 } = this.constants;
    return Math.max(ePf1 / ePd1, eNf1 / eNd1);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const before = s[Point.Stress];
    for (const one of this.sides) {
      one.stiffness = one.modulus * (1 - s[Slot.StiffnessLoss]);
      one.strength = 1 - s[Slot.StrengthLoss];
    }
    if (s[Slot.Direction] === 0 && Math.abs(strain) > this.sides[0].envelope.x[0]) s[Slot.Direction] = senseOf(strain);
    else if (step * s[Slot.Direction] <= -STILL) this.reverse(s, senseOf(step), strain);

    const sense = senseOf(s[Slot.Direction]);
    if (sense * strain > s[Slot.Stretch] * this.demand(s, sense)) s[Slot.Reloading] = 0;
    if (s[Slot.Direction] === 0) {
      answer(s, this.initialTangent() * strain, this.initialTangent());
    } else if (s[Slot.Reloading]) {
      this.reload(s, sense, sense * strain);
    } else {
      const ahead = this.sides[side(sense)];
      const slope = ahead.envelope.slope(ahead.envelope.segment(sense * strain));
      answer(s, sense * ahead.stress(sense * strain), ahead.strength * slope);
    }
    addWork(s, Slot.Work, before, step);
    this.updateIndices(s, strain, step);
  }

  protected override aliases(): Aliases {
    const names: Record<string, string> = {};
    for (const name of Object.keys(this.constants)) {
      const [, letter, kind, point] = /^e([PN])([fd])(\d)$/.exec(name) ?? [];
      if (!letter) continue;
      const suffix = point + letter.toLowerCase();
      names[kind + suffix] = names[(kind === 'f' ? 'stress' : 'strain') + suffix] = name;
    }
    return names;
  }

  private demand(s: Float64Array, sense: number): number {
    return Math.max(s[Slot.Demand + side(sense)], this.sides[side(sense)].envelope.x[1]);
  }

  private reverse(s: Float64Array, sense: Sense, strain: number): void {
    const ahead = this.sides[side(sense)];
    const behind = this.sides[side(-sense)];
    const stretch = 1 + s[Slot.ReloadingIndex];
    const target = this.demand(s, sense) * stretch;
    if (!s[Slot.Reloading]) {
      const demand = Math.max(this.demand(s, -sense) * stretch, -sense * s[Point.Strain]);
      if (demand > this.demand(s, -sense)) s[Slot.Demand + side(-sense)] = demand;
    }
    if (!s[Slot.Reloading] || sense * strain <= target) {
      s[Slot.StiffnessLoss] = s[Slot.StiffnessIndex];
      s[Slot.StrengthLoss] = s[Slot.StrengthIndex];
      behind.stiffness = behind.modulus * (1 - s[Slot.StiffnessLoss]);
      ahead.strength = 1 - s[Slot.StrengthLoss];
    }
    s[Slot.Direction] = sense;
    s[Slot.Reloading] = 1;
    s[Slot.TurnStrain] = sense * s[Point.Strain];
    s[Slot.TurnStress] = sense * s[Point.Stress];
    s[Slot.Stretch] = stretch;
  }

  private reload(s: Float64Array, sense: Sense, strain: number): void {
    const { path, rules } = this;
    const { e, f } = path;
    const { envelope, strength, stiffness, rDisp, rForce, uForce } = this.sides[side(sense)];
    e[0] = s[Slot.TurnStrain];
    f[0] = s[Slot.TurnStress];
    e[3] = s[Slot.Stretch] * this.demand(s, sense);
    f[3] = strength * envelope.value(e[3]);
    const pastPeak = this.demand(s, sense) > envelope.x[3];
    const peak = strength * envelope.y[3];
    const residual = strength * envelope.y[4];
    rules.unloadedStress = uForce * (pastPeak ? residual : peak);
    rules.kneeStrain = rDisp * e[3];
    rules.kneeStress =
      uForce === 0 || rForce - uForce > 1e-8
        ? rForce * f[3]
        : (1 + 1e-6) * Math.max(uForce * (pastPeak ? f[3] : peak), residual);
    rules.unloadingSlope = this.sides[side(senseOf(sense * e[0]))].stiffness;
    rules.reloadingSlope = stiffness;
    // The secant to the path's more negative end.
    rules.leastSlope = sense > 0 ? f[0] / e[0] : f[3] / e[3];
    path.shape(rules);
    const leg = path.leg(strain);
    answer(s, sense * (f[leg] + path.slope(leg) * (strain - e[leg])), path.slope(leg));
  }

  private updateIndices(s: Float64Array, strain: number, step: number): void {
    const { sides, indices, capacity } = this;
    const largest = Math.max(this.demand(s, 1), this.demand(s, -1));
    const ultimate = Math.max(sides[0].envelope.x[4], sides[1].envelope.x[4]);
    s[Slot.Cycles] += Math.abs(step) / (4 * largest);
    if (Math.abs(strain) >= ultimate) return;
    const stored = (0.5 * s[Point.Stress] ** 2) / sides[side(strain)].stiffness;
    // A small power of an elastic step's round-off would be noise in the sensitivities.
    const dissipated = s[Slot.Work] - stored * (1 + 1e-12);
    const wear = this.wear === 'cycle' ? s[Slot.Cycles] : dissipated / capacity;
    for (let i = 0; i < indices.length; i++) {
      s[Slot.StiffnessIndex + i] = s[Slot.Work] < capacity ? indices[i].at(largest / ultimate, wear) : indices[i].limit;
    }
    // Unloading stays at least as stiff as the secant to the largest deformation.
    let secant = -Infinity;
    for (let i = 0; i < 2; i++) {
      const demand = this.demand(s, 1 - 2 * i);
      secant = Math.max(secant, sides[i].stress(demand) / (demand * sides[i].modulus));
    }
    s[Slot.StiffnessIndex] = Math.min(s[Slot.StiffnessIndex], Math.max(0, 1 - secant));
  }
}
