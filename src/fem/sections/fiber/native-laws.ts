import { lazyModule } from '../../../numerics/wasm.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import type { Arena } from '../../state/store.js';
import type { FiberKernels } from './kernels.js';
import { Entry, planeRoutine } from './plane-routine.js';

type Run = (section: number, first: number, end: number, span: number) => void;

const instantiate = lazyModule(() => ({ update: planeRoutine(true), sum: planeRoutine(false) }));

/** The first laws of a plane section, as far as WebAssembly can run them, with one call for all. */
export class NativeLaws {
  private constructor(
    readonly count: number,
    private readonly updating: Run,
    private readonly summing: Run,
    private readonly section: number,
    private readonly first: number,
    private readonly end: number,
    private readonly span: number,
  ) {}

  /** Writes the laws' records. It holds until the section's laws or their fibres change. */
  static of(section: Float64Array, { laws, mesh }: FiberKernels, arena: Arena): NativeLaws | undefined {
    const routines = (arena.routines ??= instantiate(arena.memory));
    const first = laws[0]?.trial.byteOffset;
    let [count, end] = [0, first];
    for (; routines && count < laws.length; end += laws[count++].trial.byteLength) {
      const { trial } = laws[count];
      const adjoins = trial.buffer === section.buffer && trial.byteOffset === end;
      if (!adjoins || !record(laws[count], mesh.groups[count].geometry, arena.annex)) break;
    }
    if (!routines || count === 0) return undefined;
    return new NativeLaws(count, routines.update, routines.sum, section.byteOffset, first, end, arena.annex.byteLength);
  }

  /** Adds their share to the section, and writes their state. */
  update(): void {
    this.updating(this.section, this.first, this.end, this.span);
  }

  /** The same without writing their state. */
  sum(): void {
    this.summing(this.section, this.first, this.end, this.span);
  }
}

/** A law's record lies in the annex where its state lies in the store, and must not be longer. */
function record(law: Uniaxial, geometry: Float64Array, annex: Float64Array): boolean {
  const form = law.nativeForm?.();
  if (!form || Entry.Constants + form.constants.length + 2 * law.count > law.trial.length) return false;
  const start = law.trial.byteOffset / 8;
  annex[start + Entry.Kind] = form.kind;
  annex[start + Entry.Count] = law.count;
  let at = start + Entry.Constants;
  for (const constant of form.constants) annex[at++] = constant;
  for (let k = 0; k < geometry.length; k += 3) {
    annex[at++] = geometry[k];
    annex[at++] = geometry[k + 2];
  }
  return true;
}
