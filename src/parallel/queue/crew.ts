import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { InputError } from '../../base/errors.js';
import { version } from '../../base/version.js';
import { type Crew, firstMissing, type Leader, type Outcome, rowsOf, type Shared, type Task } from '../crew.js';
import { sharedCells } from '../helper.js';
import type { QueueAddress } from './address.js';
import type { BrokerSetup, Census, News, Order } from './protocol.js';

/** In milliseconds. A parcel holds enough points to outweigh its trip. */
const PARCEL_TIME = 100;
const POLL_INTERVAL = 50;
const START_TIMEOUT = 60_000;
const CLOSE_TIMEOUT = 2000;
/** How long the run waits for any result before it computes too. Points in hand get this many times their usual time on top. */
const PATIENCE = 10_000;
const SLOWEST_WORKER = 20;

/** Workers on other machines. While there are none, or none that deliver, the session does the points itself. */
export class QueueCrew implements Crew {
  readonly remote = true;
  private readonly broker: Worker;
  private readonly port: MessagePort;
  private readonly bell = sharedCells();
  private census: Census = { kind: 'census', working: false, threads: 0, otherVersions: [] };
  private told: string | undefined;
  private job: string | undefined;
  private serial = 0;
  /** In milliseconds: how long the run has waited for the workers since their last result, over all batches. */
  private waited = 0;
  private isStalled = false;

  /** Waits for the connection, and throws an InputError if there can be none. `entry` is the built `broker.cjs`. */
  constructor(
    private readonly address: QueueAddress,
    poll: () => void = () => {},
    entry = new URL('./broker.cjs', import.meta.url),
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.broker = new Worker(entry, {
      workerData: { address, port: port2, bell: this.bell } satisfies BrokerSetup,
      transferList: [port2],
      execArgv: [],
      // The client's own complaints may hold the address.
      stdout: true,
      stderr: true,
    });
    this.broker.on('error', () => {}).unref();
    const first = this.await(() => true, START_TIMEOUT, poll);
    if (first?.kind === 'census') return;
    void this.broker.terminate();
    throw new InputError(first?.kind === 'failed' ? first.message : `the queue at ${address.shown} does not answer`);
  }

  get width(): number {
    return this.isAlone ? 1 : this.census.threads + 1;
  }

  private get isAlone(): boolean {
    return this.census.threads === 0 || this.census.fault !== undefined || this.isStalled;
  }

  repays(): boolean {
    return true;
  }

  share<Result extends Outcome>(task: Task, leader: Leader<Result>): Shared<Result> {
    const { job, setting, count, pointTime } = task;
    const last = count - 1;
    const stride = Math.max(1, Math.floor(Math.min(PARCEL_TIME / pointTime, count / (2 * this.width))));
    const points = rowsOf(task, 0, last).slice();
    this.order({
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
    const place = (point: number, outcome: Outcome): void => {
      if (!outcomes[point]) done++;
      outcomes[point] ??= outcome as Result;
    };
    try {
      for (let missing: number | undefined = 0, then = performance.now(); ;) {
        const rung = Atomics.load(this.bell, 0);
        const now = performance.now();
        this.waited += now - then;
        then = now;
        for (const news of this.news()) {
          if (!('serial' in news) || news.serial !== this.serial) continue;
          if (news.kind === 'refused') return { outcomes, refusal: news.refusal };
          if (news.kind === 'outcomes') news.outcomes.forEach((outcome, i) => place(news.first + i, outcome));
          else for (let i = 0; i < news.count; i++) abandoned.add(news.first + i);
        }
        this.isStalled ||= this.waited > PATIENCE + (this.census.working ? SLOWEST_WORKER * stride * pointTime : 0);
        this.tellOfWorkers(leader);
        leader.poll(done);
        missing = firstMissing(outcomes, missing);
        if (missing === undefined) return { outcomes };
        const own = this.isAlone || abandoned.has(missing) ? missing : last;
        if (!outcomes[own]) place(own, leader.evaluate(own));
        else Atomics.wait(this.bell, 0, rung, POLL_INTERVAL);
      }
    } finally {
      this.order({ kind: 'withdraw' });
    }
  }

  close(): void {
    this.order({ kind: 'close' });
    this.await(({ kind }) => kind === 'closed', CLOSE_TIMEOUT);
    void this.broker.terminate();
  }

  private order(order: Order): void {
    this.port.postMessage(order);
  }

  private *news(): Generator<News> {
    for (let got = receiveMessageOnPort(this.port); got; got = receiveMessageOnPort(this.port)) {
      const news = got.message as News;
      if (news.kind === 'census') this.census = news;
      const isExcused = news.kind === 'census' && (news.threads === 0 || news.fault !== undefined);
      if (isExcused || news.kind === 'outcomes' || news.kind === 'refused') [this.waited, this.isStalled] = [0, false];
      yield news;
    }
  }

  private await(isAwaited: (news: News) => boolean, timeout: number, poll?: () => void): News | undefined {
    for (const end = performance.now() + timeout; performance.now() < end; poll?.()) {
      const rung = Atomics.load(this.bell, 0);
      for (const news of this.news()) if (isAwaited(news)) return news;
      Atomics.wait(this.bell, 0, rung, POLL_INTERVAL);
    }
    return undefined;
  }

  private tellOfWorkers(leader: Pick<Leader<Outcome>, 'notice'>): void {
    const trouble = this.describeTrouble();
    if (trouble === this.told) return;
    this.told = trouble;
    leader.notice(trouble ?? `workers are listening on ${this.address.shown}`);
  }

  private describeTrouble(): string | undefined {
    const { fault, threads, otherVersions } = this.census;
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
