import { demand } from '../base/errors.js';

// Checks of the numbers that tools and analyses are given.

export function demandPositive(name: string, value: number): void {
  demand(value > 0 && value < Infinity, `${name} must be positive, got ${value}`);
}

export function demandCount(name: string, value: number, least = 1): void {
  demand(
    Number.isSafeInteger(value) && value >= least,
    `${name} must be a whole number of at least ${least}, got ${value}`,
  );
}

export function demandNotNegative(name: string, value: number): void {
  demand(value >= 0 && value < Infinity, `${name} must not be negative, got ${value}`);
}

/** 0 ≤ value < 1 */
export function demandFraction(name: string, value: number): void {
  demand(value >= 0 && value < 1, `${name} must be at least 0 and less than 1, got ${value}`);
}
