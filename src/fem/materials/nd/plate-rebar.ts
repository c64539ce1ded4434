import { type int, type Reals, run, type Task } from '../../../kernels/subset.js';
import type { Path, Target } from '../../component.js';
import { Point, type Uniaxial } from '../uniaxial/uniaxial.js';
import { defineNdLaw, type Deriving, type NdState } from './define.js';

/** A uniaxial law of one point. */
interface Bar {
  readonly task: Task;
  readonly trial: Reals;
}

interface Constants {
  /** One for each point. */
  readonly bars: readonly Bar[];
  /** Turns the layer's strains into the bars' strain. */
  readonly projection: Reals;
}

function derive({ angle }: { angle: number }, law: Deriving<readonly Uniaxial[]>): Constants {
  // The double angle keeps the zeros exact at 0 and 90 degrees.
  const cos = Math.cos((angle * Math.PI) / 90);
  const sin = angle % 90 === 0 ? 0 : Math.sin((angle * Math.PI) / 90);
  const projection = law.reals(5);
  projection.set([(1 + cos) / 2, (1 - cos) / 2, sin / 2]);
  return { bars: law.parts, projection };
}

/** @unroll */
function advance(c: Constants, s: NdState, strain: Reals, tangent: Reals, _scratch: Reals, point: int): boolean {
  const { projection } = c;
  const { task, trial } = c.bars[point];
  trial[Point.Strain] = projection[0] * strain[0] + projection[1] * strain[1] + projection[2] * strain[2];
  run(task, 0);
  for (let i = 0; i < 3; i++) s.stress[i] = trial[Point.Stress] * projection[i];
  project(c, trial[Point.Tangent], tangent);
  return true;
}

/** @unroll */
function project({ projection }: Constants, modulus: number, out: Reals): void {
  for (let i = 0; i < 5; i++) for (let j = 0; j < 5; j++) out[5 * i + j] = modulus * (projection[i] * projection[j]);
}

/** Bars smeared into a layer, at an angle in degrees from its first axis. */
export class PlateRebar extends defineNdLaw('PlateRebar', {
  derive,
  initialTangent: (c, out, { parts, point }) => project(c, parts[point].initialTangent(), out),
  advance,
  children: (bars) => bars,
  keepsLinear: true,
}) {
  protected override targetsBelow(path: Path, point: number | undefined): Target[] {
    return (point === undefined ? this.parts : [this.parts[point]]).flatMap((bar) => bar.targets(path));
  }
}
