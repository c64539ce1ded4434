// What a run leaves to be drawn, as plain data.
import type { ModelSummary, RecorderSummary, Results } from './json/format.js';

export type Triple = readonly [number, number, number];

export interface SceneNode {
  readonly tag: number;
  readonly at: Triple;
  /** The degrees of freedom that a support holds, from 1. */
  readonly fixed: readonly number[];
}

export interface SceneElement {
  readonly type: string;
  /** A beam bends between its ends, and a line does not. The nodes of a face or a solid are its corners. */
  readonly form: 'beam' | 'line' | 'face' | 'solid';
  /** Positions in the scene's nodes. */
  readonly nodes: readonly number[];
}

/** The loads of one pattern at a factor of 1. */
export interface SceneLoads {
  readonly pattern: number;
  readonly nodal: readonly { readonly node: number; readonly force: Triple; readonly moment: Triple }[];
  /** A force per length between two fractions of an element, or a point force where they are equal. */
  readonly member: readonly {
    readonly element: number;
    readonly force: Triple;
    readonly from: number;
    readonly to: number;
  }[];
  /** The degree of freedom along which it shakes the ground, from 1. */
  readonly shakes?: number;
}

export interface SceneShape {
  readonly label: string;
  /** Whether its size is arbitrary. */
  readonly isMode: boolean;
  /** Three translations and three rotations for each node. */
  readonly motion: readonly number[];
}

/** The steps that displacement control took on one degree of freedom. */
export interface ControlledPath {
  readonly node: number;
  readonly dof: number;
  readonly displacements: number[];
  /** The sum of the nodal loads along the same degree of freedom, and the load factor. */
  readonly loads: number[];
  readonly factors: number[];
}

export interface Scene {
  /** Its place among the run's models, from 1. */
  readonly number: number;
  readonly dimensions: number;
  readonly nodes: readonly SceneNode[];
  readonly elements: readonly SceneElement[];
  /** Pairs of positions in the nodes. */
  readonly ties: readonly (readonly [number, number])[];
  readonly loads: readonly SceneLoads[];
  readonly shapes: readonly SceneShape[];
  readonly paths: readonly ControlledPath[];
  readonly summary: ModelSummary;
  /** What `recorder display` and the view commands asked for. */
  readonly views: readonly { readonly title: string; readonly settings: Readonly<Record<string, readonly number[]>> }[];
}

/** The steps that a recorder of reactions saw, where supports are also loaded through ties. */
export interface TiedBase {
  readonly times: number[];
  /** The base shear at each step, by degree of freedom from 0; none along those where no tie takes part. */
  readonly shears: readonly (number[] | undefined)[];
}

export interface Recording extends RecorderSummary {
  readonly path: string;
  readonly rows: 'history' | 'envelope';
  /** The number of the model that it watched, and whether that took steps in time meanwhile. */
  readonly model?: number;
  readonly transient: boolean;
  readonly tiedBase?: TiedBase;
}

/** All that the page is made of. */
export interface SceneResults {
  readonly results: Results;
  readonly scenes: readonly Scene[];
  readonly recordings: readonly Recording[];
  /** What `recorder plot` asked for. With two paths, x comes from the first. Columns count from 1. */
  readonly plots: readonly {
    readonly title: string;
    readonly paths: readonly string[];
    readonly columns: readonly (readonly [number, number])[];
  }[];
}
