import { deriveAll, initialiseAll } from '../../fem/component.js';
import { type Placement, type Uniaxial, UniaxialMaterial } from '../../fem/materials/uniaxial/uniaxial.js';
import { LibraryKind } from '../../fem/model.js';
import { type Arg, family, real } from '../../session/declare/index.js';
import { Specimens } from '../../session/specimens.js';

export const uniaxialMaterials = new LibraryKind<UniaxialMaterial>('uniaxialMaterial');

/** A type builds a function that makes the law's points wherever they are wanted. */
export const uniaxial = family<(place: Placement) => Uniaxial>('uniaxialMaterial', {
  summary: 'Defines a relation between stress and strain, or force and deformation.',
  tag: 'after',
  install(make, { model, session, tag, type }) {
    const material = new UniaxialMaterial(tag, type, make);
    // Impossible constants are reported here, not at the first element that uses them.
    session.part(Specimens).examine((site) => {
      const specimen = material.create(site);
      deriveAll(specimen);
      initialiseAll(specimen);
    });
    model.library(uniaxialMaterials).add(tag, material);
  },
});

type Numbers<N extends readonly string[]> = { [K in keyof N]: Arg<Record<N[K], number>> };

/** One required number for each name. */
export function named<const N extends readonly string[]>(...names: N): Numbers<N> {
  return names.map((name) => real(name)) as Numbers<N>;
}

/** The `build` of a law whose constants are its arguments. */
export function law<C>(
  Law: new (place: Placement, constants: C) => Uniaxial,
): (constants: C) => (place: Placement) => Uniaxial {
  return (constants) => (place) => new Law(place, constants);
}

/** An argument that is checked and gives no constant. */
export function unused(arg: Arg): Arg {
  return { usage: arg.usage, fits: arg.fits, read: (words, _into, model) => arg.read(words, {}, model) };
}
