// What the interpreter's thread and its producer say to each other. The one is synchronous, and Redis's client is not.
import type { MessagePort } from 'node:worker_threads';
import type { PoolJob, PointOutcome } from '../pool.js';
import type { QueueAddress } from './address.js';

export interface ProducerSetup {
  readonly address: QueueAddress;
  readonly port: MessagePort;
  /** Counts the producer's messages. */
  readonly messageCount: Int32Array;
}

/** A request takes the place of the one before. Its job is left out when the producer has it already. */
export type ProducerRequest =
  | {
      readonly kind: 'share';
      readonly serial: number;
      readonly job?: PoolJob;
      readonly setting: unknown;
      readonly points: Float64Array;
      readonly count: number;
      readonly stride: number;
    }
  | { readonly kind: 'withdraw' | 'close' };

export interface QueueStatus {
  readonly kind: 'status';
  /** Why the server cannot be used, if it cannot. */
  readonly fault?: string;
  /** Whether a worker has some of our points in hand. */
  readonly working: boolean;
  /** Of the workers that have our version. */
  readonly threads: number;
  readonly otherVersions: readonly string[];
}

export type ProducerMessage =
  | QueueStatus
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'closed' }
  | {
      readonly kind: 'outcomes';
      readonly serial: number;
      readonly first: number;
      readonly outcomes: readonly PointOutcome[];
    }
  | { readonly kind: 'refused'; readonly serial: number; readonly refusal: string }
  /** Workers have died on these points again and again. */
  | { readonly kind: 'abandoned'; readonly serial: number; readonly first: number; readonly count: number };
