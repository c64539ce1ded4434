// Skipping an evaluation is safe only if its inputs are unchanged and its side effects are restored. This file tracks
// both: Tcl variables, files, positions in open channels and the state of rand().
import type { SavedChannel, SavedEffects, SavedInput } from '../../parallel/checkpoint-format.js';
import type { FileUse } from '../../parallel/files.js';
import { sha256 } from '../../parallel/hash.js';
import { changedVariables, type Snapshot, takeSnapshot, toText } from '../../tcl/index.js';
import type { TclChannel } from '../../tcl/library/channels/channel.js';
import { Channels } from '../../tcl/library/channels/registry.js';
import { flushChannels } from '../../tcl/library/index.js';
import { RandomState } from '../../tcl/math/functions.js';
import { assignAll } from '../../tcl/variable-watch.js';
import type { Evaluation } from '../model/evaluation.js';
import type { Session } from '../../session/session.js';
import { FileTracker } from './file-tracker.js';
import type { RunUsage, UseObserver } from '../../session/sandboxed-host.js';
import type { TracedProbe } from '../model/speculation.js';
import { VariableTracker } from './variable-tracker.js';

/** What a name stands for, where `rename`, an alias, an import or an ensemble has changed that. */
function redirections({ interp }: Session): string[] {
  return [...interp.root.walk()]
    .flatMap(({ commands }) => [...commands.values()])
    .flatMap(({ fullName, birthName, origin, behaviour: { alias, ensemble } }) => {
      const words = [...(alias ?? []), ...Object.entries(ensemble?.options ?? {}).flat()].map(toText);
      const isPlain = words.length === 0 && birthName === fullName && origin.fullName === fullName;
      return isPlain ? [] : [JSON.stringify([fullName, birthName, origin.fullName, words])];
    })
    .sort();
}

function describe({ kind, name }: SavedInput): string {
  if (kind === 'variable') return `the variable ${name.replace(/^::/, '')}`;
  return kind === 'session' ? name : `the ${kind === 'list' ? 'folder' : 'file'} "${name}"`;
}

/** Follows an analysis from its first evaluation on. It must be closed. */
export class EffectTracker implements UseObserver {
  private readonly session: Session;
  private readonly variables: VariableTracker;
  private readonly files: FileTracker;
  private readonly snapshot: Snapshot;
  /** Where each channel stood. */
  private readonly positions: Map<TclChannel, number>;
  private readonly random: number | undefined;
  private readonly others: Readonly<Record<string, () => string>>;

  constructor(
    private readonly evaluation: Evaluation,
    { probe }: TracedProbe,
  ) {
    const session = (this.session = evaluation.session);
    const { interp, sandbox, history } = session;
    this.variables = new VariableTracker(evaluation);
    this.files = new FileTracker(session);
    this.snapshot = takeSnapshot(interp, evaluation.scope.local);
    this.positions = new Map(this.channels().map(([, channel]) => [channel, channel.tell()]));
    this.random = interp.part(RandomState).state;
    const redirected = redirections(session);
    this.others = {
      'an alias or a renamed command': () => sha256(redirected),
      // Where the commands that made the model were too many to keep, its numbers stand for them.
      'the model': () => (history.snapshot() ? '' : String(probe.fingerprint)),
    };
    sandbox.observer = this;
  }

  hearFile(use: FileUse, path: string): void {
    if (this.session.rerunning) this.files.note(use, path);
  }

  hearRun({ reads, recorded, files = [] }: RunUsage): void {
    this.variables.note(reads);
    for (const path of recorded) this.files.note('write', path);
    for (const [use, path] of files) this.files.note(use, path);
  }

  /** Names an input that has changed since the checkpoint, such as `the file "load.txt"`, if there is one. */
  findChange({ inputs }: SavedEffects): string | undefined {
    const present = (input: SavedInput): string => {
      if (input.kind === 'variable') return this.variables.digestOf(input.name);
      return input.kind === 'session' ? this.others[input.name]() : this.files.presentDigest(input);
    };
    const changed = inputs.find((input) => present(input) !== input.digest);
    return changed && describe(changed);
  }

  /** Why the session cannot be brought to where the analysis was saved, if it cannot. */
  findObstacle({ channels, unrepeatable }: SavedEffects): string | undefined {
    const open = new Map(this.channels().map(([name, { path }]) => [name, this.files.nameOf(path!)]));
    const closed = channels.find(({ channel, name }) => open.get(channel) !== name);
    return closed ? `the evaluator kept "${closed.name}" open` : unrepeatable;
  }

  /** Restores the saved side effects, apart from the contents of files, which the caller restores first. */
  restore({ variables, inputs, outputs, channels, random }: SavedEffects): void {
    const { interp } = this.session;
    this.variables.note(inputs.flatMap(({ kind, name }) => (kind === 'variable' ? [name] : [])));
    this.files.takeUp(inputs, outputs);
    assignAll(
      interp,
      variables.map(([name, value]) => [name, value ?? undefined]),
    );
    for (const { channel, position } of channels) interp.part(Channels).open.get(channel)?.seek(position, 'start');
    if (random !== undefined) interp.part(RandomState).state = random;
  }

  take(): SavedEffects {
    const { session, files, snapshot } = this;
    const now = takeSnapshot(session.interp, this.evaluation.scope.local);
    const variables = changedVariables(snapshot, now).map((name) => {
      const value = now.get(name);
      return [name, value === undefined ? null : toText(value)] as const;
    });
    const channels = this.movedChannels();
    const others = Object.entries(this.others).map(([name, digest]): SavedInput => ({
      kind: 'session',
      name,
      digest: digest(),
    }));
    const { state } = session.interp.part(RandomState);
    const isFailing = [...session.interp.part(Channels).open.values()].some(({ failure }) => failure);
    return {
      variables,
      channels,
      inputs: [...this.variables.all(), ...files.inputs(), ...others],
      outputs: files.outputs(),
      random: state === this.random ? undefined : state,
      unrepeatable: isFailing
        ? 'a file could not be written'
        : files.readsInput
          ? 'the evaluator reads standard input'
          : undefined,
    };
  }

  close(): void {
    this.variables.close();
    this.session.sandbox.observer = undefined;
  }

  /** The channels that are open on files, after flushing them. */
  private channels(): [string, TclChannel][] {
    const { interp } = this.session;
    flushChannels(interp);
    return [...interp.part(Channels).open].filter(([, { path, failure }]) => path !== undefined && !failure);
  }

  /** The channels that evaluations have used, whose files are thus inputs or logs. */
  private movedChannels(): SavedChannel[] {
    return this.channels().flatMap(([name, channel]) => {
      const [path, position] = [channel.path!, channel.tell()];
      if (position === this.positions.get(channel) || this.session.sandbox.unwatched.status(path)?.type !== 'file')
        return [];
      this.files.note(channel.writable ? 'append' : 'contents', path);
      return [{ channel: name, name: this.files.nameOf(path), position }];
    });
  }
}
