import { demand } from '../../base/errors.js';
import { sectionChannels } from '../../fem/gauges/channels.js';
import { type DamageIndex, HysteresisGauge } from '../../fem/gauges/hysteresis.js';
import { LibraryKind } from '../../fem/model.js';
import type { Probe } from '../../fem/recorders/probe.js';
import { mehannyDeierlein, parkAng } from '../../seismic/damage/indices.js';
import { elementTag, family, flag, int, ints, optional, real, reference } from '../../session/declare/index.js';
import { outputArgs, recorder, tableRecorder } from './recorder.js';

export const damageModels = new LibraryKind<DamageIndex>('damageModel');

const NO_CYCLES = { primary: 0, followers: 0 };

const damageModel = family<DamageIndex>('damageModel', {
  summary: 'Defines a damage index, for hysteresis gauges and the Damage recorder.',
  tag: 'after',
  install(index, { model, tag }) {
    // Impossible constants are reported here, not at the first reading.
    index.of({ peak: 0, energy: 0, positive: NO_CYCLES, negative: NO_CYCLES }, index.constants);
    model.library(damageModels).add(tag, index);
  },
});

const types = [
  damageModel('ParkAng', {
    summary: 'Peak deformation over its capacity deltaU, plus beta times the hysteretic energy over sigmaY deltaU.',
    args: [real('deltaU'), real('beta'), real('sigmaY')],
    build: (constants) => ({ constants, of: parkAng }),
  }),
  damageModel('Mehanny', {
    summary: "Mehanny and Deierlein's index from inelastic half cycles, with the inelastic capacity of each direction.",
    details:
      'For concrete columns alpha, beta and gamma are 1, 1.5 and 6. A reversal smaller than absTol, or relTol times the largest half cycle, ' +
      'begins no new one. The two modifiers are accepted, and do not change this index.',
    args: [
      real('alpha'),
      real('beta'),
      real('gamma'),
      real('ultimatePos'),
      real('ultimateNeg'),
      optional(real('absTol', 0), real('relTol', 0)),
      optional(real('posModifier'), real('negModifier')),
    ],
    build: ({ alpha, beta, gamma, ultimatePos, ultimateNeg, absTol, relTol }) => ({
      constants: { alpha, beta, gamma, ultimatePos, ultimateNeg },
      of: mehannyDeierlein,
      tolerance: (primary) => Math.max(absTol, relTol * primary),
    }),
  }),
];

export const damageModelCommand = damageModel.command(types);

export const damageRecorder = recorder('Damage', {
  summary: "A damage model's index at some integration points of an element.",
  details: "As in OpenSees, -dof counts the section's resultants from 0, and all deformation counts as inelastic.",
  aliases: ['ElementDamage', 'damage', 'elementDamage'],
  args: [
    elementTag('element'),
    ...outputArgs,
    flag(['-section', 'section'], ints('points')),
    flag(['-dof', 'dof', '-DOF', 'DOF'], int('dof', 0)),
    flag(['-damage', 'damage'], reference('index', damageModels)),
  ],
  build({ element, points, dof, index, ...output }, context) {
    const { domain } = context;
    demand(points !== undefined && index !== undefined, 'it needs -section and -damage');
    const probes = points.map((point): Probe => {
      const [channel] = sectionChannels(element, point - 1, [dof]);
      const unnamed = Math.min(0, domain.gauges.tags()[0] ?? 0) - 1;
      const gauge = domain.addGauge(
        unnamed,
        () => new HysteresisGauge(domain, { stiffness: Infinity }, [channel], index),
      );
      return {
        subject: `element ${element.tag} section ${point}`,
        labels: ['damage'],
        xml: [{ name: 'DamageOutput', attributes: { eleTag: element.tag, section: point } }],
        read: (row, at) => void (row[at] = Number(gauge.readings().damage)),
      };
    });
    return tableRecorder(context, output, 'damage', () => probes);
  },
});
