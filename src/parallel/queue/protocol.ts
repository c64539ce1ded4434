// What the interpreter's thread and its broker say to each other. The one is synchronous, and Redis's client is not.
import type { MessagePort } from 'node:worker_threads';
import type { Job, Outcome } from '../crew.js';
import type { QueueAddress } from './address.js';

export interface BrokerSetup {
  readonly address: QueueAddress;
  readonly port: MessagePort;
  /** Counts the broker's news. */
  readonly bell: Int32Array;
}

/** An order takes the place of the one before. Its job is left out when the broker has it already. */
export type Order =
  | {
      readonly kind: 'share';
      readonly serial: number;
      readonly job?: Job;
      readonly setting: unknown;
      readonly points: Float64Array;
      readonly count: number;
      readonly stride: number;
    }
  | { readonly kind: 'withdraw' | 'close' };

export interface Census {
  readonly kind: 'census';
  /** Why the server cannot be used, if it cannot. */
  readonly fault?: string;
  /** Whether a worker has some of our points in hand. */
  readonly working: boolean;
  /** Of the workers that have our version. */
  readonly threads: number;
  readonly otherVersions: readonly string[];
}

export type News =
  | Census
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'closed' }
  | {
      readonly kind: 'outcomes';
      readonly serial: number;
      readonly first: number;
      readonly outcomes: readonly Outcome[];
    }
  | { readonly kind: 'refused'; readonly serial: number; readonly refusal: string }
  /** Workers have died on these points again and again. */
  | { readonly kind: 'abandoned'; readonly serial: number; readonly first: number; readonly count: number };
