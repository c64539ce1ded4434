// What runs and workers share on the Redis server. docs/cluster.md lists its keys.
import { deserialize, serialize } from 'node:v8';
import type { Redis } from 'ioredis';
import { InputError } from '../../base/errors.js';
import { version } from '../../base/version.js';
import type { Outcome } from '../crew.js';
import { type QueueAddress, reasonOf } from './address.js';

/** Only workers of the run's own version take its jobs, so the format of a job need not outlive a release. */
export const QUEUE_NAME = `tsees-${version}`;

/** In milliseconds: how often each side gives a sign of life, and how long that, or a plan, stands without another. */
export const HEARTBEAT = 1000;
const PRESENCE_LEASE = 6000;
export const PLAN_LEASE = 60_000;
const CONNECTION_TIMEOUT = 10_000;

const MEMBERS = 'tsees:members';
const memberKey = (id: string): string => `tsees:member:${id}`;
export const planKey = (job: string): string => `tsees:plan:${job}`;

/** A run, which offers no threads, or a worker. Every release must be able to read this. */
export interface Member {
  readonly version: string;
  readonly threads: number;
}

/** Some consecutive points of a task. */
export interface Parcel {
  readonly job: string;
  readonly setting: unknown;
  readonly points: Float64Array;
  readonly count: number;
}

export type Delivery = { readonly outcomes: readonly Outcome[] } | { readonly refusal: string };

/** BullMQ carries JSON, which has neither typed arrays nor NaN. */
export function pack(data: Parcel | Delivery): string {
  return serialize(data).toString('base64');
}

export function unpack<Data extends Parcel | Delivery>(text: string): Data {
  return deserialize(Buffer.from(text, 'base64')) as Data;
}

export async function loadBullMq(): Promise<typeof import('bullmq')> {
  return load(() => import('bullmq'));
}

async function load<Module>(importer: () => Promise<Module>): Promise<Module> {
  try {
    return await importer();
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as { code?: string }).code))) throw error;
    throw new InputError('the queue needs the packages bullmq and ioredis; run "npm install" where tsees is installed');
  }
}

/** A connection to the server, and one's presence on it. */
export class Station {
  private readonly id = crypto.randomUUID();
  private timer: NodeJS.Timeout | undefined;

  private constructor(readonly redis: Redis) {}

  /** Throws an InputError if the server cannot be reached now. A connection that is lost later is made again. */
  static async open(address: QueueAddress): Promise<Station> {
    const { Redis } = await load(() => import('ioredis'));
    const { host, port, db, username, password, secure, shown } = address;
    const redis = new Redis({
      ...{ host, port, db, username, password, tls: secure ? {} : undefined },
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(100 * attempt, 2000),
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error('it does not answer')), CONNECTION_TIMEOUT);
        redis
          .on('error', reject)
          .connect()
          .then(() => redis.scard(MEMBERS))
          .then(resolve, reject);
      });
    } catch (error) {
      redis.disconnect();
      throw new InputError(`cannot reach the queue at ${shown}: ${reasonOf(error, address)}`);
    } finally {
      clearTimeout(timer);
    }
    return new Station(redis);
  }

  get isConnected(): boolean {
    return this.redis.status === 'ready';
  }

  /** Gives signs of life until it is closed. After each, `beat` hears who else is there; nothing if the server is lost. */
  async attend(threads: number, beat: (others: readonly Member[] | undefined) => Promise<void>): Promise<void> {
    let busy = false;
    const once = async (): Promise<void> => {
      if (!this.isConnected) return beat(undefined);
      if (busy) return;
      busy = true;
      try {
        await beat(await this.meet({ version, threads }));
      } catch {
        await beat(undefined);
      } finally {
        busy = false;
      }
    };
    this.timer = setInterval(() => void once(), HEARTBEAT);
    await once();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    if (this.isConnected) await this.redis.multi().del(memberKey(this.id)).srem(MEMBERS, this.id).exec();
    this.redis.disconnect();
  }

  private async meet(self: Member): Promise<Member[]> {
    const { redis, id } = this;
    await redis.multi().set(memberKey(id), JSON.stringify(self), 'PX', PRESENCE_LEASE).sadd(MEMBERS, id).exec();
    const ids = (await redis.smembers(MEMBERS)).filter((other) => other !== id);
    const texts = ids.length > 0 ? await redis.mget(ids.map(memberKey)) : [];
    const gone = ids.filter((_, i) => texts[i] === null);
    if (gone.length > 0) await redis.srem(MEMBERS, gone);
    return texts.flatMap((text) => (text === null ? [] : [JSON.parse(text) as Member]));
  }
}
