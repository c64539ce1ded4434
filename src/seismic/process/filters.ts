import { demand } from '../../base/errors.js';

/** The response at time t to a unit pulse at time 0. It is zero before the pulse. */
export type PulseResponse = (t: number) => number;

/** The coefficients of the sine and the cosine, from ω, ξ and the damped frequency. */
type Coefficients = (omega: number, xi: number, damped: number) => readonly [number, number];

function oscillator(coefficients: Coefficients): (period: number, damping: number) => PulseResponse {
  return (period, xi) => {
    demand(period > 0, `the period must be positive, got ${period}`);
    demand(xi >= 0 && xi < 1, `the damping ratio must be at least 0 and less than 1, got ${xi}`);
    const omega = (2 * Math.PI) / period;
    const damped = omega * Math.sqrt(1 - xi * xi);
    const [sine, cosine] = coefficients(omega, xi, damped);
    return (t) =>
      t < 0 ? 0 : (sine * Math.sin(damped * t) + cosine * Math.cos(damped * t)) * Math.exp(-xi * omega * t);
  };
}

/** Free vibrations of a damped oscillator, by period and damping ratio. */
export const filters = {
  /** sin(ω_d·t)·exp(−ξωt), with no factor 1/ω_d; the next two are its derivatives. */
  standardDisplacement: oscillator(() => [1, 0]),
  standardVelocity: oscillator((omega, xi, damped) => [-xi * omega, damped]),
  standardAcceleration: oscillator((omega, xi, damped) => [(xi * omega) ** 2 - damped ** 2, -2 * xi * omega * damped]),
  Koo: oscillator((omega, xi) => [-omega / Math.sqrt(1 - xi * xi), -2 * xi * omega]),
} as const;
