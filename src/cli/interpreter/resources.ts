// What the command line gives a session: workers, a checkpoint, a progress line and a rank.
import { availableParallelism } from 'node:os';
import { basename, resolve } from 'node:path';
import { ExecutionResources } from '../../evaluation/resources.js';
import { Checkpoints } from '../../parallel/checkpoints.js';
import { sha256 } from '../../parallel/hash.js';
import { QueuePool } from '../../parallel/queue/queue-pool.js';
import { queueAddress, scriptOf } from '../parallel-options.js';
import type { RunEnd, CliRun } from './outcome.js';
import { checkOutputs } from './output-options.js';

/** Runs of one script with other arguments, or as other ranks, may share a folder. */
function checkpointName({ invocation }: CliRun, rank: number | undefined): string | undefined {
  const { operands, options } = invocation;
  const script = scriptOf(invocation);
  const ofRank = rank === undefined ? '' : `.rank${rank}`;
  if (options.checkpoint !== undefined) return `${options.checkpoint}${ofRank}`;
  if (script === undefined) return undefined;
  const args = operands.length > 1 ? `.${sha256(operands.slice(1)).slice(0, 8)}` : '';
  return `${basename(script)}${args}${ofRank}.checkpoint`;
}

export function attachResources(run: CliRun, index: number): void {
  const { session, terminal, invocation } = run;
  const resources = session.part(ExecutionResources);
  const count = Number(invocation.options.ranks ?? 1);
  if (count > 1) resources.rank = { index, count, ask: (request) => terminal.askRanks(request) };
  else resources.showProgress = (text) => terminal.showProgress(text);
  const name = checkpointName(run, count > 1 ? index : undefined);
  checkOutputs(run, { json: invocation.options.json, report: invocation.options.report, checkpoint: name });
  if (name !== undefined) {
    const { host, monitor } = session;
    resources.checkpoints = new Checkpoints(host, resolve(host.directory, name), name, monitor.notice);
    if (invocation.options.resume) resources.checkpoints.resume();
  }
  const { queue, workers = Math.floor(availableParallelism() / count) } = invocation.options;
  if (queue === undefined) resources.useThreads(Number(workers), invocation.options.workers === undefined);
  else resources.pool = new QueuePool(queueAddress(queue), session.monitor.poll);
}

/** Removes the checkpoint of a run that ended well, and tells of one that was interrupted. */
export function settleCheckpoint({ session }: CliRun, { end, status }: RunEnd): void {
  const { checkpoints } = session.part(ExecutionResources);
  checkpoints?.kept.close();
  if (status === 0) checkpoints?.finish();
  else if (checkpoints?.holdsProgress && end === 'interrupted') {
    session.monitor.notice(`progress is saved in "${checkpoints.name}"; to go on, run the same command with --resume`);
  }
}
