import type { Curve } from '../seismic/curve.js';
import type { BreakEven } from '../seismic/decisions/retrofit.js';
import type { DecisionRule, SolvedNode } from '../seismic/decisions/tree.js';
import type { TabulatedSpectrum } from '../seismic/hazard/design-spectra.js';
import type { Lognormal, Stripes } from '../seismic/hazard/fragility.js';
import type { LossCurve } from '../seismic/loss/loss-curve.js';
import type { BilinearFit } from '../seismic/pushover/bilinear-fit.js';
import type { TargetDisplacement } from '../seismic/pushover/target-displacement.js';
import type { FourierSpectrum } from '../seismic/records/fourier.js';
import type { ResponseSpectrum } from '../seismic/records/response-spectrum.js';

interface BendingPoint {
  readonly curvature: number;
  readonly moment: number;
}

/** The results that can be drawn, by their kinds. A command logs one as plain data, with its `kind` and `title`. */
export interface SeismicResults {
  responseSpectrum: ResponseSpectrum;
  fourierSpectrum: FourierSpectrum;
  designSpectrum: TabulatedSpectrum;
  /** The fit is of the largest intensity within the years. */
  hazard: { intensities: readonly number[]; rates: readonly number[]; years: number; fit?: Lognormal };
  /** `demands` has a row for each intensity, of one number for each record; null is a run that did not converge. */
  fragility: Stripes & { fit?: Lognormal; limit?: number; demands?: readonly (readonly (number | null)[])[] };
  pushover: { curve: Curve; fit?: BilinearFit; target?: TargetDisplacement };
  momentCurvature: {
    curvatures: readonly number[];
    moments: readonly number[];
    yield?: BendingPoint;
    peak: BendingPoint;
    ultimate?: BendingPoint;
  };
  /** Compression is positive. */
  interaction: { axial: readonly number[]; moments: readonly number[]; balanced: { axial: number; moment: number } };
  loss: LossCurve;
  decision: { criterion: DecisionRule; tree: SolvedNode; breakEven?: readonly BreakEven[] };
}
