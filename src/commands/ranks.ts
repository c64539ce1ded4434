// OpenSeesMP's commands for parameter studies.
import { demand, InputError } from '../base/errors.js';
import { SideEffectError } from '../parallel/files.js';
import type { Rank, RankRequest } from '../parallel/ranks.js';
import { toText, tryInt, type Value } from '../tcl/index.js';
import { flushChannels } from '../tcl/library/index.js';
import { command, flag, rest, text, value } from '../session/declare/index.js';
import type { Session } from '../session/session.js';
import { ExecutionResources } from '../evaluation/resources.js';

const ANY = new Set(['ANY', 'ANY_SOURCE', 'MPI_ANY_SOURCE']);
const SPLIT =
  'a model that is split across ranks is not supported; each rank must build and analyse a whole model of its own';

function rankOf(session: Session): Rank {
  return session.part(ExecutionResources).rank;
}

function ask(session: Session, request: RankRequest): string {
  if (session.sandbox.blocksEffects) throw new SideEffectError('talks to other ranks');
  // What this rank has written may be what the message tells of.
  session.flush();
  flushChannels(session.interp);
  const reply = rankOf(session).ask(request);
  if (reply.kind === 'stuck') throw new InputError(reply.reason);
  return reply.text;
}

function otherRank(session: Session, word: Value): number {
  const { index, count } = rankOf(session);
  const other = tryInt(word);
  demand(other !== undefined, `expected a rank after -pid, got "${toText(word)}"`);
  demand(count > 1, `there is no other rank; start several with "tsees -n count"`);
  demand(other >= 0 && other < count, `there is no rank ${other}; the ranks are 0 to ${count - 1}`);
  demand(other !== index, `rank ${other} cannot pass a message to itself`);
  return other;
}

/** The solvers and numberers that join the ranks' models into one. In a plain run they are harmless hints. */
export function refuseJointModel(session: Session, type: string): void {
  demand(rankOf(session).count === 1, `${type} joins the ranks' models into one, and ${SPLIT}`);
}

const toRank = flag('-pid', value('rank'));

const getPID = command('getPID', {
  summary: 'The number of this rank, from 0.',
  query: true,
  args: [],
  run: (_, { session }) => rankOf(session).index,
});

const getNP = command('getNP', {
  summary: 'The count of ranks, which "tsees -n" sets. A plain run has one.',
  query: true,
  args: [],
  run: (_, { session }) => rankOf(session).count,
});

const send = command('send', {
  summary: 'Sends a value to one rank, or from rank 0 to all others. It does not wait for the receiver.',
  replay: { kept: 'never' },
  args: [toRank, value('data')],
  run({ rank, data }, { session }) {
    demand(rank !== undefined || rankOf(session).index === 0, 'only rank 0 may send to all; name a rank with -pid');
    ask(session, { kind: 'send', to: rank === undefined ? undefined : otherRank(session, rank), text: toText(data) });
  },
});

const recv = command('recv', {
  summary:
    'Waits for a value and puts it in a variable. The rank may be ANY; without one, the value is what rank 0 sent to all.',
  replay: { kept: 'never' },
  args: [toRank, text('variable')],
  run({ rank, variable }, { session }) {
    demand(
      rank !== undefined || rankOf(session).index !== 0,
      'rank 0 cannot receive what it sends to all; name a rank with -pid',
    );
    const from = rank === undefined ? undefined : ANY.has(toText(rank)) ? 'any' : otherRank(session, rank);
    session.interp.setVariable(variable, ask(session, { kind: 'receive', from }));
  },
});

const barrier = command('barrier', {
  summary: 'Waits until every rank has come to a barrier.',
  replay: { kept: 'never' },
  args: [],
  run: (_, { session }) => void ask(session, { kind: 'barrier' }),
});

const partition = command('partition', {
  summary: 'Not supported with several ranks. A plain run has nothing to split.',
  replay: { kept: 'never' },
  args: [rest('options')],
  run: (_, { session }) => demand(rankOf(session).count === 1, SPLIT),
});

export const rankCommands = [getPID, getNP, send, recv, barrier, partition];
