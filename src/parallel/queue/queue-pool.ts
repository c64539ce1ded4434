import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { InputError } from '../../base/errors.js';
import { version } from '../../base/version.js';
import {
  type WorkerPool,
  firstMissing,
  type Coordinator,
  type PointOutcome,
  rowsOf,
  type TaskResult,
  type PoolTask,
} from '../pool.js';
import { sharedCells } from '../worker-thread.js';
import type { QueueAddress } from './address.js';
import type { ProducerSetup, QueueStatus, ProducerMessage, ProducerRequest } from './protocol.js';

/** In milliseconds. A chunk holds enough points to outweigh its trip. */
const CHUNK_TIME = 100;
const POLL_INTERVAL = 50;
const START_TIMEOUT = 60_000;
const CLOSE_TIMEOUT = 2000;
/** How long the run waits for any result before it computes too. Points in hand get this many times their usual time on top. */
const PATIENCE = 10_000;
const SLOWEST_WORKER = 20;

/** Workers on other machines. While there are none, or none that deliver, the session does the points itself. */
export class QueuePool implements WorkerPool {
  readonly remote = true;
  private readonly producer: Worker;
  private readonly port: MessagePort;
  private readonly messageCount = sharedCells();
  private status: QueueStatus = { kind: 'status', working: false, threads: 0, otherVersions: [] };
  private told: string | undefined;
  private job: string | undefined;
  private serial = 0;
  /** In milliseconds: how long the run has waited for the workers since their last result, over all batches. */
  private waited = 0;
  private isStalled = false;

  /** Waits for the connection, and throws an InputError if there can be none. `entry` is the built `producer.cjs`. */
  constructor(
    private readonly address: QueueAddress,
    poll: () => void = () => {},
    entry = new URL('./producer.cjs', import.meta.url),
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.producer = new Worker(entry, {
      workerData: { address, port: port2, messageCount: this.messageCount } satisfies ProducerSetup,
      transferList: [port2],
      execArgv: [],
      // The client's own complaints may hold the address.
      stdout: true,
      stderr: true,
    });
    this.producer.on('error', () => {}).unref();
    const first = this.await(() => true, START_TIMEOUT, poll);
    if (first?.kind === 'status') return;
    void this.producer.terminate();
    throw new InputError(first?.kind === 'failed' ? first.message : `the queue at ${address.shown} does not answer`);
  }

  get width(): number {
    return this.isAlone ? 1 : this.status.threads + 1;
  }

  private get isAlone(): boolean {
    return this.status.threads === 0 || this.status.fault !== undefined || this.isStalled;
  }

  repays(): boolean {
    return true;
  }

  share<Result extends PointOutcome>(task: PoolTask, coordinator: Coordinator<Result>): TaskResult<Result> {
    const { job, setting, count, pointTime } = task;
    const last = count - 1;
    const stride = Math.max(1, Math.floor(Math.min(CHUNK_TIME / pointTime, count / (2 * this.width))));
    const points = rowsOf(task, 0, last).slice();
    this.send({
      kind: 'share',
      serial: ++this.serial,
      job: this.job === job.id ? undefined : job,
      setting,
      points,
      count: last,
      stride,
    });
    this.job = job.id;

    const outcomes = new Array<Result | undefined>(count).fill(undefined);
    const abandoned = new Set<number>();
    let done = 0;
    const place = (point: number, outcome: PointOutcome): void => {
      if (!outcomes[point]) done++;
      outcomes[point] ??= outcome as Result;
    };
    try {
      for (let missing: number | undefined = 0, then = performance.now(); ;) {
        const seen = Atomics.load(this.messageCount, 0);
        const now = performance.now();
        this.waited += now - then;
        then = now;
        for (const message of this.messages()) {
          if (!('serial' in message) || message.serial !== this.serial) continue;
          if (message.kind === 'refused') return { outcomes, refusal: message.refusal };
          if (message.kind === 'outcomes') message.outcomes.forEach((outcome, i) => place(message.first + i, outcome));
          else for (let i = 0; i < message.count; i++) abandoned.add(message.first + i);
        }
        this.isStalled ||= this.waited > PATIENCE + (this.status.working ? SLOWEST_WORKER * stride * pointTime : 0);
        this.tellOfWorkers(coordinator);
        coordinator.poll(done);
        missing = firstMissing(outcomes, missing);
        if (missing === undefined) return { outcomes };
        const own = this.isAlone || abandoned.has(missing) ? missing : last;
        if (!outcomes[own]) place(own, coordinator.evaluate(own));
        else Atomics.wait(this.messageCount, 0, seen, POLL_INTERVAL);
      }
    } finally {
      this.send({ kind: 'withdraw' });
    }
  }

  close(): void {
    this.send({ kind: 'close' });
    this.await(({ kind }) => kind === 'closed', CLOSE_TIMEOUT);
    void this.producer.terminate();
  }

  private send(request: ProducerRequest): void {
    this.port.postMessage(request);
  }

  private *messages(): Generator<ProducerMessage> {
    for (let got = receiveMessageOnPort(this.port); got; got = receiveMessageOnPort(this.port)) {
      const message = got.message as ProducerMessage;
      if (message.kind === 'status') this.status = message;
      const isExcused = message.kind === 'status' && (message.threads === 0 || message.fault !== undefined);
      if (isExcused || message.kind === 'outcomes' || message.kind === 'refused')
        [this.waited, this.isStalled] = [0, false];
      yield message;
    }
  }

  private await(
    isAwaited: (message: ProducerMessage) => boolean,
    timeout: number,
    poll?: () => void,
  ): ProducerMessage | undefined {
    for (const end = performance.now() + timeout; performance.now() < end; poll?.()) {
      const seen = Atomics.load(this.messageCount, 0);
      for (const message of this.messages()) if (isAwaited(message)) return message;
      Atomics.wait(this.messageCount, 0, seen, POLL_INTERVAL);
    }
    return undefined;
  }

  private tellOfWorkers(coordinator: Pick<Coordinator<PointOutcome>, 'notice'>): void {
    const trouble = this.describeTrouble();
    if (trouble === this.told) return;
    this.told = trouble;
    coordinator.notice(trouble ?? `workers are listening on ${this.address.shown}`);
  }

  private describeTrouble(): string | undefined {
    const { fault, threads, otherVersions } = this.status;
    const { shown } = this.address;
    if (fault !== undefined) return `the queue at ${shown} is lost; evaluating here until it is back (${fault})`;
    if (this.isStalled)
      return `the workers on ${shown} return no points; evaluating here until they do. See their logs`;
    const mismatch = `version mismatch: workers on ${shown} run tsees ${otherVersions.join(' and ')}, and this is ${version}`;
    if (threads > 0) return otherVersions.length > 0 ? `${mismatch}; only those of this version get points` : undefined;
    const lack = otherVersions.length > 0 ? mismatch : `no workers are listening on ${shown}`;
    return `${lack}; evaluating here until a "tsees worker" of this version joins`;
  }
}
