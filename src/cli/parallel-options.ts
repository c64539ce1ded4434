// How the options for workers, checkpoints and ranks go together.
import { demand } from '../base/errors.js';
import { parseAddress, type QueueAddress } from '../parallel/queue/address.js';
import type { Invocation } from './command-line.js';

/** Unlike a command line, the environment is hidden from a machine's other users. Scripts do not see this variable. */
export const PASSWORD_VARIABLE = 'TSEES_QUEUE_PASSWORD';
/** Each rank and each worker is a thread. */
const MOST_THREADS = 1024;

export function queueAddress(text: string): QueueAddress {
  return parseAddress(text, process.env[PASSWORD_VARIABLE]);
}

export function scriptOf({ subcommand, operands: [name = '-'] }: Invocation): string | undefined {
  return subcommand === 'run' && name !== '-' ? name : undefined;
}

export function checkParallelOptions(invocation: Invocation): void {
  const { subcommand, operands, options } = invocation;
  const { queue, resume, checkpoint, interactive, evaluate, ranks = 1, workers = 1 } = options;
  if (options.help || options.version) return;
  if (queue !== undefined) queueAddress(queue);
  demand(!/^rediss?:/.test(operands[0] ?? ''), "a queue's address must follow --queue");
  demand(Math.max(Number(ranks), Number(workers)) <= MOST_THREADS, `-n and --workers can be ${MOST_THREADS} at most`);
  if (subcommand === 'worker') {
    demand(queue !== undefined, 'a worker needs a queue: tsees worker --queue redis://host');
    demand(operands.length === 0, 'a worker takes no script; the queue brings the model');
  }
  for (const name of ['json', 'report', 'checkpoint'] as const)
    demand(subcommand === 'run' || options[name] === undefined, `--${name} is no option of "tsees ${subcommand}"`);
  const hasScript = scriptOf(invocation) !== undefined;
  demand(!resume || hasScript || checkpoint !== undefined, '--resume needs the script that was broken off');
  demand(
    Number(ranks) === 1 || ((hasScript || evaluate !== undefined) && !interactive),
    '-n needs a script, and has no prompt',
  );
}

/** Each rank but the first writes its results to files of its own. */
export function invocationOfRank(invocation: Invocation, rank: number): Invocation {
  if (rank === 0) return invocation;
  const own = (name: string | undefined): string | undefined =>
    name?.replace(/(?:\.\w+)?$/, (ending) => `.rank${rank}${ending}`);
  const { options } = invocation;
  return { ...invocation, options: { ...options, json: own(options.json), report: own(options.report) } };
}
