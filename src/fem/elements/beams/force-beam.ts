import { demand } from '../../../base/errors.js';
import { addTransposedVector, invert, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Path, Response } from '../../component.js';
import { NEARLY_RIGID } from '../../sections/section.js';
import type { BeamConstants, BeamLabels, BeamPlace } from './beam.js';
import { deflectionResponse } from './deflection.js';
import { GeneralLinearisation, type Linearisation, PlaneLinearisation, type Span } from './flexibility.js';
import type { BeamIntegration } from './integration.js';
import { demandResultants, SectionedBeam } from './sectioned-beam.js';

/** The user's `-iter`: a floor for the count of iterations, and an energy that is accepted when they stall. */
export interface IterationLimits {
  readonly maxIters: number;
  readonly tol: number;
}

// Errors are energies, so each bound is the square of a relative error.
/** Against the work of the sections. The forces are then better still, by the last Newton correction. */
const CONVERGED = 1e-16;
/** Against the work of the update's own first correction, so that the smallest change is resolved too. */
const RESOLVED = 1e-8;
/** The most that the user's own tolerance can let through. */
const TOLERABLE = 1e-6;
const ROUND_OFF = 1e-27;
/** End rotations, squared: one that is round-off, and one that covers the tiny steps of strain that some laws ignore. */
const NOISE = 1e-32;
const NEGLIGIBLE = 1e-20;
/** How many iterations of each attempt use the initial tangents before Newton's take over. */
const CAUTIOUS_ITERATIONS = [0, 1, 10, 60];
const LEAST_ITERATIONS = 15;
const MOST_PARTS = 60;
const SMALLEST_PART = 1e-5;

/**
 * The force formulation (Spacone, Ciampi and Filippou): section forces follow from the basic forces by statics, and
 * Newton's method finds the section deformations that are compatible with the basic ones. The state is q, then kb.
 *
 * An update starts from the trial state. It leaves the section deformations within 1e-8 of their solution, and a
 * second update to the same displacements takes them to round-off.
 */
export class ForceBeam extends SectionedBeam {
  private readonly q = this.trial.subarray(0, this.size);
  private readonly kb = this.trial.subarray(this.size);
  private readonly interpolations = this.newInterpolations();
  private readonly newton: Linearisation;
  private readonly initialKb = this.site.pool.reals(this.size * this.size);
  /** The basic deformations before the update, and those that a part of it aims at. */
  private readonly origin = this.site.pool.reals(this.size);
  private readonly aim = this.site.pool.reals(this.size);
  /** The section deformations and q from which an attempt starts. */
  private readonly start: Float64Array;
  /** The energy of a unit strain or end rotation, whichever is less. */
  private unitEnergy = 0;
  private loaded = false;

  constructor(
    place: BeamPlace,
    constants: BeamConstants,
    integration: BeamIntegration,
    private readonly limits: IterationLimits,
  ) {
    super(place, constants, integration, place.transformation.ndm === 2 ? 3 + 9 : 6 + 36);
    const { sections, xi, weights, interpolations, q, kb } = this;
    demandResultants(sections, this.ndm);
    const span = { pool: this.site.pool, sections, xi, weights, interpolations, q, kb };
    this.newton = this.linearisation(span);
    this.start = this.site.pool.reals(this.newton.corrections.length + this.size);
  }

  /** Iterating anew would move the fibres by round-off, and some would show the slope of unloading. */
  override get rests(): boolean {
    return !this.hasViscousSections;
  }

  override derive(): void {
    super.derive();
    const { newton, sections } = this;
    const L = this.transform.length;
    this.interpolate(this.interpolations, (resultant, xi) => {
      if (resultant === 'Mz' || resultant === 'My') return [xi - 1, xi];
      return resultant === 'P' || resultant === 'T' ? [1] : [1 / L, 1 / L];
    });
    if (this.ndm === 3 && !sections.some((section) => section.resultants.includes('T'))) {
      const flexural = sections.flatMap((section) => section.initialRigidities(['Mz', 'My']));
      newton.torsionalFlexibility = L / (NEARLY_RIGID * Math.max(...flexural));
    }
    newton.derive(L);
    this.deriveInitialStiffness();
    const { initialKb } = this;
    this.unitEnergy = Math.min(Math.abs(initialKb[0]) * L * L, Math.abs(initialKb[this.size + 1]));
  }

  override initialise(): void {
    this.kb.set(this.initialKb);
  }

  override get resumesTrial(): boolean {
    return true;
  }

  update(u: Float64Array): boolean {
    const { transform, origin } = this;
    const v = transform.trial;
    for (let r = 0; r < origin.length; r++) origin[r] = v[r];
    if (!transform.update(u)) return false;
    if (this.loads.any || this.loaded) this.formLoadForces();
    this.remember();
    return this.iterate(v, 0) || this.retry(v);
  }

  override recompose(): void {
    const q = this.q.slice();
    this.newton.solve(this.transform.trial, false);
    this.q.set(q);
  }

  basicForces(): Float64Array {
    return this.q;
  }

  basicStiffness(): Float64Array {
    return this.kb;
  }

  initialBasicStiffness(): Float64Array {
    return this.initialKb;
  }

  plasticDeformations(): Float64Array {
    const { size } = this;
    const L = this.transform.length;
    const plastic = this.transform.trial.slice(0, size);
    if (size === 6) plastic[5] -= this.newton.torsionalFlexibility * this.q[5];
    this.sections.forEach(({ order, resultants, initialTangent }, i) => {
      const xi = this.xi[i];
      const b = this.interpolations[i] ?? Float64Array.of(1, 0, 0, 0, xi - 1, xi);
      const [forces, strains, f] = [order, order, order * order].map((length) => new Float64Array(length));
      multiplyVector(b, this.q, forces, order, size);
      resultants.forEach((resultant, r) => (forces[r] += this.loads.sectionForce(resultant, L, xi)));
      invert(initialTangent, f, order);
      multiplyVector(f, forces, strains, order, order);
      addTransposedVector(plastic, -this.weights[i], b, strains, order, size);
    });
    return plastic;
  }

  override response(path: Path): Response | undefined {
    return super.response(path) ?? deflectionResponse(this, path);
  }

  protected override labels(): BeamLabels {
    if (this.ndm === 3) return super.labels();
    return { ...super.labels(), deformation: 'eps theta_1 theta_2', plastic: 'epsP thetaP_1 thetaP_2' };
  }

  protected linearisation(span: Span): Linearisation {
    return this.planeFlexure ? new PlaneLinearisation(span) : new GeneralLinearisation(span);
  }

  /** A linearisation by the initial tangents gives it, and must leave the state as it was. */
  private deriveInitialStiffness(): void {
    const state = this.trial.slice();
    const sound = this.newton.solve(this.transform.trial, true) && this.kb.every(Number.isFinite);
    this.initialKb.set(this.kb);
    this.trial.set(state);
    if (sound) return;
    const singular = this.sections.find(({ initialTangent: k, order }) => !invert(k, k.slice(), order));
    demand(
      singular === undefined,
      `section ${singular?.definition.tag} has no initial stiffness against some deformation`,
    );
    demand(false, 'its integration points cannot resolve bending: a force-based beam needs at least two');
  }

  private formLoadForces(): void {
    const { sections, loads } = this;
    const { loadForces } = this.newton;
    const L = this.transform.length;
    this.loaded = loads.any;
    for (let i = 0, at = 0; i < sections.length; i++) {
      const { resultants } = sections[i];
      for (let r = 0; r < resultants.length; r++) loadForces[at++] = loads.sectionForce(resultants[r], L, this.xi[i]);
    }
  }

  /** Iterates towards the basic deformations v. */
  private iterate(v: Float64Array, cautious: number): boolean {
    const { newton, limits } = this;
    if (!newton.solve(v, cautious > 0)) return false;
    const change = newton.error;
    const last = cautious + Math.max(LEAST_ITERATIONS, limits.maxIters);
    let polished = 0;
    for (let iteration = 1; iteration <= last && newton.error < Infinity; iteration++) {
      const before = newton.error;
      this.correctSections();
      if (!newton.solve(v, iteration < cautious)) return false;
      if (iteration < cautious) continue;
      const { error, work } = newton;
      if (error <= ROUND_OFF * work + NOISE * this.unitEnergy) return true;
      if (error <= CONVERGED * (work + change) && (error <= RESOLVED * change || ++polished > 2)) return true;
      if (!(error > 0.1 * before)) continue;
      if (error <= NEGLIGIBLE * this.unitEnergy) return true;
      if (iteration > cautious + 5 && error < limits.tol && error < TOLERABLE * (work + change)) return true;
    }
    return false;
  }

  private correctSections(): void {
    const { sections } = this;
    const { corrections } = this.newton;
    for (let i = 0, at = 0; i < sections.length; i++) {
      const section = sections[i];
      const { trial, order } = section;
      for (let r = 0; r < order; r++) trial[r] += corrections[at++];
      section.update();
    }
  }

  /** Tries more cautious iterations, and then approaches v in parts that shrink on failure and grow on success. */
  private retry(v: Float64Array): boolean {
    const { origin, aim } = this;
    let done = 0;
    let part = 1;
    for (let parts = 0; parts < MOST_PARTS && part >= SMALLEST_PART; parts++) {
      const reach = Math.min(done + part, 1);
      for (let r = 0; r < aim.length; r++) aim[r] = v[r] - (1 - reach) * (v[r] - origin[r]);
      let converged = false;
      for (let k = parts === 0 ? 1 : 0; k < CAUTIOUS_ITERATIONS.length && !converged; k++) {
        this.restore();
        converged = this.iterate(aim, CAUTIOUS_ITERATIONS[k]);
      }
      if (converged && reach === 1) return true;
      part = (reach - done) * (converged ? 3 : 0.2);
      if (!converged) continue;
      done = reach;
      this.remember();
    }
    this.restore();
    this.newton.solve(origin, true);
    return false;
  }

  private remember(): void {
    const { sections, start, q } = this;
    let at = 0;
    for (let r = 0; r < q.length; r++) start[at++] = q[r];
    for (let i = 0; i < sections.length; i++) {
      const { trial, order } = sections[i];
      for (let r = 0; r < order; r++) start[at++] = trial[r];
    }
  }

  private restore(): void {
    const { start, q } = this;
    let at = 0;
    for (let r = 0; r < q.length; r++) q[r] = start[at++];
    for (const section of this.sections) {
      for (let r = 0; r < section.order; r++) section.trial[r] = start[at++];
      section.update();
    }
  }
}
