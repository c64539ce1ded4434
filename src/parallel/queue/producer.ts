import { serialize } from 'node:v8';
import type { Queue } from 'bullmq';
import { InputError } from '../../base/errors.js';
import { version } from '../../base/version.js';
import { rowsOf } from '../pool.js';
import { type QueueAddress, reasonOf } from './address.js';
import type { ProducerSetup, ProducerMessage, ProducerRequest } from './protocol.js';
import {
  type ChunkResult,
  KEY_LEASE,
  loadBullMq,
  pack,
  PLAN_LEASE,
  planKey,
  type Presence,
  QUEUE_NAME,
  queueKey,
  QueueConnection,
  unpack,
} from './connection.js';

/** How often a chunk is sent before the run does it itself. */
const MOST_ATTEMPTS = 3;

interface Sent {
  readonly serial: number;
  readonly first: number;
  readonly count: number;
  readonly data: string;
  readonly attempt: number;
}

/** Keeps a run's points in the queue until each has come back. A chunk counts once, however often it was done. */
class Producer {
  /** By the id of the BullMQ job. */
  private readonly pending = new Map<string, Sent>();
  private plan: { readonly id: string; readonly bytes: Buffer } | undefined;
  private sent = 0;
  private working = false;
  /** Why the server refused the last points that were sent. */
  private refusal: string | undefined;
  /** Orders and checks take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: QueueConnection,
    private readonly queue: Queue<string, string>,
    private readonly address: QueueAddress,
    private readonly tell: (message: ProducerMessage) => void,
  ) {}

  enqueue(request: ProducerRequest): void {
    // What fails here is mended by the next check.
    this.turn = this.turn.then(() => this.handle(request)).catch(() => {});
  }

  async beat(presence: Presence): Promise<void> {
    const others = 'others' in presence ? presence.others : undefined;
    const workers = (others ?? []).filter(({ threads }) => threads > 0);
    this.tell({
      kind: 'status',
      fault: 'fault' in presence ? presence.fault : this.refusal,
      working: this.working,
      threads: workers.reduce((sum, worker) => sum + (worker.version === version ? worker.threads : 0), 0),
      otherVersions: [...new Set(workers.map((worker) => worker.version))].filter((other) => other !== version),
    });
    if (others) await (this.turn = this.turn.then(() => this.check()).catch(() => {}));
  }

  receive(id: string, packed: string): void {
    const sent = this.take(id);
    if (!sent) return;
    const { serial, first } = sent;
    const result = unpack<ChunkResult>(packed);
    this.tell(
      'refusal' in result ? { kind: 'refused', serial, ...result } : { kind: 'outcomes', serial, first, ...result },
    );
  }

  async retry(id: string): Promise<void> {
    const sent = this.take(id);
    if (!sent) return;
    const { serial, first, count, attempt } = sent;
    if (attempt < MOST_ATTEMPTS) await this.send([{ ...sent, attempt: attempt + 1 }]);
    else this.tell({ kind: 'abandoned', serial, first, count });
  }

  private async handle(request: ProducerRequest): Promise<void> {
    const { connection } = this;
    for (const id of this.pending.keys()) this.take(id);
    if (this.plan && (request.kind === 'close' || (request.kind === 'share' && request.job))) {
      connection.redis.del(planKey(this.plan.id)).catch(() => {});
    }
    if (request.kind === 'close') return connection.close().finally(() => this.tell({ kind: 'closed' }));
    if (request.kind !== 'share') return;
    const { serial, job, setting, count, stride } = request;
    if (job) this.plan = { id: job.id, bytes: serialize(job.plan) };
    const chunks: Sent[] = [];
    for (let first = 0; this.plan && first < count; first += stride) {
      const end = Math.min(count, first + stride);
      const data = pack({ job: this.plan.id, setting, points: rowsOf(request, first, end), count: end - first });
      chunks.push({ serial, first, count: end - first, data, attempt: 1 });
    }
    await this.send(chunks);
  }

  /** Forgets a chunk. One that a worker holds cannot be removed, and expires. */
  private take(id: string): Sent | undefined {
    const sent = this.pending.get(id);
    if (this.pending.delete(id) && this.connection.isConnected) this.queue.remove(id).catch(() => {});
    return sent;
  }

  private async send(chunks: readonly Sent[]): Promise<void> {
    const life = { age: KEY_LEASE / 1000 };
    const jobs = chunks.map((chunk) => {
      const jobId = `${this.plan?.id}-${++this.sent}`;
      this.pending.set(jobId, chunk);
      return { name: 'points', data: chunk.data, opts: { jobId, removeOnComplete: life, removeOnFail: life } };
    });
    if (!this.connection.isConnected) return;
    try {
      await this.renewPlan();
      await this.queue.addBulk(jobs);
      await Promise.all([this.connection.leaseQueue(true), ...jobs.map(({ opts }) => this.lease(opts.jobId))]);
      if (jobs.length > 0) this.refusal = undefined;
    } catch (error) {
      this.refusal = reasonOf(error, this.address);
    }
  }

  /** BullMQ removes an old job only when another ends, so those of a killed run need this. */
  private lease(id: string): Promise<unknown> {
    return this.connection.redis.pexpire(queueKey(id), KEY_LEASE);
  }

  private async renewPlan(): Promise<void> {
    const { plan, connection } = this;
    if (!plan || (await connection.redis.pexpire(planKey(plan.id), PLAN_LEASE)) === 1) return;
    await connection.redis.set(planKey(plan.id), plan.bytes, 'PX', PLAN_LEASE);
  }

  /**
   * Looks up every pending chunk, because events are missed while the connection is down, and a restarted server loses
   * its jobs.
   */
  private async check(): Promise<void> {
    await this.renewPlan();
    const checks = [...this.pending.keys()].map(async (id) => {
      const [job] = await Promise.all([this.queue.getJob(id), this.lease(id)]);
      if (job?.returnvalue) this.receive(id, job.returnvalue);
      else if (!job || job.finishedOn) await this.retry(id);
      return job?.processedOn !== undefined && !job.finishedOn;
    });
    this.working = (await Promise.all(checks)).includes(true);
  }
}

/** The life of the producer's thread. Its first message is a status, or why there can be none. */
export async function runProducer({ address, port, messageCount }: ProducerSetup): Promise<void> {
  const tell = (message: ProducerMessage): void => {
    port.postMessage(message);
    Atomics.add(messageCount, 0, 1);
    Atomics.notify(messageCount, 0);
  };
  try {
    const connection = await QueueConnection.open(address);
    const { Queue, QueueEvents } = await loadBullMq();
    const options = { connection: connection.redis };
    const queue = new Queue<string, string>(QUEUE_NAME, { ...options, streams: { events: { maxLen: 1000 } } });
    const events = new QueueEvents(QUEUE_NAME, options);
    const producer = new Producer(connection, queue, address, tell);
    events.on('completed', ({ jobId, returnvalue }) => producer.receive(jobId, returnvalue));
    // Later errors need no handling: the status tells of a lost server, and the checks find what events have missed.
    await connection.awaitReady([queue, events], () => Promise.all([queue.waitUntilReady(), events.waitUntilReady()]));
    port.on('message', (request: ProducerRequest) => producer.enqueue(request));
    await connection.startHeartbeat(0, (presence) => producer.beat(presence));
  } catch (error) {
    const message =
      error instanceof InputError
        ? error.message
        : `the queue at ${address.shown} cannot be used: ${reasonOf(error, address)}`;
    tell({ kind: 'failed', message });
  }
}
