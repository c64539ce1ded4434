import { addScaled, plusScaled } from '../../../numerics/vector.js';
import { type Equations, STATIC, type Stiffness } from '../equations.js';
import { Adaptive, Integrator } from './integrator.js';

/**
 * A static scheme in which the pseudo-time λ is an unknown too. Each correction is the solution for the residual plus
 * dλ times the solution for the reference load, and a subclass's condition decides dλ (Batoz and Dhatt).
 */
export abstract class PathFollowing extends Integrator {
  readonly transient = false;
  override readonly findsLoad = true;
  override memory: Float64Array = new Float64Array(Adaptive.Count);
  /** The displacements that the present matrix gives under the reference load. */
  protected perUnitLoad = new Float64Array(0);
  /** What one unit of pseudo-time adds to the prescribed displacements, by degree of freedom, if anything. */
  protected settling: Float64Array | undefined = undefined;
  /** What it adds to the loads. */
  private loads = new Float64Array(0);
  /** Those loads, less the resistance to the prescribed displacements with the matrix of this count. */
  private reference = new Float64Array(0);
  private referenceMatrix = -1;
  private referenceOf: { equations: Equations; loads: number; properties: number } | undefined;

  /** `stiffness` is that of a step's first trial. */
  constructor(private readonly stiffness: Stiffness = 'current') {
    super();
  }

  /** dλ of the step's first trial, which moves along `perUnitLoad`. */
  protected abstract predictLoad(equations: Equations): number;

  /** dλ of a correction whose solution for the residual is `dq`. */
  protected abstract correctLoad(equations: Equations, dq: Float64Array): number;

  override reset(): void {
    super.reset();
    this.referenceOf = undefined;
  }

  begin(equations: Equations): void {
    this.findReference(equations);
    equations.formMatrix(this.stiffness, STATIC);
    equations.factor(STATIC);
    this.solveReference(equations);
    const dLambda = this.predictLoad(equations);
    equations.numbering.spread(this.perUnitLoad, dLambda, equations.domain.motion.u);
    this.moveLoad(equations, dLambda);
  }

  correct(equations: Equations, dq: Float64Array): void {
    this.solveReference(equations);
    const dLambda = this.correctLoad(equations, dq);
    this.memory[Adaptive.Iterations]++;
    addScaled(dq, dLambda, this.perUnitLoad);
    equations.move(dq);
    this.moveLoad(equations, dLambda);
  }

  private solveReference(equations: Equations): void {
    if (this.settling && this.referenceMatrix !== equations.formed.count) {
      const forces = new Float64Array(this.settling.length);
      equations.settlements.subtractResistance(this.settling, forces);
      equations.numbering.reduce(forces, this.reference);
      addScaled(this.reference, 1, this.loads);
      this.referenceMatrix = equations.formed.count;
    }
    this.perUnitLoad.set(this.reference);
    equations.solve(this.perUnitLoad);
  }

  private moveLoad(equations: Equations, dLambda: number): void {
    equations.domain.clock.advance(dLambda);
    equations.applyLoads();
    equations.update();
  }

  /** The reference load is the change of the residual over one unit of pseudo-time, prescribed displacements included. */
  protected findReference(equations: Equations): void {
    const { domain, size } = equations;
    const { loads, properties } = domain.versions;
    const known = this.referenceOf;
    const current = known?.equations === equations && known.loads === loads && known.properties === properties;
    if (current && !equations.numbering.moving) return;
    this.loads = new Float64Array(size);
    this.perUnitLoad = new Float64Array(size);
    const applyAfter = (dLambda: number, residual: Float64Array): Float64Array => {
      domain.clock.advance(dLambda);
      domain.applyLoads();
      equations.elementsChanged();
      this.residual(equations, residual);
      return equations.settlements.outstanding();
    };
    const gaps = applyAfter(0, this.perUnitLoad);
    const settling = plusScaled(applyAfter(1, this.loads), -1, gaps);
    addScaled(this.loads, -1, this.perUnitLoad);
    this.reference = this.loads.slice();
    this.referenceMatrix = -1;
    this.settling = settling.some((rate) => rate !== 0) ? settling : undefined;
    this.approximate = domain.patterns.all().some((pattern) => !pattern.proportional);
    domain.clock.revert();
    domain.applyLoads();
    equations.elementsChanged();
    this.referenceOf = { equations, loads, properties };
  }
}
