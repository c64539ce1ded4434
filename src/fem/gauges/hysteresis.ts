import { demand } from '../../base/errors.js';
import type { Site } from '../component.js';
import { Gauge, type Readings } from './gauge.js';
import type { Signal } from './signals.js';

/** A force and the deformation that it works through. */
export interface Channel {
  readonly deformation: Signal;
  readonly force: Signal;
  /** The inelastic part of the deformation, where the model knows it. */
  readonly plastic?: Signal;
  /** The tangent stiffness, where the model gives it. */
  readonly tangent?: Signal;
}

/** The inelastic half cycles of one direction. */
export interface HalfCycles {
  readonly primary: number;
  /** The sum of all the others. */
  readonly followers: number;
}

/** What damage indices need to know of a channel's history. */
export interface History {
  /** The largest magnitude of the deformation. */
  readonly peak: number;
  /** The work done, less what unloading would give back. */
  readonly energy: number;
  readonly positive: HalfCycles;
  readonly negative: HalfCycles;
}

type Constants = Record<string, number>;

export interface DamageIndex {
  /** They join the gauge's own, for parameters to reach. */
  readonly constants: Readonly<Constants>;
  of(history: History, constants: Readonly<Constants>): number;
  /** How far the inelastic deformation must turn back to begin a half cycle, after one of this size. */
  tolerance?(primary: number): number;
}

/** Per channel. */
const enum Slot {
  Deformation,
  Force,
  Plastic,
  Work,
  Peak,
  /** The flexibility of the first step that moved it, and the stored energy at the start. */
  Flexibility,
  Stored,
  /** The tangent stiffness before anything moved it. */
  VirginStiffness,
  /** The half cycle under way runs from its start to its farthest point. */
  Start,
  Farthest,
  /** Of the finished half cycles: the largest and the sum of the positive, then of the negative. */
  Finished,
  Count = Finished + 4,
}

/** Neither round-off in an elastic stretch nor the small changes by which sensitivities probe it may end a half cycle. */
const NOISE = 1e-5;

/** Energy, ductility and damage of a member. Its constants may include stiffness, yieldDeformation and yieldForce. */
export class HysteresisGauge extends Gauge<Constants> {
  constructor(
    site: Site,
    constants: Constants,
    private readonly channels: readonly Channel[],
    private readonly index?: DamageIndex,
  ) {
    super(
      site,
      { ...index?.constants, ...constants },
      channels.length * Slot.Count,
      channels.flatMap(({ deformation, force }) => [deformation, force]),
    );
  }

  override initialise(): void {
    this.channels.forEach((channel, i) => {
      const state = this.trial.subarray(i * Slot.Count);
      if (Math.abs(channel.deformation.read()) <= SLIGHTEST) state[Slot.VirginStiffness] = channel.tangent?.read() ?? 0;
      this.measure(channel, state);
      state[Slot.Peak] = Math.abs(state[Slot.Deformation]);
      state[Slot.Stored] = stored(state);
      state[Slot.Start] = state[Slot.Farthest] = state[Slot.Plastic];
    });
  }

  settle(): void {
    this.trial.set(this.committed);
    this.channels.forEach((channel, i) => {
      const state = this.trial.subarray(i * Slot.Count);
      const [before, forceBefore] = [state[Slot.Deformation], state[Slot.Force]];
      this.measure(channel, state);
      state[Slot.Work] += ((forceBefore + state[Slot.Force]) * (state[Slot.Deformation] - before)) / 2;
      state[Slot.Peak] = Math.max(state[Slot.Peak], Math.abs(state[Slot.Deformation]));
      this.countCycles(state);
    });
  }

  readings(): Readings {
    const states = this.channels.map((_, i) => this.committed.subarray(i * Slot.Count));
    const histories = states.map(historyOf);
    const { yieldDeformation, yieldForce } = this.constants as Partial<Constants>;
    const energy = histories.reduce((sum, history) => sum + history.energy, 0);
    const peak = Math.max(...histories.map((history) => history.peak));
    const damages = this.index && histories.map((history) => this.index?.of(history, this.constants) ?? 0);
    return {
      value: damages ? Math.max(...damages) : energy,
      damage: damages && Math.max(...damages),
      energy,
      work: states.reduce((sum, state) => sum + state[Slot.Work], 0),
      peak,
      ductility: yieldDeformation && peak / yieldDeformation,
      normalisedEnergy: yieldDeformation && yieldForce && energy / (yieldDeformation * yieldForce),
    };
  }

  override whyMissing(name: string): string | undefined {
    if (name === 'damage') return 'it has no -damage model';
    return name === 'ductility' || name === 'normalisedEnergy' ? 'it was not given -yield' : undefined;
  }

  private measure({ deformation, force, plastic }: Channel, state: Float64Array): void {
    const [u, F] = [deformation.read(), force.read()];
    const { stiffness, yieldDeformation, yieldForce } = this.constants as Partial<Constants>;
    const k = stiffness ?? (plastic ? undefined : yieldForce && yieldDeformation && yieldForce / yieldDeformation);
    demand(k === undefined || k > 0, `the stiffness of a hysteresis gauge must be positive, got ${k}`);
    if (k === undefined && !plastic && state[Slot.Flexibility] === 0 && Math.abs(u) > SLIGHTEST && F !== 0)
      // A first step that is softer than the virgin spring has yielded already.
      state[Slot.Flexibility] = F / u < 0.999 * state[Slot.VirginStiffness] ? 1 / state[Slot.VirginStiffness] : u / F;
    state[Slot.Deformation] = u;
    state[Slot.Force] = F;
    state[Slot.Plastic] = k === undefined ? (plastic?.read() ?? u - F * state[Slot.Flexibility]) : u - F / k;
  }

  private countCycles(state: Float64Array): void {
    const span = state[Slot.Farthest] - state[Slot.Start];
    const step = state[Slot.Plastic] - state[Slot.Farthest];
    if (span * step < 0) {
      const primary = Math.max(Math.abs(span), state[Slot.Finished], state[Slot.Finished + 2]);
      if (Math.abs(step) <= Math.max(NOISE * state[Slot.Peak], this.index?.tolerance?.(primary) ?? 0)) return;
      const side = Slot.Finished + (span > 0 ? 0 : 2);
      state[side] = Math.max(state[side], Math.abs(span));
      state[side + 1] += Math.abs(span);
      state[Slot.Start] = state[Slot.Farthest];
    }
    state[Slot.Farthest] = state[Slot.Plastic];
  }
}

/** A deformation below this is round-off, and tells nothing of the stiffness. */
const SLIGHTEST = 1e-13;

function stored(state: Float64Array): number {
  return (state[Slot.Force] * (state[Slot.Deformation] - state[Slot.Plastic])) / 2;
}

function historyOf(state: Float64Array): History {
  const halfCycles = (side: number, sign: number): HalfCycles => {
    const open = Math.max(0, sign * (state[Slot.Farthest] - state[Slot.Start]));
    const primary = Math.max(state[side], open);
    return { primary, followers: Math.max(0, state[side + 1] + open - primary) };
  };
  return {
    peak: state[Slot.Peak],
    energy: Math.max(0, state[Slot.Work] + state[Slot.Stored] - stored(state)),
    positive: halfCycles(Slot.Finished, 1),
    negative: halfCycles(Slot.Finished + 2, -1),
  };
}
