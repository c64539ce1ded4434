// The checkpoint file, which docs/parallel.md describes. Every later release must open versions 1 and 2.
import { demand, InputError } from '../base/errors.js';
import type { SamplingState } from '../reliability/sampling-state.js';
import { sha256 } from './hash.js';

const FORMAT = 'tsees checkpoint';
const VERSION = 2;
/** How every checkpoint begins. */
export const CHECKPOINT_SIGNATURE = /^\s*\{\s*"format"\s*:\s*"tsees checkpoint"/;

/** What an analysis must agree in to continue a saved one. */
export interface Identity {
  readonly command: string;
  readonly seed: number;
  readonly settings: string;
  /** A digest of the commands, procs, variables and files that make the model. */
  readonly model: string;
  /** The first point evaluated and its values, unless the limit states are formulas. */
  readonly witness?: { readonly x: readonly number[]; readonly values: readonly number[] };
}

export interface SavedSampling {
  /** The first sample, which stands for the distributions, the density and the random numbers. */
  readonly first: readonly number[];
  state?: Readonly<SamplingState>;
}

/** Something that evaluations read, or could. */
export interface SavedInput {
  readonly kind: 'variable' | 'contents' | 'status' | 'list' | 'session';
  readonly name: string;
  /** Of the names in a folder, those with these endings count. */
  readonly endings?: readonly string[];
  readonly digest: string;
}

/** A file that evaluations wrote. */
export interface SavedOutput {
  readonly name: string;
  readonly size: number;
  /** A digest of its last bytes, if it is a log that they add to. */
  readonly end?: string;
}

export interface SavedChannel {
  readonly channel: string;
  /** Of its file. */
  readonly name: string;
  readonly position: number;
}

/** What evaluations took from the session and left in it. */
export interface SavedEffects {
  /** The Tcl variables that they had changed; null for one that they had unset. */
  readonly variables: readonly (readonly [name: string, value: string | null])[];
  readonly inputs: readonly SavedInput[];
  readonly outputs: readonly SavedOutput[];
  readonly channels: readonly SavedChannel[];
  /** The state of `rand()`, if they drew on it. */
  readonly random?: number;
  /** Why they cannot be skipped, if they cannot. */
  readonly unrepeatable?: string;
}

export const NO_EFFECTS: SavedEffects = { variables: [], inputs: [], outputs: [], channels: [] };

export interface SavedAnalysis extends Identity, SavedEffects {
  /** Its place among the script's analyses, from 1. */
  readonly ordinal: number;
  /** The sums of its sampling runs, in order. */
  readonly samplings: readonly SavedSampling[];
  /** All its other evaluations, in order: for each, a hash of the point and then the values. */
  readonly evaluations: Float64Array;
  /** Why some had no values, by where they start in `evaluations`. */
  readonly failures: readonly (readonly [offset: number, cause: string])[];
  readonly finished?: boolean;
  /** It comes from version 1, which knew only the variables of its footprint. */
  readonly partial?: boolean;
}

function toJson(_key: string, value: unknown): unknown {
  if (value instanceof Float64Array) {
    const bytes = Buffer.alloc(value.byteLength);
    value.forEach((number, i) => bytes.writeDoubleLE(number, 8 * i));
    return { $doubles: bytes.toString('base64') };
  }
  if (Object.is(value, -0)) return { $number: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

function fromJson(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$number' in value) return Number(value.$number);
  if (!('$doubles' in value)) return value;
  const bytes = Buffer.from(String(value.$doubles), 'base64');
  return Float64Array.from({ length: bytes.length >> 3 }, (_, i) => bytes.readDoubleLE(8 * i));
}

export function encodeCheckpoint(analyses: readonly SavedAnalysis[]): string {
  const body = JSON.stringify(analyses, toJson);
  return `{"format":"${FORMAT}","version":${VERSION},"sha256":"${sha256([body])}","analyses":${body}}\n`;
}

/** `name` is how messages call the file. */
export function decodeCheckpoint(text: string, name: string): SavedAnalysis[] {
  let file: { format?: unknown; version?: unknown; sha256?: unknown; analyses?: unknown } | null;
  try {
    file = JSON.parse(text, fromJson) as typeof file;
  } catch {
    throw new InputError(`"${name}" is damaged, or is no checkpoint`);
  }
  demand(file?.format === FORMAT, `"${name}" is no checkpoint`);
  demand(
    file.version === 1 || file.version === VERSION,
    `"${name}" has format version ${String(file.version)}, and this tsees reads only versions up to ${VERSION}`,
  );
  demand(
    Array.isArray(file.analyses) && file.sha256 === sha256([JSON.stringify(file.analyses, toJson)]),
    `"${name}" is damaged`,
  );
  const analyses = file.analyses as SavedAnalysis[];
  return file.version === 1 ? analyses.map((saved) => ({ ...NO_EFFECTS, ...saved, partial: true })) : analyses;
}
