import { Backbone, Imk, ImkSlot, type Virgin } from './imk.js';
import type { Numbered } from './numbered.js';
import { type Sense, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

const enum Slot {
  OnBackbone = ImkSlot.Count,
  Yielded = OnBackbone + 1,
  /** Whether either side has come down to its residual strength. */
  Spent = Yielded + 1,
  /** The sense in which it has fractured, if in one. The other keeps its residual strength. */
  Fractured = Spent + 1,
  Count = Fractured + 1,
}

/** The Ibarra-Medina-Krawinkler law with bilinear hysteresis. */
export class ImkBilin extends Imk {
  constructor(place: Placement, constants: Numbered) {
    super(place, constants, Slot.Count);
  }

  protected stressAfter(s: Float64Array, strain: number, step: number, sense: Sense): number {
    const before = s[Point.Stress];
    if (s[Slot.OnBackbone] && this.unloads(s, sense)) {
      s[Slot.OnBackbone] = 0;
      this.softenUnloading(s);
      if (s[Slot.Spent]) s[ImkSlot.Unloading] = 0.5;
    }
    const elastic = before + this.unloadingSlope(s) * step;
    if (!s[Slot.OnBackbone] && s[Slot.Yielded] && before * elastic <= 0) {
      this.weaken(s, sense);
      this.keepAboveResidual(s, sense);
    }
    const { residual, ultimate } = this.sides[side(sense)];
    let bound = Math.max(residual, this.capped(s, sense, sense * strain));
    if (s[Slot.Fractured]) bound = s[Slot.Fractured] === sense ? 0 : residual;
    if (sense * elastic > bound) s[Slot.OnBackbone] = s[Slot.Yielded] = 1;
    const stress = sense * Math.min(sense * elastic, bound);

    if (sense * strain >= ultimate || (s[Slot.OnBackbone] && sense * stress <= 0)) {
      if (s[Slot.Fractured] === -sense) s[ImkSlot.Failed] = 1;
      s[Slot.Fractured] = sense;
      s[Slot.Spent] = s[Slot.Yielded] = 1;
      return 0;
    }
    if (this.atResidual(s, 1, strain, stress) || this.atResidual(s, -1, strain, stress)) s[Slot.Spent] = 1;
    return stress;
  }

  /** The falling line flattens as the yield stress nears the residual strength. */
  protected override steepnessAt({ backbone, residual }: Virgin, Fy: number): number {
    return Fy <= residual ? 0 : (Fy - residual) / (backbone[Backbone.Yield] - residual);
  }

  private atResidual(s: Float64Array, sense: Sense, strain: number, stress: number): boolean {
    const { residual } = this.sides[side(sense)];
    if (this.present(s, sense, Backbone.Softening) !== 0) return this.fallingLine(s, sense, sense * strain) <= residual;
    return Math.abs(sense * stress - residual) <= 1e-14 * residual;
  }

  /** Levels a backbone that has sunk below the residual strength, and turns one that reloading would meet below it. */
  private keepAboveResidual(s: Float64Array, sense: Sense): void {
    const { residual } = this.sides[side(sense)];
    const margin = this.present(s, sense, Backbone.CapStress) - residual;
    if (margin < 0) {
      for (const part of [Backbone.Hardening, Backbone.CapStrain, Backbone.Softening]) this.reshape(s, sense, part, 0);
      for (const part of [Backbone.Yield, Backbone.CapStress]) this.reshape(s, sense, part, residual);
      return;
    }
    const meeting = sense * s[Point.Strain] + (residual - sense * s[Point.Stress]) / this.unloadingSlope(s);
    const steepest = margin / (this.present(s, sense, Backbone.CapStrain) - meeting);
    if (steepest > 0 && steepest < this.present(s, sense, Backbone.Hardening)) {
      this.reshape(s, sense, Backbone.Hardening, steepest);
    }
  }
}
