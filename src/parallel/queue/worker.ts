import { deserialize } from 'node:v8';
import type { Worker } from 'bullmq';
import { counted } from '../../base/counted.js';
import { version } from '../../base/version.js';
import type { PoolJob } from '../pool.js';
import { sendWork, Counter, type WorkerThread, type WorkReply, sharedCells, startWorker } from '../worker-thread.js';
import { type QueueAddress, reasonOf } from './address.js';
import {
  type ChunkResult,
  loadBullMq,
  pack,
  type Chunk,
  planKey,
  type Presence,
  QUEUE_NAME,
  QueueConnection,
  unpack,
} from './connection.js';

/** In milliseconds. The points of a worker that has been silent for this long go back to the queue. */
const LOCK_DURATION = 5000;
/** BullMQ tries again at once, so the same error is told only this often. */
const REPEAT_INTERVAL = 60_000;

/** The points in hand are given up on purpose. */
class Dropped extends Error {}

/** One thread of a worker. It is confined: its files are in memory, and it can run no program. */
class Desk {
  /** The job of the chunk in hand, and how to give that up. */
  task: { readonly job: string; readonly drop: (why: Error) => void } | undefined;
  private thread: WorkerThread | undefined;
  private serial = 0;

  constructor(private readonly entry: URL) {}

  async evaluate({ job, setting, points, count }: Chunk, fetchJob: () => Promise<PoolJob>): Promise<ChunkResult> {
    const thread = (this.thread ??= this.start());
    try {
      const report = await new Promise<WorkReply>((resolve, reject) => {
        this.task = { job, drop: reject };
        thread.port.once('message', resolve);
        const assignment = {
          serial: ++this.serial,
          setting,
          points,
          count,
          end: count,
          stride: count,
          cells: sharedCells(Counter.Count),
        };
        const known = thread.job === job ? Promise.resolve({ id: job, plan: undefined }) : fetchJob();
        known.then((whole) => sendWork(thread, whole, assignment), reject);
      });
      return 'refusal' in report ? { refusal: report.refusal } : { outcomes: report.outcomes };
    } catch (error) {
      this.close();
      throw error;
    } finally {
      this.task = undefined;
    }
  }

  close(): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }

  private start(): WorkerThread {
    const thread = startWorker(this.entry, sharedCells(), true);
    thread.worker.on('error', (error) => {
      if (this.thread !== thread) return;
      this.task?.drop(error);
      this.close();
    });
    return thread;
  }
}

export interface WorkerOptions {
  readonly address: QueueAddress;
  readonly threads: number;
  /** The built `thread.cjs`. */
  readonly entry: URL;
  log(message: string): void;
}

/** Takes chunks of points from the queue, and evaluates them on its threads. */
export class QueueWorker {
  private readonly desks: readonly Desk[];
  private readonly idle: Desk[];
  private consumer: Worker<string, string> | undefined;
  private readonly mismatches = new Set<string>();
  private lastJob: string | undefined;
  private fault: string | undefined;
  /** When each complaint was last made. */
  private readonly complaints = new Map<string, number>();
  private evaluated = 0;

  private constructor(
    private readonly connection: QueueConnection,
    private readonly options: WorkerOptions,
  ) {
    this.desks = Array.from({ length: options.threads }, () => new Desk(options.entry));
    this.idle = [...this.desks];
  }

  /** Throws an InputError if the queue cannot be reached. */
  static async start(options: WorkerOptions): Promise<QueueWorker> {
    const { address, threads, log } = options;
    const connection = await QueueConnection.open(address);
    const worker = new QueueWorker(connection, options);
    const { Worker } = await loadBullMq();
    const consumer = new Worker<string, string>(QUEUE_NAME, ({ data }) => worker.process(unpack(data)), {
      connection: connection.redis,
      concurrency: threads,
      lockDuration: LOCK_DURATION,
      stalledInterval: LOCK_DURATION / 2,
    });
    worker.consumer = consumer;
    await connection.awaitReady([consumer], () => consumer.waitUntilReady());
    consumer.on('error', (error) => worker.complain('cannot take or return points', error));
    consumer.on('failed', (_, error) => error instanceof Dropped || worker.complain('cannot evaluate points', error));
    await connection.startHeartbeat(threads, (presence) => worker.beat(presence));
    log(`version ${version} is listening on ${address.shown} with ${counted(threads, 'thread')}`);
    return worker;
  }

  /** Gives back the points in hand. */
  async stop(): Promise<void> {
    const closing = this.consumer?.close(!this.connection.isConnected);
    for (const desk of this.desks) desk.task?.drop(new Dropped('the worker has left'));
    this.options.log(`leaving after ${this.evaluated} points`);
    await closing;
    for (const desk of this.desks) desk.close();
    await this.connection.close();
  }

  private async process(chunk: Chunk): Promise<string> {
    const { job: id } = chunk;
    const desk = this.idle.pop() as Desk;
    try {
      const result = await desk.evaluate(chunk, async () => {
        const bytes = await this.connection.redis.getBuffer(planKey(id));
        if (!bytes) throw new Dropped('the run has ended');
        return { id, plan: deserialize(bytes) };
      });
      if (id !== this.lastJob)
        this.options.log('refusal' in result ? `declined a job, since ${result.refusal}` : 'working on a job');
      this.lastJob = id;
      if ('outcomes' in result) this.evaluated += result.outcomes.length;
      return pack(result);
    } finally {
      this.idle.push(desk);
    }
  }

  /** The heartbeat tells of a lost server. */
  private complain(what: string, error: unknown): void {
    const { complaints, options, connection } = this;
    const now = performance.now();
    for (const [message, time] of complaints) if (now > time + REPEAT_INTERVAL) complaints.delete(message);
    const message = `${what}: ${reasonOf(error, options.address)}`;
    if (this.fault !== undefined || !connection.isConnected || complaints.has(message)) return;
    complaints.set(message, now);
    options.log(message);
  }

  private async beat(presence: Presence): Promise<void> {
    const { address, log } = this.options;
    const fault = 'fault' in presence ? presence.fault : undefined;
    if (fault !== this.fault)
      log(`the queue at ${address.shown} is ${fault === undefined ? 'back' : `lost; waiting for it (${fault})`}`);
    this.fault = fault;
    if ('fault' in presence) return;
    for (const other of presence.others) {
      if (other.threads > 0 || other.version === version || this.mismatches.has(other.version)) continue;
      this.mismatches.add(other.version);
      log(`version mismatch: a run of tsees ${other.version} wants workers, and this is ${version}`);
    }
    // A run that has ended or been killed no longer renews its plan.
    for (const { task } of this.desks) {
      if (task && (await this.connection.redis.exists(planKey(task.job))) === 0)
        task.drop(new Dropped('the run has ended'));
    }
  }
}
