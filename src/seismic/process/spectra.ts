import { demand } from '../../base/errors.js';

/** A one-sided power spectral density over a band of circular frequencies. It is zero outside the band. */
export interface Spectrum {
  readonly lowest: number;
  readonly highest: number;
  density(omega: number): number;
}

function overBand(lowest: number, highest: number, density: (omega: number) => number): Spectrum {
  demand(lowest >= 0 && highest > lowest, `the frequencies must rise from zero or above, got ${lowest} to ${highest}`);
  return { lowest, highest, density: (omega) => (omega < lowest || omega > highest ? 0 : density(omega)) };
}

export function narrowBandSpectrum(lowest: number, highest: number, level: number): Spectrum {
  demand(level >= 0, `a spectral density cannot be negative, got ${level}`);
  return overBand(lowest, highest, () => level);
}

/** Linear between the points ω₁ S₁ ω₂ S₂ …. */
export function tabulatedSpectrum(points: readonly number[]): Spectrum {
  demand(
    points.length >= 4 && points.length % 2 === 0,
    'a spectrum takes at least two pairs of a frequency and its density',
  );
  const omegas = points.filter((_, i) => i % 2 === 0);
  const levels = points.filter((_, i) => i % 2 === 1);
  omegas.forEach((omega, i) => {
    demand(i === 0 || omega > omegas[i - 1], `the frequencies must increase, but ${omega} follows ${omegas[i - 1]}`);
    demand(levels[i] >= 0, `a spectral density cannot be negative, got ${levels[i]}`);
  });
  return overBand(omegas[0], omegas[omegas.length - 1], (omega) => {
    const i = omegas.findIndex((edge, k) => k > 0 && edge >= omega);
    return levels[i - 1] + ((levels[i] - levels[i - 1]) * (omega - omegas[i - 1])) / (omegas[i] - omegas[i - 1]);
  });
}

/** The JONSWAP spectrum of wind waves, with its peak at ωₚ raised by the factor γ. */
export function jonswapSpectrum(lowest: number, highest: number, alpha: number, peak: number, gamma: number): Spectrum {
  demand(
    alpha >= 0 && peak > 0 && gamma > 0,
    `alpha, the peak frequency and gamma must be positive, got ${alpha}, ${peak} and ${gamma}`,
  );
  return overBand(lowest, highest, (omega) => {
    if (omega === 0) return 0;
    const width = (omega < peak ? 0.07 : 0.09) * peak;
    const nearPeak = Math.exp(-(((omega - peak) / width) ** 2) / 2);
    return (alpha / omega ** 5) * Math.exp(-1.25 * (peak / omega) ** 4) * gamma ** nearPeak;
  });
}
