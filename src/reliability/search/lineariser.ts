import { norm, normalised, plusScaled } from '../../numerics/vector.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { Bundle, KINK_REACH, straddle, type Straddle } from './kink.js';
import { checkGradient } from './probing.js';
import type { Iterate, Surface, Trial } from './surface.js';

/** A jump of the gradient by this share of its length is reported as a kink. */
const KINK_JUMP = 0.05;

/** How often a stalled search may add a plane to its bundle. */
const MOST_PLANES = 12;
/** A point this near to the surface, in standard deviations, is on it. */
const ON_SURFACE = 1e-4;

const NOISY =
  'the finite-difference gradient is noisy: it changes with the length of the step, so longer central steps were used; tighten the tolerance of the structural analysis, print more digits, or lower -pert';
const MISMATCHED =
  'the gradient disagrees with differences of g: the derivatives are wrong, or g is noisy or has a kink there';
const KINKED =
  'the design point lies on a kink or a sharp bend of the surface, as where a member yields; β is the distance to it, but Φ(−β) may be well off the probability';
const BESIDE_KINK =
  'the surface has a kink within 0.01 of the design point, and may come nearer to the origin beyond it; compare with a search from another start point';

/**
 * The gradients of one search. They come from the search's own evaluator until it stalls; then, in turn, from a
 * steadier one, from both sides of up to three kinks, and from the steadiest. Exact gradients are first blended with
 * those nearby, since they have no noise.
 */
export class Lineariser {
  private readonly remedies: ('steadier' | 'kink')[] = ['steadier', 'kink', 'kink', 'kink', 'steadier'];
  private evaluator: GradientEvaluator;
  /** The gradient's jump across each kink that the search follows. */
  private jumps: readonly Float64Array[] = [];
  private latest?: Straddle;
  private readonly bundle = new Bundle();
  private blends = false;
  private addedPlanes = 0;
  private suspect = false;
  private isBesideKink = false;

  constructor(
    private readonly surface: Surface,
    private readonly original: GradientEvaluator,
  ) {
    this.evaluator = original;
  }

  /** Where to go from the latest point, if it lies on a kink. */
  get ridge(): Float64Array | undefined {
    return this.latest?.ridge;
  }

  private get followsKinks(): boolean {
    return this.jumps.length > 0 || (this.blends && this.latest !== undefined);
  }

  /** Undefined where the gradient fails or is zero. */
  at(trial: Trial): Iterate | undefined {
    if (!this.blends) return this.straddled(trial) ?? this.plain(trial);
    const point = this.plain(trial);
    return point && (this.blended(point) ?? point);
  }

  /** The same point with a better gradient, after a step along `direction` of this length went nowhere. */
  remedy(point: Iterate, direction: Float64Array, length: number): Iterate | undefined {
    const blended = this.addPlane(point, direction);
    if (blended) return blended;
    if (this.blends) [this.blends, this.latest, this.addedPlanes] = [false, undefined, MOST_PLANES];
    for (let remedy = this.remedies.shift(); remedy; remedy = this.remedies.shift()) {
      const remedied = remedy === 'kink' ? this.addKink(point, direction, length) : this.steadied(point);
      if (remedied) return remedied;
    }
    return undefined;
  }

  /** Checks a gradient against the values around it. Returns the point with a steadier one if that is called for. */
  verify(point: Iterate): Iterate | undefined {
    if (this.followsKinks) return undefined;
    const found = this.check(point);
    // Differences would only blur the kink.
    this.isBesideKink = found === 'one side' && this.evaluator.wasExact?.() === true;
    if (found === 'agrees' || this.isBesideKink) return undefined;
    this.suspect = true;
    return this.steadied(point);
  }

  forgetKinks(): void {
    [this.jumps, this.latest, this.blends] = [[], undefined, false];
  }

  /** What to say of the gradient at the design point. Noise also looks like a kink, but it does so everywhere. */
  verdict(point: Iterate): { onKink: boolean; warnings: string[] } {
    const jump = this.latest?.jumps.find((jump) => norm(jump) > KINK_JUMP * norm(point.gradient));
    if (jump && this.isSmoothAt(plusScaled(point.u, 5 * KINK_REACH, normalised(jump))))
      return { onKink: true, warnings: [KINKED] };
    this.suspect ||= jump !== undefined;
    return { onKink: false, warnings: [...this.warnings(), ...(this.isBesideKink ? [BESIDE_KINK] : [])] };
  }

  warnings(): string[] {
    return this.suspect ? [this.original.steadier ? NOISY : MISMATCHED] : [];
  }

  private isSmoothAt(u: Float64Array): boolean {
    const trial = this.surface.at(u);
    const point = trial && this.surface.linearise(trial, this.original);
    return !point || 'failure' in point || checkGradient(this.surface, point, KINK_REACH) === 'agrees';
  }

  /** A gradient of zero may only mean that g is printed with too few digits to show a small step. */
  private plain(trial: Trial): Iterate | undefined {
    for (const evaluator of new Set([this.evaluator, steadiest(this.evaluator)])) {
      const point = this.surface.linearise(trial, evaluator);
      if ('failure' in point) return undefined;
      if (norm(point.gradient) === 0) continue;
      this.suspect ||= evaluator !== this.evaluator;
      this.evaluator = evaluator;
      if (evaluator.wasExact?.()) this.bundle.add(point);
      return point;
    }
    return undefined;
  }

  private blended(trial: Trial): Iterate | undefined {
    return (this.latest = this.bundle.at(trial))?.point;
  }

  /** Blends in the exact gradient from where a refused step was heading. */
  private addPlane(point: Iterate, direction: Float64Array): Iterate | undefined {
    if (!this.evaluator.wasExact?.() || this.addedPlanes++ >= MOST_PLANES) return undefined;
    const trial = this.surface.at(plusScaled(point.u, Math.min(1, KINK_REACH / norm(direction)), direction));
    if (!trial || !this.plain(trial)) return undefined;
    // The planes found a ridge, and the surface is there, although its curvature hides that from the merit function.
    const isOnRidge = this.blends && Math.abs(trial.g) < ON_SURFACE * norm(point.gradient);
    this.blends = true;
    return this.blended(isOnRidge ? trial : point);
  }

  private straddled(trial: Trial): Iterate | undefined {
    const found = this.jumps.length > 0 ? straddle(this.surface, this.original, trial, this.jumps) : undefined;
    this.latest = found;
    // A small jump means that the point has left the kink, which is no reason to forget its direction.
    if (found)
      this.jumps = this.jumps.map((jump, k) => (norm(found.jumps[k]) > norm(jump) / 2 ? found.jumps[k] : jump));
    return found?.point;
  }

  private addKink(point: Iterate, direction: Float64Array, length: number): Iterate | undefined {
    const jump = straddle(this.surface, this.original, point, [direction], Math.max(KINK_REACH, 2 * length))?.jumps[0];
    if (!jump || norm(jump) === 0) return undefined;
    this.jumps = [...this.jumps, jump];
    return this.straddled(point);
  }

  private steadied(point: Iterate): Iterate | undefined {
    if (!this.followsKinks) this.suspect ||= this.check(point) !== 'agrees';
    const steadier = this.evaluator.steadier?.();
    if (!steadier) return undefined;
    this.evaluator = steadier;
    this.forgetKinks();
    return this.plain(point);
  }

  private check(point: Iterate): ReturnType<typeof checkGradient> {
    return checkGradient(this.surface, point, this.suspect ? 0.1 : 0.01);
  }
}

function steadiest(evaluator: GradientEvaluator): GradientEvaluator {
  const steadier = evaluator.steadier?.();
  return steadier ? steadiest(steadier) : evaluator;
}
