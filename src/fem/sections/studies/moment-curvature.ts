import { demand, InputError } from '../../../base/errors.js';
import { summit } from '../../../numerics/golden-section.js';
import { bracketedRoot, rootBetween } from '../../../numerics/roots.js';
import { extremeStrain } from './fiber-strains.js';
import type { SectionSpecimen } from './specimen.js';

/** Reached when a fibre of the material has this strain: tension if it is positive, and compression if negative. */
export interface StrainLimit {
  readonly material: number;
  readonly strain: number;
}

export interface BendingTest {
  readonly curvature: number;
  readonly steps: number;
  /** The compression is axial + axialPerMoment·|M|. */
  readonly axial: number;
  readonly axialPerMoment: number;
  readonly yields: readonly StrainLimit[];
  readonly ultimates: readonly StrainLimit[];
}

export interface BendingPoint {
  readonly curvature: number;
  readonly moment: number;
}

export interface MomentCurvature {
  readonly curvatures: readonly number[];
  readonly moments: readonly number[];
  readonly yield?: BendingPoint;
  readonly peak: BendingPoint;
  /** The curve ends here. */
  readonly ultimate?: BendingPoint;
}

/** The search for the axial strain looks this far from the last one first, and no farther than this. */
const FIRST_REACH = 1e-6;
const LAST_REACH = 1;

/** Bends a section in equal steps. Yield, peak and ultimate are found within their steps, so that they have derivatives. */
export function momentCurvature(specimen: SectionSpecimen, test: BendingTest): MomentCurvature {
  let lastStrain = 0;
  const bend = (curvature: number): BendingPoint & { strain: number } => {
    const surplus = (strain: number): number => {
      const { compression, moment } = specimen.strainTo(strain, curvature);
      return compression - test.axial - test.axialPerMoment * Math.abs(moment);
    };
    let near = { at: lastStrain, value: surplus(lastStrain) };
    for (let reach = FIRST_REACH; reach < LAST_REACH; reach *= 1.5) {
      const at = lastStrain + Math.sign(near.value) * reach;
      const far = { at, value: surplus(at) };
      if (near.value * far.value <= 0) {
        const strain = near.value === 0 ? near.at : bracketedRoot(surplus, near, far, { width: 1e-18 }).at;
        return { curvature, strain, moment: specimen.strainTo(strain, curvature).moment };
      }
      near = far;
    }
    throw new InputError(
      `the section cannot carry its axial force at a curvature of ${Number(curvature.toPrecision(6))}`,
    );
  };
  const pointAt = (curvature: number): BendingPoint => ({ curvature, moment: bend(curvature).moment });

  const crossingOf = (limits: readonly StrainLimit[]): ((from: number, to: number) => BendingPoint | undefined) => {
    for (const { strain } of limits) demand(strain !== 0, 'a limiting strain cannot be zero');
    const watched = limits.map(({ material, strain }) => ({ fibers: specimen.fibers(material), strain }));
    const excess = (curvature: number): number => {
      bend(curvature);
      return Math.max(...watched.map(({ fibers, strain }) => extremeStrain(fibers, Math.sign(strain)) / strain)) - 1;
    };
    return (from, to) => {
      if (limits.length === 0 || excess(to) < 0) return undefined;
      demand(to !== 0, 'the axial force alone takes a fibre past its limiting strain');
      return pointAt(rootBetween(excess, from, to));
    };
  };
  const [findYield, findUltimate] = [crossingOf(test.yields), crossingOf(test.ultimates)];

  const points: BendingPoint[] = [];
  let yielded: BendingPoint | undefined;
  let ultimate: BendingPoint | undefined;
  let best = { index: 0, strain: 0, restore: specimen.bookmark() };
  const direction = Math.sign(test.curvature);
  for (let i = 0; i <= test.steps && !ultimate; i++) {
    const from = points[i - 1]?.curvature ?? 0;
    const planned = (test.curvature * i) / test.steps;
    ultimate = findUltimate(from, planned);
    const to = ultimate?.curvature ?? planned;
    yielded ??= findYield(from, to);
    const { strain, ...point } = bend(to);
    points.push(point);
    if (direction * (point.moment - points[best.index].moment) > 0)
      best = { index: i, strain: lastStrain, restore: specimen.bookmark() };
    lastStrain = strain;
    specimen.commit();
  }

  let peak = points[best.index];
  if (best.index > 0 && best.index < points.length - 1) {
    best.restore();
    lastStrain = best.strain;
    const [from, to] = [points[best.index - 1].curvature, points[best.index + 1].curvature];
    const refined = pointAt(summit((curvature) => direction * bend(curvature).moment, from, to));
    if (direction * (refined.moment - peak.moment) > 0) peak = refined;
  }
  return {
    curvatures: points.map(({ curvature }) => curvature),
    moments: points.map(({ moment }) => moment),
    yield: yielded,
    peak,
    ultimate,
  };
}
