import type { Component, Path, Response, Site, Target } from '../../component.js';
import { NdLaw, SOLID, type Space } from './nd-law.js';

const MOST_ITERATIONS = 50;

/**
 * A three-dimensional law in a smaller space. Where the stress across the plane is free, the strain across it is found
 * by Newton's method and condensed out of the tangent.
 */
export class Reduced extends NdLaw {
  constructor(
    site: Site,
    private readonly space: Space,
    private readonly solid: NdLaw,
  ) {
    super(site, space.labels, {});
  }

  override children(): readonly Component[] {
    return [this.solid];
  }

  update(): boolean {
    const { trial, solid, order } = this;
    const { components, free } = this.space;
    for (let i = 0; i < order; i++) solid.trial[components[i]] = trial[i];
    if (!(free.length === 0 ? solid.update() : this.relieve(free[0]))) return false;
    for (let i = 0; i < order; i++) trial[order + i] = solid.trial[6 + components[i]];
    this.condense(solid.trial, 12, trial, 2 * order);
    return true;
  }

  initialTangent(out: Float64Array, virgin?: boolean): void {
    const full = new Float64Array(36);
    this.solid.initialTangent(full, virgin);
    this.condense(full, 0, out, 0);
  }

  density(): number {
    return this.solid.density();
  }

  override get linear(): boolean {
    return this.solid.linear;
  }

  override updatable(name: string): Target[] {
    return this.solid.updatable(name);
  }

  override response(path: Path): Response | undefined {
    if (/^[sS]train33$/.test(path[0])) return { labels: ['eps33'], read: () => this.solid.trial.subarray(2, 3) };
    return super.response(path) ?? this.solid.response(path);
  }

  /** The stress rises with its own strain, so a bracket catches the steps that Newton's method would overshoot. */
  private relieve(free: number): boolean {
    const { trial: state, committed } = this.solid;
    let low = -Infinity;
    let high = Infinity;
    let scale = 0;
    state[free] = committed[free];
    for (let i = 0; i < 6; i++) scale = Math.max(scale, Math.abs(state[i]));
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!this.solid.update()) return false;
      const step = -state[6 + free] / state[12 + 7 * free];
      if (Math.abs(step) <= 1e-14 * scale) return true;
      if (step > 0) low = state[free];
      else high = state[free];
      const next = state[free] + step;
      state[free] = next > low && next < high ? next : (low + high) / 2;
    }
    return false;
  }

  private condense(full: Float64Array, from: number, out: Float64Array, to: number): void {
    const { components, free } = this.space;
    for (const i of components) {
      for (const j of components) {
        let entry = full[from + 6 * i + j];
        for (const f of free) entry -= (full[from + 6 * i + f] * full[from + 6 * f + j]) / full[from + 7 * f];
        out[to++] = entry;
      }
    }
  }
}

/** A three-dimensional law, as it acts in any space. */
export function inSpace(space: Space, solid: NdLaw): NdLaw {
  return space === SOLID ? solid : new Reduced(solid.site, space, solid);
}
