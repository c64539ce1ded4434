// The loops of Concrete01 and Steel01 over a plane section's fibres, in WebAssembly, which spares the checks that make up
// most of their time in JavaScript. They repeat those laws' operations in the same order, and so give the same bits.
import { assign, type Code, doWhile, either, f64, i32, increase, join, Routine, when } from '../../../numerics/wasm.js';
import { CLEARLY_CRACKED, Slot as Concrete } from '../../materials/uniaxial/concrete01.js';
import { Slot as Steel } from '../../materials/uniaxial/steel01.js';
import { NativeKind, Point } from '../../materials/uniaxial/uniaxial.js';

/** A law's record starts with these. Then come its constants, and then the y and the area of each point. */
export const enum Entry {
  Kind,
  Count,
  Constants,
}

const { add, subtract, multiply, divide, below, atMost, above, of } = f64;
const bytes = (count: number): Code => i32.of(8 * count);
const choose = (variable: Code, condition: Code, yes: Code, no: Code): Code =>
  either(condition, [assign(variable, yes)], [assign(variable, no)]);

/**
 * Takes the addresses of a section's trial state and of the start and the end of some of its laws', and the distance
 * from there to the committed state, which is also that on to the records. It adds the laws' share to the section.
 */
export function planeRoutine(writes: boolean): Routine {
  return new PlaneRoutine(writes).build();
}

class PlaneRoutine extends Routine {
  /** The addresses of a point's trial and committed state, and of its y. */
  private readonly point = this.parameters[1];
  private readonly last = this.integer();
  private readonly fiber = this.integer();
  private readonly end = this.integer();
  private readonly deformations = this.reals(2);
  private readonly sums = this.reals(5);
  private readonly y = this.real();
  private readonly strain = this.real();
  private readonly stress = this.real();
  private readonly tangent = this.real();

  constructor(private readonly writes: boolean) {
    super(4);
  }

  build(): Routine {
    const { point, last, fiber, sums } = this;
    const [section, , end, span] = this.parameters;
    const [P, Py, EA, EAy, EAyy] = sums;
    const change = (slot: number, by: typeof add, sum: Code): Code =>
      f64.storeAt(section, slot, by(f64.loadAt(section, slot), sum));
    return this.define(
      ...this.deformations.map((variable, i) => assign(variable, f64.loadAt(section, i))),
      doWhile(
        i32.below(point, end),
        assign(last, i32.add(point, span)),
        assign(fiber, i32.add(last, span)),
        ...sums.map((sum) => assign(sum, of(0))),
        either(f64.equal(f64.loadAt(fiber, Entry.Kind), of(NativeKind.Concrete01)), this.concrete(), this.steel()),
        change(2, add, P),
        change(3, subtract, Py),
        change(4, add, EA),
        change(5, subtract, EAy),
        f64.storeAt(section, 6, f64.loadAt(section, 5)),
        change(7, add, EAyy),
      ),
    );
  }

  private concrete(): Code[] {
    const { point, strain, stress, tangent, writes } = this;
    const constants = this.reals(7);
    const [peakStress, peakStrain, crushingStress, crushingStrain, modulus, softening, perPeakStrain] = constants;
    const [farthest, plastic, slope, eta] = this.reals(4);
    const envelope = join(
      assign(eta, multiply(strain, perPeakStrain)),
      either(
        below(eta, of(1)),
        [
          assign(stress, multiply(multiply(peakStress, eta), subtract(of(2), eta))),
          assign(tangent, multiply(modulus, subtract(of(1), eta))),
        ],
        [
          either(
            atMost(strain, crushingStrain),
            [assign(stress, crushingStress)],
            [
              assign(tangent, softening),
              assign(stress, add(peakStress, multiply(softening, subtract(strain, peakStrain)))),
            ],
          ),
        ],
      ),
    );
    const unloadingLine = join(
      assign(farthest, strain),
      when(atMost(strain, crushingStrain), assign(eta, multiply(crushingStrain, perPeakStrain))),
      choose(
        plastic,
        below(eta, of(2)),
        multiply(peakStrain, multiply(eta, add(multiply(of(0.145), eta), of(0.13)))),
        multiply(peakStrain, add(multiply(of(0.707), subtract(eta, of(2))), of(0.834))),
      ),
      assign(slope, modulus),
      either(
        below(stress, multiply(modulus, subtract(strain, plastic))),
        [assign(plastic, subtract(strain, divide(stress, modulus)))],
        [when(below(strain, plastic), assign(slope, divide(stress, subtract(strain, plastic))))],
      ),
    );
    const unloaded = when(
      atMost(strain, plastic),
      assign(stress, multiply(slope, subtract(strain, plastic))),
      assign(tangent, slope),
    );
    // The two tests differ for a strain that is no number, which the sums must pass on.
    const moved = writes
      ? either(atMost(strain, farthest), [envelope, unloadingLine], [unloaded])
      : either(above(strain, farthest), [unloaded], [envelope]);
    const cracked = above(strain, of(CLEARLY_CRACKED));
    return this.overPoints(Concrete.Count, constants, [
      assign(farthest, this.committed(Concrete.Farthest)),
      either(
        writes ? i32.and(cracked, f64.equal(f64.loadAt(point, Concrete.Farthest), farthest)) : cracked,
        [this.write(Point.Stress, of(0)), this.write(Point.Tangent, of(0))],
        [
          assign(plastic, this.committed(Concrete.PlasticStrain)),
          assign(slope, this.committed(Concrete.UnloadingSlope)),
          assign(stress, of(0)),
          assign(tangent, of(0)),
          either(
            below(f64.abs(subtract(strain, this.committed(Point.Strain))), of(Number.EPSILON)),
            [assign(stress, this.committed(Point.Stress)), assign(tangent, this.committed(Point.Tangent))],
            [moved],
          ),
          this.write(Concrete.Farthest, farthest),
          this.write(Concrete.PlasticStrain, plastic),
          this.write(Concrete.UnloadingSlope, slope),
          this.finishPoint(),
        ],
      ),
    ]);
  }

  private steel(): Code[] {
    const { strain, stress, tangent } = this;
    const constants = this.reals(3);
    const [modulus, hardening, intercept] = constants;
    const [step, upper, lower] = this.reals(3);
    const reach = (growth: Steel): Code => multiply(intercept, add(of(1), this.committed(growth)));
    const heldBy = (bound: Code): Code[] => [assign(stress, bound), assign(tangent, hardening)];
    return this.overPoints(Steel.Count, constants, [
      assign(step, subtract(strain, this.committed(Point.Strain))),
      assign(stress, add(this.committed(Point.Stress), multiply(modulus, step))),
      choose(tangent, above(f64.abs(step), of(Number.EPSILON)), modulus, this.committed(Point.Tangent)),
      assign(upper, add(multiply(hardening, strain), reach(Steel.TensionGrowth))),
      assign(lower, subtract(multiply(hardening, strain), reach(Steel.CompressionGrowth))),
      when(above(stress, upper), ...heldBy(upper)),
      when(below(stress, lower), ...heldBy(lower)),
      this.finishPoint(),
    ]);
  }

  /** Reads a law's record, and runs the body for each point with its strain. */
  private overPoints(stride: number, constants: Code[], body: Code[]): Code[] {
    const { point, last, fiber, end, y, strain } = this;
    const [axial, curvature] = this.deformations;
    return [
      assign(end, i32.add(point, i32.multiply(i32.truncate(f64.loadAt(fiber, Entry.Count)), bytes(stride)))),
      ...constants.map((variable, i) => assign(variable, f64.loadAt(fiber, Entry.Constants + i))),
      increase(fiber, bytes(Entry.Constants + constants.length)),
      doWhile(
        i32.below(point, end),
        assign(y, f64.loadAt(fiber, 0)),
        assign(strain, subtract(axial, multiply(y, curvature))),
        this.write(Point.Strain, strain),
        ...body,
        increase(point, bytes(stride)),
        increase(last, bytes(stride)),
        increase(fiber, bytes(2)),
      ),
    ];
  }

  private finishPoint(): Code {
    const { fiber, y, stress, tangent } = this;
    const [P, Py, EA, EAy, EAyy] = this.sums;
    const [force, stiffness] = this.reals(2);
    const gain = (sum: Code, term: Code): Code => assign(sum, add(sum, term));
    return join(
      this.write(Point.Stress, stress),
      this.write(Point.Tangent, tangent),
      assign(force, multiply(f64.loadAt(fiber, 1), stress)),
      assign(stiffness, multiply(f64.loadAt(fiber, 1), tangent)),
      gain(P, force),
      gain(Py, multiply(force, y)),
      gain(EA, stiffness),
      gain(EAy, multiply(stiffness, y)),
      gain(EAyy, multiply(multiply(stiffness, y), y)),
    );
  }

  private committed(slot: number): Code {
    return f64.loadAt(this.last, slot);
  }

  private write(slot: number, value: Code): Code {
    return this.writes ? f64.storeAt(this.point, slot, value) : [];
  }
}
