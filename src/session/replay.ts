// What each command declares about being repeated. A model is repeated in two ways: a worker builds it again from the
// session's history, and each run of a reliability analysis takes it through the earlier stages again.
import type { Value } from '../tcl/index.js';

/** How long the history keeps a command. */
export type Lifetime =
  /** It moves or shows the model, or chooses a tool that only the main thread uses. Workers do without it. */
  | 'never'
  /** It defines the model, and is kept until `wipe`. */
  | 'model'
  /** It defines the reliability problem, which outlives `wipe`. */
  | 'problem';

/**
 * What a command is to the stages that an evaluation repeats. Without a role, whatever it changes in the structure or
 * its loads is taken back and made again by the journal, and it is not called again.
 */
export type StageRole =
  /** It takes steps, and those that converge are taken again. */
  | 'steps'
  /** It chooses how steps are taken, and is called again. */
  | 'setting'
  /** It sets the time, holds the loads or sets a node's motion. It ends a stage, and is called again. */
  | 'time'
  | 'hold'
  | 'motion'
  /** It switches materials to another behaviour, which ends a stage. */
  | 'material'
  /** It changes constants: from that step on, or after a reliability analysis for all stages, as a new design. */
  | 'constant'
  /** It finds modes, and is called again if anything reads them. */
  | 'modes'
  /** It returns the model to its virgin state, so that no stage is left. */
  | 'reset';

/** What a command's result comes from. */
export type ResultSource =
  /** Nothing that a random variable can change, such as a list of tags. */
  | 'nothing'
  /** The model's definition, or a parameter's value. */
  | 'definition'
  | 'parameter'
  /** Displacements, forces and the like, which are zero until an analysis has run. */
  | 'response'
  | 'time'
  | 'modes'
  /** The iterations of the last step. A run that reads them must keep to the script's own algorithm. */
  | 'iterations'
  /** These cost time, so runs do without them until a command reads them. */
  | 'sensitivities'
  | 'recorders';

/**
 * Most commands need none of these fields. A checkpoint holds a digest of the history, so a change to `kept`, `key`,
 * `clears` or `incidental` of an existing command makes users' checkpoints useless.
 */
export interface ReplayRules {
  /** By default 'model'. A query is never kept. */
  readonly kept?: Lifetime | ((words: readonly Value[]) => Lifetime);
  /** Of the commands with one key, the history keeps only the latest. */
  readonly key?: string | ((words: readonly Value[]) => string);
  /** It deletes all that the commands of that lifetime defined. */
  readonly clears?: 'model' | 'problem';
  /** It refers to the model, so after `wipe` a worker must repeat it behind the new model's commands. */
  readonly needsModel?: boolean;
  /** A checkpoint still holds if its words have changed. */
  readonly incidental?: boolean;
  readonly stage?: StageRole;
  readonly reads?: ResultSource;
  /** A script that calls it after a failed step has given that step up, so the run has no value. */
  readonly movesOn?: boolean;
  /** Direct differentiation cannot follow an evaluator that calls it. */
  readonly differentiable?: false;
}

/** A command, as far as those who record it or watch it need to know. */
export interface CommandTraits {
  readonly name: string;
  /** True if it changes nothing and writes nothing. */
  readonly query?: boolean;
  /** True for a query whose result follows from its arguments and the model's definition, not from its response. */
  readonly pure?: boolean;
  readonly replay: ReplayRules;
}
