// What runs and workers share on the Redis server. docs/cluster.md lists its keys.
import { isIP } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import type { Redis } from 'ioredis';
import { InputError } from '../../base/errors.js';
import { version } from '../../base/version.js';
import type { PointOutcome } from '../pool.js';
import { type QueueAddress, reasonOf } from './address.js';

/** Only workers of the run's own version take its jobs, so the format of a job need not outlive a release. */
export const QUEUE_NAME = `tsees-${version}`;

/** In milliseconds: how often each side gives a sign of life, and how long that, or a plan, stands without another. */
const HEARTBEAT = 1000;
const PRESENCE_LEASE = 6000;
export const PLAN_LEASE = 60_000;
const CONNECTION_TIMEOUT = 10_000;
/** A server that has not answered a heartbeat for so long counts as lost, and later its connection is made anew. */
const SILENCE = { lost: 5000, reconnect: 60_000 };
/** How long the queue's keys outlive the last run. They hold points and results. */
export const KEY_LEASE = 600_000;
const NO_ANSWER = 'it does not answer';

const MEMBERS = 'tsees:members';
const memberKey = (id: string): string => `tsees:member:${id}`;
export const queueKey = (name: string): string => `bull:${QUEUE_NAME}:${name}`;
/** BullMQ would keep these for ever. */
const QUEUE_KEYS = ['events', 'meta', 'id', 'marker', 'wait', 'active', 'stalled', 'completed', 'failed'].map(queueKey);
export const planKey = (job: string): string => `tsees:plan:${job}`;

/** A run, which offers no threads, or a worker. Every release must be able to read this. */
export interface QueueMember {
  readonly version: string;
  readonly threads: number;
}

/** Who else is on the server, or why that cannot be known. */
export type Presence = { readonly others: readonly QueueMember[] } | { readonly fault: string };

/** Some consecutive points of a task. */
export interface Chunk {
  readonly job: string;
  readonly setting: unknown;
  readonly points: Float64Array;
  readonly count: number;
}

export type ChunkResult = { readonly outcomes: readonly PointOutcome[] } | { readonly refusal: string };

/** BullMQ carries JSON, which has neither typed arrays nor NaN. */
export function pack(data: Chunk | ChunkResult): string {
  return serialize(data).toString('base64');
}

export function unpack<Data extends Chunk | ChunkResult>(text: string): Data {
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

interface ErrorSource {
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** A connection to the Redis server, with the heartbeat by which runs and workers see each other. */
export class QueueConnection {
  private readonly id = crypto.randomUUID();
  private timer: NodeJS.Timeout | undefined;
  /** Why the connection could not be made again. */
  private refusal: string | undefined;

  private constructor(
    readonly redis: Redis,
    private readonly address: QueueAddress,
  ) {
    redis.on('error', (error) => (this.refusal = reasonOf(error, address)));
    redis.on('ready', () => (this.refusal = undefined));
  }

  /** Throws an InputError if the server cannot be reached now. A connection that is lost later is made again. */
  static async open(address: QueueAddress): Promise<QueueConnection> {
    const { Redis } = await load(() => import('ioredis'));
    const { host, port, db, username, password, secure } = address;
    // Hosted servers share an address, and are told apart by the name in the handshake (SNI), which may not be a number.
    const tls = secure ? { servername: isIP(host) ? undefined : host } : undefined;
    const redis = new Redis({
      ...{ host, port, db, username, password, tls },
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(100 * attempt, 2000),
    });
    const connection = new QueueConnection(redis, address);
    await connection.awaitReady([redis], () => redis.connect().then(() => redis.scard(MEMBERS)));
    return connection;
  }

  get isConnected(): boolean {
    return this.redis.status === 'ready';
  }

  /** Waits for new connections. The first error of any, or a long silence, becomes an InputError. */
  async awaitReady(clients: readonly ErrorSource[], start: () => Promise<unknown>): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error(NO_ANSWER)), CONNECTION_TIMEOUT);
        for (const client of clients) client.on('error', reject);
        start().then(resolve, reject);
      });
    } catch (error) {
      this.redis.disconnect();
      throw new InputError(`cannot reach the queue at ${this.address.shown}: ${reasonOf(error, this.address)}`);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives signs of life until it is closed. After each, and as often while the server is lost, `beat` is told who else is there. */
  async startHeartbeat(threads: number, beat: (presence: Presence) => Promise<void>): Promise<void> {
    // Counted in heartbeats, so that a process that was itself suspended does not blame the server.
    let waited: number | undefined;
    const once = async (): Promise<void> => {
      if (!this.isConnected) return beat({ fault: this.refusal ?? 'the connection is broken' });
      if (waited !== undefined) {
        waited += HEARTBEAT;
        if (waited % SILENCE.reconnect === 0) this.redis.disconnect(true);
        return waited >= SILENCE.lost ? beat({ fault: NO_ANSWER }) : undefined;
      }
      waited = 0;
      try {
        await beat({ others: await this.meet({ version, threads }) });
      } catch (error) {
        await beat({ fault: reasonOf(error, this.address) });
      } finally {
        waited = undefined;
      }
    };
    this.timer = setInterval(() => void once(), HEARTBEAT);
    await Promise.race([once(), new Promise((resolve) => setTimeout(resolve, SILENCE.lost + HEARTBEAT).unref())]);
  }

  async close(): Promise<void> {
    const { redis, id } = this;
    clearInterval(this.timer);
    if (this.isConnected)
      await Promise.allSettled([redis.del(memberKey(id)), redis.srem(MEMBERS, id), this.leaseQueue(false)]);
    redis.disconnect();
  }

  /** Runs renew the leases. Workers may idle for months, so they only give one to a key that has none. */
  async leaseQueue(renews: boolean): Promise<void> {
    const { redis } = this;
    await Promise.all(
      QUEUE_KEYS.map(async (key) => (renews || (await redis.pttl(key)) === -1) && redis.pexpire(key, KEY_LEASE)),
    );
  }

  private async meet(self: QueueMember): Promise<QueueMember[]> {
    const { redis, id } = this;
    await Promise.all([
      redis.set(memberKey(id), JSON.stringify(self), 'PX', PRESENCE_LEASE),
      redis.sadd(MEMBERS, id),
      redis.pexpire(MEMBERS, KEY_LEASE),
      this.leaseQueue(self.threads === 0),
    ]);
    const ids = (await redis.smembers(MEMBERS)).filter((other) => other !== id);
    const texts = ids.length > 0 ? await redis.mget(ids.map(memberKey)) : [];
    const gone = ids.filter((_, i) => texts[i] === null);
    if (gone.length > 0) await redis.srem(MEMBERS, gone);
    return texts.flatMap((text) => (text === null ? [] : [JSON.parse(text) as QueueMember]));
  }
}
