import {
  advanceImk,
  capStrain,
  deriveImk,
  type ImkConstants,
  type ImkState,
  onImkBackbone,
  onFallingLine,
  shareOf,
  sharesOf,
  softenImk,
  startImk,
  imkUnloading,
  unloads,
  virginBackbone,
  weakenImk,
} from './imk.js';
import { defineLaw } from './law.js';

interface State extends ImkState {
  onBound: number;
  yielded: number;
  /** 1 once either side has come down to its residual strength. */
  spent: number;
  /** The sense in which it has fractured, if in one. The other keeps its residual strength. */
  fractured: number;
}

function stressAfter(c: ImkConstants, s: State, strain: number, sense: number): number {
  if (s.onBound === 1 && unloads(s, sense)) {
    s.onBound = 0;
    softenImk(c, s);
    if (s.spent === 1) s.unloading = 0.5;
  }
  const elastic = s.stress + imkUnloading(c, s) * (strain - s.strain);
  if (s.onBound === 0 && s.yielded === 1 && s.stress * elastic <= 0) {
    weakenImk(c, s, sense, true);
    keepAboveResidual(c, s, sense);
  }
  const { residual, ultimate } = virginBackbone(c, sense);
  let bound = Math.max(residual, onImkBackbone(c, s, sense, sense * strain));
  if (s.fractured !== 0) bound = s.fractured === sense ? 0 : residual;
  if (sense * elastic > bound) s.onBound = s.yielded = 1;
  const stress = sense * Math.min(sense * elastic, bound);

  if (sense * strain >= ultimate || (s.onBound === 1 && sense * stress <= 0)) {
    if (s.fractured === -sense) s.failed = 1;
    s.fractured = sense;
    s.spent = s.yielded = 1;
    return 0;
  }
  if (isAtResidual(c, s, 1, strain, stress) || isAtResidual(c, s, -1, strain, stress)) s.spent = 1;
  return stress;
}

function isAtResidual(c: ImkConstants, s: State, sense: number, strain: number, stress: number): boolean {
  const { residual, softening } = virginBackbone(c, sense);
  if (sharesOf(s, sense).softening * softening !== 0) return onFallingLine(c, s, sense, sense * strain) <= residual;
  return Math.abs(sense * stress - residual) <= 1e-14 * residual;
}

/** Levels a backbone that has sunk below the residual strength, and turns one that reloading would meet below it. */
function keepAboveResidual(c: ImkConstants, s: State, sense: number): void {
  const virgin = virginBackbone(c, sense);
  const shares = sharesOf(s, sense);
  const margin = shares.capStress * virgin.capStress - virgin.residual;
  if (margin < 0) {
    shares.hardening = shares.capStrain = shares.softening = 0;
    shares.Fy = shareOf(virgin.residual, virgin.Fy);
    shares.capStress = shareOf(virgin.residual, virgin.capStress);
    return;
  }
  const meeting = sense * s.strain + (virgin.residual - sense * s.stress) / imkUnloading(c, s);
  const steepest = margin / (capStrain(c, s, sense) - meeting);
  if (steepest > 0 && steepest < shares.hardening * virgin.hardening) shares.hardening = steepest / virgin.hardening;
}

function advance(c: ImkConstants, s: State, strain: number): void {
  advanceImk(stressAfter, c, s, strain);
}

/** The Ibarra-Medina-Krawinkler law with bilinear hysteresis. */
export const ImkBilin = defineLaw('IMKBilin', {
  derive: deriveImk,
  initialTangent: (c) => c.Ke,
  start: startImk,
  advance,
});
