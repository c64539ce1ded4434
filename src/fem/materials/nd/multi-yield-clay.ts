import { type Path, propertyTarget, type Response, type Target } from '../../component.js';
import { clayBackbone, type ClayConstants, type ClayCurve } from './clay-backbone.js';
import {
  advanceClay,
  bulkModulus,
  type Clay,
  type ClayState,
  confinement,
  moduliFactor,
  shearModulus,
  stressAlong,
  writeElastic,
} from './clay-law.js';
import { type AskedPoint, defineNdLaw, type Deriving } from './define.js';
import { dot6 } from './deviators.js';
import { componentsOf, SOLID, THICK_PLANE } from './nd-law.js';
import { SURFACE_SCRATCH } from './nested-surfaces.js';
import type { MaterialStaging } from './staged.js';

const MODULI = ['shearModulus', 'bulkModulus'] as const;
type Moduli = Record<(typeof MODULI)[number], number>;

interface Parts {
  readonly staging: MaterialStaging;
  readonly curve: ClayCurve;
  /**
   * Each point's elastic moduli from `updateMaterials`, or zeros. As in OpenSees they leave the surfaces alone, and follow
   * the confinement only if they are given before the soil is plastic.
   */
  updated?: { readonly early: Moduli; readonly late: Moduli }[];
}

interface Constants extends Clay {
  readonly refShearModul: number;
  readonly refBulkModul: number;
}

function derive(given: ClayConstants, law: Deriving<Parts>, point: number): Constants {
  const { refShearModul, refBulkModul, refPress, pressDependCoe } = given;
  const { staging, curve, updated } = law.parts;
  const backbone = law.site.memo.share(staging, Object.values(given), () => clayBackbone(given, curve));
  const count = backbone.radii.length;
  const [radii, moduli] = [law.reals(count), law.reals(count)];
  radii.set(backbone.radii);
  moduli.set(backbone.moduli);
  const { early, late } = updated?.[point] ?? {};
  return {
    count,
    radii,
    moduli,
    refShearModul,
    refBulkModul,
    refPress,
    pressDependCoe,
    order: law.space.components.length,
    components: componentsOf(law),
    stage: staging.shownAt(law.site),
    G: early?.shearModulus || refShearModul,
    K: early?.bulkModulus || refBulkModul,
    fixedG: late?.shearModulus ?? 0,
    fixedK: late?.bulkModulus ?? 0,
    isFrictional: backbone.apex !== undefined,
    apex: backbone.apex ?? 0,
  };
}

function initialTangent(c: Constants, out: Float64Array, { virgin, state }: AskedPoint<Parts, ClayState>): void {
  if (virgin) return writeElastic(c, c.refShearModul, c.refBulkModul, out);
  const factor = moduliFactor(c, state);
  writeElastic(c, shearModulus(c, factor), bulkModulus(c, factor), out);
}

/** The share of the strength in use. */
function mobilised(c: Clay, s: ClayState): number {
  if (c.stage[0] !== 1 || s.placed === 0) return 0;
  const { deviator } = s.surfaces;
  return Math.sqrt(dot6(deviator, deviator)) / (confinement(c, s.pressure) * c.radii[c.count - 1]);
}

/** For each confining pressure, two columns: it and a zero, and then each surface's strain and secant modulus. */
function backboneTable(c: Constants, pressures: readonly number[]): number[] {
  const { radii, moduli } = c;
  const columns = pressures.map((pressure) => {
    const scale = confinement(c, pressure);
    const factor = scale ** c.pressDependCoe;
    let strain = 0;
    const rows = Array.from(radii, (radius, m) => {
      const compliance = 1 / c.refShearModul + (m === 0 ? 0 : 2 / moduli[m - 1]);
      strain += (scale * (radius - (radii[m - 1] ?? 0)) * compliance) / (Math.SQRT2 * factor);
      return [strain, (scale * radius) / (Math.SQRT2 * strain)];
    });
    return [[pressure, 0], ...rows];
  });
  return columns[0].flatMap((_, row) => columns.flatMap((column) => column[row]));
}

/** The clay of `PressureIndependMultiYield`. Its space must have no free component. */
export class MultiYieldClay extends defineNdLaw<ClayConstants, Constants, ClayState, Parts>('MultiYieldClay', {
  derive,
  initialTangent,
  advance: advanceClay,
  scratch: 6 + SURFACE_SCRATCH,
  listLength: ({ curve }) => 6 * (typeof curve === 'number' ? curve : curve.length),
  aliases: {
    shearModulus: 'refShearModul',
    bulkModulus: 'refBulkModul',
    cohesion: 'cohesi',
    frictionAngle: 'frictionAng',
  },
}) {
  override get rests(): boolean {
    return true;
  }

  /** Where the count of a step's parts changes. */
  override get jumps(): boolean {
    return true;
  }

  /** A parameter also replaces a modulus that `updateMaterials` has given. */
  override targets(path: Path, point?: number): Target[] {
    const { staging, updated = [] } = this.parts;
    const found = staging.targets(path, (rest) => super.targets(rest, point));
    const name = MODULI.find((modulus) => modulus === path[0]);
    if (found.length === 0 || !name) return found;
    const given = updated.flatMap(({ early, late }, p) => ((point ?? p) === p ? [late, early] : []));
    return [...given.filter((moduli) => moduli[name] !== 0).map((moduli) => propertyTarget(moduli, name)), ...found];
  }

  override updatable(word: string): Target[] {
    const name = MODULI.find((modulus) => modulus === word);
    if (!name) return super.updatable(word);
    const none = (): Moduli => ({ shearModulus: 0, bulkModulus: 0 });
    this.parts.updated ??= this.separate().map(() => ({ early: none(), late: none() }));
    return this.parts.updated.map(({ early, late }, p) =>
      propertyTarget(this.withPoint(p, (_, s) => s.placed, this.committed) === 0 ? early : late, name),
    );
  }

  /** `stress` ends with the share of the strength in use, unless a count of components follows it. */
  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'backbone') return this.backboneResponse(path.slice(1).map(Number), point);
    if (!/^stress(es)?$/.test(path[0]) || Number(path[1]) === this.order) return super.response(path, point);
    const { components, labels } = this.space === SOLID ? SOLID : THICK_PLANE;
    const count = Number(path[1]) === components.length ? components.length : undefined;
    const values = (c: Clay, s: ClayState): number[] => [...components.map((i) => stressAlong(s, i)), mobilised(c, s)];
    return {
      labels: [...labels.map((label) => `sigma${label}`), 'ratio'].slice(0, count),
      read: () => this.withPoint(point, values).slice(0, count),
    };
  }

  private backboneResponse(pressures: readonly number[], point: number): Response | undefined {
    if (pressures.length === 0 || !pressures.every((pressure) => pressure > 0)) return undefined;
    const read = (): number[] => this.withPoint(point, (c) => backboneTable(c, pressures));
    return { labels: read().map((_, k) => (k % 2 === 0 ? 'gamma' : 'Gs')), read };
  }
}
