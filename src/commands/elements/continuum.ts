import { demand } from '../../base/errors.js';
import { once } from '../../base/once.js';
import type { Node } from '../../fem/domain/node.js';
import { inSpace } from '../../fem/elements/axes.js';
import {
  type ContinuumConstants,
  ContinuumElement,
  type ContinuumPlace,
} from '../../fem/elements/continuum/continuum-element.js';
import { CorotatedShell } from '../../fem/elements/continuum/corotated-shell.js';
import { embedded } from '../../fem/elements/continuum/embedded.js';
import { enhancedQuad } from '../../fem/elements/continuum/enhanced-quad.js';
import type { Formulation } from '../../fem/elements/continuum/formulation.js';
import * as isoparametric from '../../fem/elements/continuum/isoparametric.js';
import { shellAsd } from '../../fem/elements/continuum/shell-asd.js';
import { type KirchhoffShell, shellDkgq, shellDkgt } from '../../fem/elements/continuum/shell-kirchhoff.js';
import { shellMitc4 } from '../../fem/elements/continuum/shell-mitc4.js';
import { sspBrick, sspQuad } from '../../fem/elements/continuum/stabilised.js';
import { UpdatedShell } from '../../fem/elements/continuum/updated-shell.js';
import type { Element } from '../../fem/elements/element.js';
import {
  type NdMaterial,
  PLANE_STRAIN,
  PLANE_STRESS,
  SOLID,
  type Space,
  THICK_PLANE,
} from '../../fem/materials/nd/nd-law.js';
import type { PlateSectionMaker } from '../../fem/sections/plates/plate-section.js';
import {
  type Arg,
  choice,
  type Context,
  converted,
  defaultsOf,
  fixedReals,
  flag,
  form,
  int,
  nodeTag,
  positive,
  real,
  reference,
  toggle,
  type TypeDeclaration,
  usageOf,
} from '../../session/declare/index.js';
import { changedFields } from '../../session/declare/definitions.js';
import { dampFlag } from '../model/damping.js';
import { elementLoad } from './element-loads.js';
import { element, elementPlace } from './element.js';
import { plateSections, sections } from '../sections/section.js';
import { ndMaterials } from '../materials/nd.js';

type ElementType = TypeDeclaration<() => Element>;

function nodeTags(count: number): Arg<{ nodes: Node[] }> {
  const each = Array.from({ length: count }, (_, i) => nodeTag(`node${i + 1}`));
  return {
    usage: each.map(({ usage }) => usage).join(' '),
    fits: each[0].fits,
    read(words, into, model) {
      const read = {};
      for (const arg of each) arg.read(words, read, model);
      into.nodes = Object.values(read);
    },
  };
}

const PLANE_STATES = ['PlaneStress', 'PlaneStrain', 'PlaneStress2D', 'PlaneStrain2D'] as const;
const space = converted<'space', string, Space>(
  'space',
  (name) => choice(name, PLANE_STATES),
  (word) => (word.startsWith('PlaneStress') ? PLANE_STRESS : PLANE_STRAIN),
);
const material = reference('material', ndMaterials);
const thickness = positive('thickness');

const plateSection = converted<'section', number, PlateSectionMaker>('section', int, (tag, model) => {
  const plates = model.library(plateSections);
  demand(plates.has(tag) || !model.library(sections).has(tag), `section ${tag} is for beams, not for shells`);
  return plates.get(tag);
});

type Placed = { nodes: Node[] } & Pick<ContinuumPlace, 'damper'>;
type Described = Placed & { material: NdMaterial; space?: Space } & ContinuumConstants;

/** A Formulation is made when a script first needs it. */
type Lazy<F = Formulation> = () => F;

function continuumPlace({ nodes, damper }: Placed, context: Context, space?: Space): ContinuumPlace {
  return Object.assign(elementPlace(context), { nodes, damper, space });
}

function builder(formulation: Lazy, usual: Space = SOLID): (args: Described, context: Context) => () => Element {
  let latest: Readonly<ContinuumConstants> | undefined;
  return ({ nodes, damper, material, space = usual, ...given }, context) => {
    const constants = (latest = latest && changedFields(latest, given)?.length === 0 ? latest : Object.freeze(given));
    return () =>
      new ContinuumElement(
        continuumPlace({ nodes, damper }, context, space),
        formulation(),
        (place) => material.create(place),
        constants,
      );
  };
}

/** Numbers that are 0 if left out. OpenSees drops them all unless all are given, so giving only some gets a notice. */
function trailing<const N extends string>(...names: N[]): Arg<Record<N, number>> {
  const each = names.map((name) => real(name, 0));
  return {
    usage: usageOf(each),
    defaults: defaultsOf(each),
    fits: each[0].fits,
    read(words, into, model) {
      let given = 0;
      while (given < each.length && each[given].fits(words)) each[given++].read(words, into, model);
      if (given === names.length || names.slice(0, given).every((name) => into[name] === 0)) return;
      const read = names.slice(0, given).join(', ');
      model.domain.monitor.notice(`${read} given without ${names.at(-1)}: applied here, but ignored by OpenSees`);
    },
  };
}

const PLANE_DETAILS =
  'Nodes go counterclockwise, corners first. The pressure pulls outwards on every side, per length. rho replaces the ' +
  "material's density, and the mass is lumped. b1 and b2 are body forces per volume.";

const planeArgs = [thickness, space, material, trailing('pressure', 'rho', 'b1', 'b2'), dampFlag] as const;

function plane(name: string, aliases: string[], summary: string, count: number, formulation: Lazy): ElementType {
  const args = [nodeTags(count), ...planeArgs] as const;
  return element(name, { summary, aliases, details: PLANE_DETAILS, ndm: 2, args, build: builder(formulation) });
}

function brick(name: string, aliases: string[], summary: string, formulation: Lazy): ElementType {
  const [build, buildLumped] = [builder(formulation), builder(once(() => ({ ...formulation(), lumpedMass: true })))];
  return element(name, {
    summary,
    aliases,
    details:
      'Nodes 1 to 4 go counterclockwise as seen from 5 to 8. b1 to b3 are body forces per volume. ' +
      '-lumped lumps the mass.',
    ndm: 3,
    args: [nodeTags(8), material, trailing('b1', 'b2', 'b3'), toggle('-lumped'), dampFlag],
    build: ({ lumped, ...args }, context) => (lumped ? buildLumped : build)(args, context),
  });
}

function shell(name: string, aliases: string[], summary: string, count: number, formulation: Lazy): ElementType {
  return element(name, {
    summary,
    aliases,
    ndm: 3,
    args: [nodeTags(count), plateSection, dampFlag],
    build: (args, context) => () =>
      new ContinuumElement(continuumPlace(args, context), formulation(), args.section, {}),
  });
}

function updatedShell(name: string, summary: string, formulation: Lazy<KirchhoffShell>, count: number): ElementType {
  return element(name, {
    summary,
    aliases: [name.replace('Shell', 'shell')],
    ndm: 3,
    args: [nodeTags(count), plateSection, dampFlag],
    build: (args, context) => () => new UpdatedShell(continuumPlace(args, context), formulation(), args.section),
  });
}

const asdShell = element('ASDShellQ4', {
  summary: 'A four-node shell, thick or thin, flat or warped, whose membrane bends well even when distorted.',
  details:
    '-corotational follows large displacements and rotations. -noeas makes the membrane bilinear. -drillingStab, from ' +
    "0 to 1, holds the drilling rotations' spurious modes. -local gives the section's x axis. The mass is lumped.",
  ndm: 3,
  args: [
    nodeTags(4),
    plateSection,
    toggle('-corotational', '-Corotational'),
    toggle('-noeas'),
    flag('-drillingStab', real('drillingStab', 0.01)),
    flag('-local', fixedReals('x', 3)),
    dampFlag,
  ],
  build({ nodes, section, corotational, noeas, drillingStab, x, damper }, context) {
    demand(drillingStab >= 0 && drillingStab <= 1, 'drillingStab must be from 0 to 1');
    const localX = x?.some((component) => component !== 0) ? inSpace(x) : undefined;
    const options = [Number(noeas), drillingStab, ...(localX ?? [])];
    const formulation = context.domain.memo.share(shellAsd, options, () =>
      shellAsd({ enhanced: !noeas, drillingStab, localX }),
    );
    const place = continuumPlace({ nodes, damper }, context);
    if (corotational) return () => new CorotatedShell(place, formulation, section);
    return () => new ContinuumElement(place, formulation, section, {});
  },
});

const bbar = builder(isoparametric.bbarQuad, THICK_PLANE);
const enhanced = builder(enhancedQuad);

export const continuumTypes = [
  plane('quad', ['stdQuad'], 'A bilinear quadrilateral.', 4, isoparametric.quad),
  element('quad3d', {
    summary: 'A quad in space, parallel to the x-y, x-z or y-z plane, with no stiffness or mass across it.',
    aliases: ['Quad3d'],
    details: `The two axes of that plane, in their order, stand for x and y. ${PLANE_DETAILS}`,
    ndm: 3,
    args: [nodeTags(4), ...planeArgs],
    build(args, context) {
      const coordinates = args.nodes.map((node) => node.coordinates);
      return builder(() => embedded(isoparametric.quad(), coordinates, context.domain.memo))(args, context);
    },
  }),
  plane('quad8n', [], 'An eight-node serendipity quadrilateral.', 8, isoparametric.quad8n),
  plane('quad9n', [], 'A nine-node quadrilateral.', 9, isoparametric.quad9n),
  plane('tri31', ['Tri31'], 'A triangle of constant strain.', 3, isoparametric.tri31),
  plane('tri6n', [], 'A six-node triangle.', 6, isoparametric.tri6n),
  element('bbarQuad', {
    summary: 'A plane strain quadrilateral of constant volumetric strain, for nearly incompressible materials.',
    aliases: ['mixedQuad'],
    forms: [
      form({ ndm: 2, args: [nodeTags(4), thickness, material], build: bbar }),
      form({ ndm: 2, args: [nodeTags(4), material], build: bbar }),
    ],
  }),
  element('enhancedQuad', {
    summary: 'A quadrilateral with enhanced strains, which is accurate in bending.',
    forms: [
      form({ ndm: 2, args: [nodeTags(4), thickness, space, material], build: enhanced }),
      form({ ndm: 2, args: [nodeTags(4), space, material], build: enhanced }),
    ],
  }),
  element('SSPquad', {
    summary: 'A quadrilateral with one integration point and stabilised hourglass modes.',
    aliases: ['SSPQuad'],
    ndm: 2,
    args: [nodeTags(4), material, space, thickness, trailing('b1', 'b2')],
    build: builder(sspQuad),
  }),
  brick('stdBrick', [], 'A trilinear brick.', isoparametric.stdBrick),
  brick('bbarBrick', [], 'A brick of constant volumetric strain.', isoparametric.bbarBrick),
  brick('SSPbrick', ['SSPBrick'], 'A brick with one integration point and stabilised hourglass modes.', sspBrick),
  shell('ShellMITC4', ['shellMITC4', 'shell', 'Shell'], 'A four-node shell with shear, thick or thin.', 4, shellMitc4),
  asdShell,
  shell('ShellDKGQ', ['shellDKGQ'], 'A thin four-node shell.', 4, shellDkgq),
  shell('ShellDKGT', ['shellDKGT'], 'A thin three-node shell.', 3, shellDkgt),
  updatedShell('ShellNLDKGQ', 'A thin four-node shell in large displacements.', shellDkgq, 4),
  updatedShell('ShellNLDKGT', 'A thin three-node shell in large displacements.', shellDkgt, 3),
];

export const continuumLoadTypes = [
  elementLoad('selfWeight', {
    summary:
      'Scales the body force of a plane or solid element along each axis, which without it acts in full at all times. ' +
      'A shell takes minus its mass times these values.',
    aliases: ['SelfWeight'],
    args: [real('xf'), real('yf'), real('zf', 0)],
    build: (constants) => ({ type: 'selfWeight', constants }),
  }),
  elementLoad('BrickW', {
    summary: 'Makes the body force of a brick vary with the pattern.',
    args: [],
    build: () => ({ type: 'selfWeight', constants: { xf: 1, yf: 1, zf: 1 } }),
  }),
];
