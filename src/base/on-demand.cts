// Modules that few runs need, and that would slow every start. A bundle initialises a module that is `require`d at the
// first call, where it would initialise an imported one at once. Only a CommonJS file has `require`, hence the `.cts`.
/* eslint-disable @typescript-eslint/no-require-imports */
import type { Iconv } from 'iconv-lite' with { 'resolution-mode': 'import' };

/** The part of jStat that we use. The package has no types. */
interface JStat {
  loggam(x: number): number;
  mean(values: readonly number[]): number;
  min(values: readonly number[]): number;
  max(values: readonly number[]): number;
  stdev(values: readonly number[], isSample: boolean): number;
  /** The standardised moment of this order. */
  stanMoment(values: readonly number[], order: number): number;
  corrcoeff(first: readonly number[], second: readonly number[]): number;
}

export = {
  chardet: (): typeof import('chardet') => require('chardet'),
  csv: (): typeof import('csv-parse/sync') => require('csv-parse/sync'),
  iconv: (): Iconv => require('iconv-lite').default,
  jStat: (): JStat => require('jstat'),
  matrices: (): typeof import('ml-matrix') => require('ml-matrix'),
  spawn: (): typeof import('cross-spawn') => require('cross-spawn'),
  crypto: (): typeof import('node:crypto') => require('node:crypto'),
};
