// Huh's (1999) iterative response surfaces, with the centre moved as by Bucher and Bourgund (1990).
import { demand } from '../../../base/errors.js';
import { plusScaled } from '../../../numerics/vector.js';
import { type Marginal, spread } from '../../distributions/distribution.js';
import { CountedLimitState, type Problem } from '../../problem.js';
import { meanStart } from '../../search/start-point.js';
import { demandCount, demandFraction, demandPositive } from '../../settings.js';
import { evaluateRows } from '../evaluate-rows.js';
import type { FormSuccess } from '../form.js';
import type { Finding } from '../result.js';
import { type DesignName, designs, SCHEMES } from './designs.js';
import { analyseFit, formOnFit, type OnFitOptions, type SurfaceFailure, type SurfaceSuccess } from './on-fit.js';
import { type Fit, fitQuadratic } from './polynomial.js';

export interface SurfaceOptions extends OnFitOptions {
  /** 1 to 6. By default 5, or 4 from nine variables on. */
  readonly scheme?: number;
  /** In place of the scheme's final design. */
  readonly finalDesign?: DesignName;
  /** The size of the intermediate and of the final design, in standard deviations. */
  readonly h?: readonly [number, number];
  /** The most intermediate fits; 0 fits at the means. */
  readonly maxIterations?: number;
  /** The centre has settled when no variable moves by more standard deviations than this. */
  readonly tolerance?: number;
  /** Variables whose |γ| is below this after scheme 1 are held at their means. */
  readonly screen?: number;
}

/** One intermediate fit: its centre, its design point, and the share of the way to it that the centre then moved. */
export interface CentreStep {
  readonly centre: readonly number[];
  readonly designPoint: readonly number[];
  readonly beta: number;
  readonly fraction: number;
}

export type SurfaceResult = (SurfaceSuccess | SurfaceFailure) & {
  readonly iterations?: readonly CentreStep[];
  /** The tags of the variables that screening left out. */
  readonly screened?: readonly number[];
  /** The limit state itself at the design point, where the fit is zero. */
  readonly trueG?: number;
};

/** A point that would leave the support stops at this share of the way from the centre to its end. */
const REACH = 0.95;
/** An error of β beyond this, as the limit state at the design point shows it, is worth a warning. */
const TOLERABLE_ERROR = 0.1;

/** A final fit is made again, at its design point, if that lies outside it and β seems to be off by this much. */
const REFIT_ERROR = 0.02;
const REFITS = 3;
const MOST_RETREATS = 8;

class Halt extends Error {
  constructor(
    readonly status: SurfaceFailure['status'],
    message: string,
  ) {
    super(message);
  }
}

export function responseSurface(problem: Problem, index: number, options: SurfaceOptions = {}): SurfaceResult {
  const run = new SurfaceRun(problem, index, options);
  try {
    return run.analyse();
  } catch (error) {
    if (error instanceof Halt) return { ...run.entry(), status: error.status, message: error.message };
    throw error;
  }
}

function within({ lower, upper }: Marginal, from: number, to: number): number {
  return Math.min(from + REACH * (upper - from), Math.max(from + REACH * (lower - from), to));
}

class SurfaceRun {
  private readonly limitState: CountedLimitState;
  private readonly distributions: readonly Marginal[];
  private readonly means: Float64Array;
  private readonly warnings = new Set<string>();
  private readonly iterations: CentreStep[] = [];
  private active: readonly number[];

  constructor(
    private readonly problem: Problem,
    private readonly index: number,
    private readonly options: SurfaceOptions,
  ) {
    const { transformation } = problem;
    this.limitState = new CountedLimitState(problem);
    this.distributions = transformation.variables.map(({ distribution }) => distribution);
    this.means = transformation.toPhysical(meanStart(transformation));
    this.active = [...this.distributions.keys()];
  }

  entry(): Finding {
    const { tags, evaluations } = this.limitState;
    return { tag: tags[this.index], status: 'converged', evaluations, warnings: [...this.warnings] };
  }

  analyse(): SurfaceResult {
    const { transformation } = this.problem;
    const { h = [1.5, 1], screen = 0, scheme } = this.options;
    demand(scheme === undefined || scheme - 1 in SCHEMES, `the scheme must be 1 to 6, got ${scheme}`);
    h.forEach((factor) => demandPositive('h', factor));
    demandFraction('the screening threshold', screen);
    let centre = screen > 0 ? this.screen(screen, h[0]) : this.means;
    const [intermediate, final] = SCHEMES[(scheme ?? (this.active.length < 9 ? 5 : 4)) - 1];
    const { finalDesign = final } = this.options;
    // A final design that is too large is refused before any run is spent on the intermediate ones.
    designs[finalDesign](this.active.length);
    centre = this.settle(centre, intermediate, h[0]).centre;
    let { result, trueG } = this.finalFit(centre, finalDesign, h[1]);
    // Cross terms, which the intermediate fits may lack, can put the design point far from where the centre settled.
    for (let again = this.options.maxIterations === undefined ? REFITS : 0; again > 0; again--) {
      if (result.status !== 'converged' || !(Math.abs(trueG / result.gradientNorm) > REFIT_ERROR)) break;
      if (result.outside.length === 0) break;
      const { x } = result;
      const next = this.finalFit(
        centre.map((from, i) => (this.active.includes(i) ? x[i] : from)),
        finalDesign,
        h[1],
      );
      if (next.result.status !== 'converged') break;
      ({ result, trueG } = next);
    }
    const screened = transformation.variables.filter((_, i) => !this.active.includes(i)).map(({ tag }) => tag);
    if (result.status !== 'converged') return { ...result, iterations: this.iterations, screened };

    const error = trueG / result.gradientNorm;
    const warnings = [...result.warnings];
    if (Number.isNaN(trueG)) warnings.push('the limit state has no value at the design point of the fit');
    else if (Math.abs(error) > TOLERABLE_ERROR)
      warnings.push(
        `the limit state is ${trueG.toPrecision(4)} where the fit is zero, so β may be too ${error > 0 ? 'low' : 'high'} by about ${Math.abs(error).toPrecision(2)}`,
      );
    const { evaluations } = this.limitState;
    return {
      ...result,
      evaluations,
      warnings,
      iterations: this.iterations,
      screened,
      trueG: Number.isNaN(trueG) ? undefined : trueG,
    };
  }

  private finalFit(
    around: Float64Array,
    design: DesignName,
    h: number,
  ): { result: SurfaceSuccess | SurfaceFailure; trueG: number } {
    const { fit, centre } = this.fitAround(around, design, h);
    const result = analyseFit(this.entry(), fit, this.problem.transformation, this.options, centre);
    return { result, trueG: result.status === 'converged' ? this.valueAt(Float64Array.from(result.x)) : NaN };
  }

  /** Leaves the weak variables out, and returns the centre reached with them at their means. */
  private screen(threshold: number, h: number): Float64Array {
    const { centre, form } = this.settle(
      this.means,
      'saturated',
      h,
      Math.max(1, Math.min(2, this.options.maxIterations ?? 2)),
      true,
    );
    const importance = (form as FormSuccess).gamma.map(Math.abs);
    this.active = this.active.filter((i) => importance[i] >= Math.min(threshold, Math.max(...importance)));
    return this.options.maxIterations === 0
      ? this.means
      : centre.map((x, i) => (this.active.includes(i) ? x : this.means[i]));
  }

  private settle(
    start: Float64Array,
    design: DesignName,
    h: number,
    most = this.options.maxIterations ?? 4,
    rough = false,
  ): { centre: Float64Array; form?: FormSuccess } {
    const { tolerance = 0.1 } = this.options;
    demandCount('the number of iterations', most, 0);
    let [centre, move] = [start, Infinity];
    let form: FormSuccess | undefined;
    for (let iteration = 0; iteration < most && move > tolerance; iteration++) {
      const { fit, g, centre: from } = this.fitAround(centre, design, h);
      const before = centre;
      form = this.designPointOf(fit, from);
      const { x } = form;
      const target = from.map((value, i) => (this.active.includes(i) ? x[i] : value));
      const fraction = secantFraction(g, this.valueAt(target));
      centre = plusScaled(from, fraction, plusScaled(target, -1, from)).map((to, i) =>
        within(this.distributions[i], from[i], to),
      );
      move = centre.reduce(
        (largest, to, i) => Math.max(largest, Math.abs(to - before[i]) / spread(this.distributions[i])),
        0,
      );
      this.iterations.push({ centre: [...from], designPoint: [...target], beta: form.beta, fraction });
    }
    if (most > 1 && !rough && move > Math.max(tolerance, h / 2))
      this.warnings.add(
        `the centre had not settled after ${most} fits: its last move was ${move.toPrecision(2)} standard deviations`,
      );
    return { centre, form };
  }

  /** A parabola fitted far from the surface may turn back before it reaches zero; its tangent plane still leads on. */
  private designPointOf(fit: Fit, centre: Float64Array): FormSuccess {
    const { transformation } = this.problem;
    const plane = { ...fit, terms: fit.terms.filter(({ factors }) => factors.length < 2) };
    const curved = formOnFit(fit, transformation, centre);
    const form = curved.status === 'converged' ? curved : formOnFit(plane, transformation, centre);
    if (form.status !== 'converged')
      throw new Halt('noDesignPoint', `FORM failed on an intermediate fit: ${form.message}`);
    return form;
  }

  private fitAround(
    centre: Float64Array,
    name: DesignName,
    h: number,
    retreats = 0,
  ): { fit: Fit; g: number; centre: Float64Array } {
    const { active, distributions } = this;
    const { points: coded, crossTerms } = designs[name](active.length);
    const coding = {
      active,
      centre: active.map((i) => centre[i]),
      step: active.map((i) => h * spread(distributions[i])),
    };
    const points = coded.map((z) => {
      const x = centre.slice();
      active.forEach(
        (variable, i) =>
          (x[variable] = within(distributions[variable], centre[variable], centre[variable] + z[i] * coding.step[i])),
      );
      return x;
    });
    const { columns, firstFailure } = evaluateRows(this.limitState, points.length, (k) => points[k]);
    const values = columns[this.index];
    const kept = [...points.keys()].filter((k) => !Number.isNaN(values[k]));
    // No quadratic fits a g that is capped at zero, so the design moves back until all of it is on the safe side.
    if (values.includes(0) && kept.every((k) => values[k] >= 0) && this.isCappedBeyond(centre, points, values)) {
      const safest = kept.reduce((best, k) => (values[k] > values[best] ? k : best));
      if (retreats === MOST_RETREATS || values[safest] === 0)
        throw new Halt(
          'noDesignPoint',
          'g is capped at zero at the points of the design, which no quadratic fits; remove the cap, or use sampling',
        );
      return this.fitAround(points[safest], name, h, retreats + 1);
    }
    const fit = fitQuadratic(
      coding,
      crossTerms,
      kept.map((k) => points[k]),
      kept.map((k) => values[k]),
    );
    const missing = `${points.length - kept.length} of the ${points.length} points of a ${name} design had no value (${firstFailure?.reason})`;
    if (!fit)
      throw new Halt(
        'evaluationFailed',
        kept.length < points.length
          ? `${missing}; try a smaller -h`
          : 'the centre is too near the end of the range of a variable for a fit',
      );
    if (kept.length < points.length)
      this.warnings.add(`${missing}; the fit leaves them out, and knows nothing of what happens there`);
    return { fit, g: values[0], centre };
  }

  /** A point of a design may also lie on the surface by chance. Then g is negative a little further out. */
  private isCappedBeyond(centre: Float64Array, points: readonly Float64Array[], values: Float64Array): boolean {
    const zero = points[values.lastIndexOf(0)];
    return this.valueAt(plusScaled(zero, 0.01, plusScaled(zero, -1, centre))) === 0;
  }

  private valueAt(x: Float64Array): number {
    return evaluateRows(this.limitState, 1, () => x).columns[this.index][0];
  }
}

/**
 * Where the secant from the centre to the design point is zero. It may lie a little outside the two, as in Huh's
 * tables; but when both are on the surface already the ratio is noise, and the design point is the better centre.
 */
function secantFraction(atCentre: number, atDesignPoint: number): number {
  if (Number.isNaN(atDesignPoint)) return 0.5;
  const fraction = atCentre / (atCentre - atDesignPoint);
  return fraction >= -0.5 && fraction <= 2 ? fraction : 1;
}
