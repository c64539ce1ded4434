import { demand } from '../../base/errors.js';
import { type Curve, demandRising, evenlySpaced, curveAt } from '../curve.js';

/** Spectral accelerations, linear between the periods. */
export interface TabulatedSpectrum {
  readonly periods: readonly number[];
  readonly sa: readonly number[];
}

/** A spectrum as a function, with the periods at which its formula changes. The first and the last bound it. */
export interface SpectrumShape {
  readonly corners: readonly number[];
  at(period: number): number;
}

export function pointsShape(points: Curve): SpectrumShape {
  demandRising(points.x, 'periods');
  demand(points.x[0] >= 0 && points.y.every((sa) => sa >= 0), 'periods and spectral accelerations cannot be negative');
  return { corners: points.x, at: (period) => curveAt(points, period) };
}

/**
 * From the ordinates at 0.2, 0.5, 1 and 2 s, site factors included. It is level below 0.2 s, and half the last ordinate
 * from 4 s on. At 0.5 s it takes the smaller of the first two, which matters on soft soil.
 */
export function nbcc2005Shape(ordinates: readonly number[]): SpectrumShape {
  const [short, half, one, long] = ordinates;
  return pointsShape({
    x: [0, 0.2, 0.5, 1, 2, 4, 10],
    y: [short, short, Math.min(short, half), one, long, long / 2, long / 2],
  });
}

export function asce7Shape(SDS: number, SD1: number, TL: number): SpectrumShape {
  const TS = SD1 / SDS;
  demand(TL > TS, `TL must exceed SD1/SDS, which is ${TS}`);
  return {
    corners: [0, 0.2 * TS, TS, TL, Math.max(10, 2 * TL)],
    at: (T) => (T <= TS ? SDS * Math.min(1, 0.4 + (3 * T) / TS) : (SD1 / T) * Math.min(1, TL / T)),
  };
}

/** The horizontal elastic spectrum. `peak` is ag·S. */
export function eurocode8Shape(peak: number, [TB, TC, TD]: readonly number[], damping: number): SpectrumShape {
  demandRising([0, TB, TC, TD, 4], 'periods 0, TB, TC, TD and 4');
  const plateau = 2.5 * Math.max(0.55, Math.sqrt(10 / (5 + 100 * damping)));
  return {
    corners: [0, TB, TC, TD, 4],
    at: (T) => peak * (T < TB ? 1 + (T / TB) * (plateau - 1) : plateau * Math.min(1, TC / T) * Math.min(1, TD / T)),
  };
}

export function spectralAcceleration({ corners, at }: SpectrumShape, period: number): number {
  const [first, last] = [corners[0], corners[corners.length - 1]];
  demand(
    period >= first && period <= last,
    `the period ${period} lies outside the spectrum, which runs from ${first} to ${last}`,
  );
  return at(period);
}

/** Steps of 1% in the period keep a straight line within 0.01% of 1/T². */
const LOG_STEP = 0.01;

function definingPeriods({ corners, at }: SpectrumShape): number[] {
  const between = corners.slice(1).flatMap((end, i) => {
    const start = corners[i];
    const straight = Math.abs(at((start + end) / 2) - (at(start) + at(end)) / 2) <= 1e-12 * at(start);
    if (straight || start === 0) return [end];
    const span = Math.log(end / start);
    return [
      ...evenlySpaced(0, span, Math.ceil(span / LOG_STEP))
        .slice(1, -1)
        .map((step) => start * Math.exp(step)),
      end,
    ];
  });
  return [corners[0], ...between];
}

export function tabulate(shape: SpectrumShape, periods: readonly number[] = definingPeriods(shape)): TabulatedSpectrum {
  return { periods, sa: periods.map((period) => spectralAcceleration(shape, period)) };
}
