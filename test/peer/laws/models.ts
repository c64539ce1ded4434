import type { Draw } from '../support/draw.js';
import type { Model } from '../support/family.js';
import { definition, LAWS, VISCOUS_LAWS, VISCOUS_WRAPPERS, WRAPPERS } from './constants.js';
import { history, shaken, strained } from './histories.js';
import { LISTED } from './listed.js';

const PARTS = ['Elastic', 'Steel01', 'Steel02', 'Concrete01', 'Concrete02', 'Hysteretic', 'ElasticPP'];

const scales = (draw: Draw) => [draw.scale(3, 3000), draw.scale(0.001, 0.004)];
const script = (...lines: string[]) => ['model basic -ndm 1 -ndf 1', ...lines].join('\n');
const spring = (tag: number, from: number, to: number, flags = '') =>
  `element zeroLength ${tag} ${from} ${to} -mat ${tag} -dir 1 ${flags}`;

/** A law, or a wrapper of two random ones, under a random history. */
export function strainedModel(type: string, draw: Draw): Model {
  const [f, e] = scales(draw);
  const parts = (type in WRAPPERS ? [2, 3] : []).map((tag) => {
    const part = draw.pick(PARTS);
    return definition(part, tag, LAWS[part](draw, f * draw.real(1, 1.3), e));
  });
  const own = definition(type, 1, (LAWS[type] ?? WRAPPERS[type])(draw, f, e));
  const words = own.split(' ').slice(3).filter(Boolean).map(Number);
  const strains = history(draw, e);
  const { row, tolerance, fault, substeps, ...checks } = LISTED[type] ?? {};
  const nFactor = `set n ${words.length === (type === 'ModIMKPinching' ? 27 : 24) ? words.at(-1) : 0}`;
  return {
    script: script(...parts, own, strained(strains, f / e, checks)),
    peerScript: script(...parts, own, nFactor, strained(strains, f / e, { ...checks, fault, substeps })),
    listed: row?.(words, strains, parts[0] ?? own) || undefined,
    tolerance,
    // A broken Fatigue keeps 1e-8 of its stress, which stands for none.
    floor: type === 'Fatigue' ? 1e-7 * f : undefined,
  };
}

/** A mass on a law that feels a strain rate, or on a wrapper of one. */
export function viscousModel(type: string, draw: Draw): Model {
  const [f, e] = scales(draw);
  const inner = draw.pick(['Elastic', 'Viscous', 'ViscousDamper']);
  const parts = [definition(inner, 2, VISCOUS_LAWS[inner](draw, f, e)), definition('Steel01', 3, [f, f / e, 0.05])];
  const own = definition(type, 1, (VISCOUS_LAWS[type] ?? VISCOUS_WRAPPERS[type])(draw, f, e));
  const shake = shaken(draw, f, e);
  const listed = type === 'QzSimple1' ? 'ends its inner iteration' : undefined;
  return {
    listed,
    script: script(...parts, own, shake(spring(1, 1, 2, '-doRayleigh 1'))),
    tolerance: LISTED[type]?.tolerance,
  };
}

/** A mass on a Series, perhaps with a dashpot. OpenSees is given two springs with a node between them. */
export function seriesModel(draw: Draw): Model {
  const [f, e] = scales(draw);
  const [first, second] = [
    draw.pick(['Elastic', 'Steel02', 'SteelMPF']),
    draw.pick(['Elastic', 'Viscous', 'Hardening']),
  ];
  const parts = [
    definition(
      first,
      2,
      LAWS[first](draw, f, e)
        .flat()
        .slice(0, first === 'Steel02' ? 3 : undefined),
    ),
    definition(second, 3, VISCOUS_LAWS[second](draw, f, e)),
  ];
  const shake = shaken(draw, f, e);
  return {
    script: script(...parts, 'uniaxialMaterial Series 1 2 3', shake(spring(1, 1, 2))),
    peerScript: script(...parts, shake(`node 3 0; ${spring(2, 1, 3)}; ${spring(3, 3, 2)}`)),
    listed: second === 'Hardening' ? 'a trial can depend on earlier trials' : undefined,
  };
}
