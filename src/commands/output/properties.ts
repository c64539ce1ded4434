// The model's objects as plain data, under the names of OpenSees's JSON output.
import { deriveAll } from '../../fem/component.js';
import { Node } from '../../fem/domain/node.js';
import { axesFrom, inSpace } from '../../fem/elements/axes.js';
import type { Element } from '../../fem/elements/element.js';
import type { Model } from '../../fem/model.js';
import { scratchSite } from '../../fem/scratch-site.js';
import { Section } from '../../fem/sections/section.js';
import { toText, type Value } from '../../tcl/index.js';
import type { Fields } from '../../session/declare/args.js';
import { type TaggedArguments, GivenArguments } from '../../session/declare/definitions.js';
import { sections } from '../sections/section.js';
import { className, jsonKey } from './json-names.js';

export type Data = number | string | boolean | readonly Data[] | { readonly [key: string]: Data };
export type JsonObject = Record<string, Data>;

/** The resultant that a spring's direction stands for. */
const SPRING_DOFS = ['P', 'Vy', 'Vz', 'T', 'My', 'Mz'];

/** A field as data. Objects stand as their tags, in text; nodes, scripts and switches that are off are left out. */
function dataOf(field: unknown): Data | undefined {
  if (typeof field === 'number' || field === true) return field;
  if (Array.isArray(field)) {
    const items = field.flatMap((item) => dataOf(item) ?? []);
    return items.length === field.length && items.length > 0 ? items : undefined;
  }
  const tagged = typeof field === 'object' && field !== null && 'tag' in field && !(field instanceof Node);
  return tagged ? String(field.tag) : typeof field === 'string' && !/\s/.test(field) ? field : undefined;
}

function entryOf(family: string, { type, fields, usage }: TaggedArguments): JsonObject {
  const entry: JsonObject = {};
  const words = usage.split(/\W+/);
  const place = (name: string): number => (words.includes(name) ? words.indexOf(name) : words.length);
  for (const [name, field] of Object.entries(fields).sort(([a], [b]) => place(a) - place(b))) {
    const data = dataOf(field);
    if (data !== undefined) entry[jsonKey(family, type, name)] = name.endsWith('Tag') ? String(data as number) : data;
  }
  return entry;
}

function named(family: string, definition: TaggedArguments, ndm: number): JsonObject {
  return {
    name: String(definition.tag),
    type: className(family, definition.type, ndm),
    ...entryOf(family, definition),
  };
}

export function materialEntries(model: Model, family: 'uniaxialMaterial' | 'nDMaterial'): JsonObject[] {
  return model
    .part(GivenArguments)
    .all(family)
    .map((definition) => {
      const { type, fields } = definition;
      const elastic = type === 'Elastic' && { Eneg: fields.Eneg ?? fields.E };
      const concrete = /^Concrete0[12]$/.test(type) && {
        Ec: Math.abs((2 * Number(fields.fpc)) / Number(fields.epsc0)),
      };
      return named(family, { ...definition, fields: { ...fields, ...elastic, ...concrete } }, model.ndm);
    });
}

export function sectionEntries(model: Model): JsonObject[] {
  return model
    .part(GivenArguments)
    .all('section')
    .map((definition) => {
      const { type, fields } = definition;
      const ndm = type === 'Elastic' ? (fields.Iy === undefined ? 2 : 3) : model.ndm;
      const additions = (type === 'Uniaxial' ? [fields] : fields.additions) as Fields[] | undefined;
      const added = additions && {
        materials: additions.map((one) => one.material),
        dof: additions.map((one) => one.resultant),
      };
      const entry = named('section', { ...definition, fields: { ...(type !== 'Uniaxial' && fields), ...added } }, ndm);
      const specimen = additions
        ? undefined
        : model.library(sections).find(definition.tag)?.create(scratchSite(model.domain.monitor));
      if (specimen) deriveAll(specimen);
      const fibers = specimen
        ?.fibers()
        .map(({ y, z, area, materialTag }) => ({ coord: [y, z], area, material: String(materialTag) }));
      return fibers?.length ? { ...entry, fibers } : entry;
    });
}

export function transformationEntries(model: Model): JsonObject[] {
  return model
    .part(GivenArguments)
    .all('geomTransf')
    .map((definition) => {
      const { fields } = definition;
      const vector = (key: string, name: (axis: string) => string): JsonObject => {
        const values = ['X', 'Y', 'Z'].map((axis) => fields[name(axis)]).filter((x) => typeof x === 'number');
        return values.some((x) => x !== 0) ? { [key]: values } : {};
      };
      return {
        ...named('geomTransf', { ...definition, fields: {} }, 'vecxzX' in fields ? 3 : 2),
        ...vector('vecInLocXZPlane', (axis) => `vecxz${axis}`),
        ...vector('iOffset', (axis) => `d${axis}i`),
        ...vector('jOffset', (axis) => `d${axis}j`),
      };
    });
}

function integrationOf(model: Model, { type, fields }: TaggedArguments): JsonObject {
  const tagged = model.part(GivenArguments).find('beamIntegration', Number(fields.integrationTag));
  if (tagged) return { ...entryOf('beamIntegration', tagged), type: tagged.type };
  const usual = type === 'beamWithHinges' ? 'HingeRadau' : type === 'dispBeamColumn' ? 'Legendre' : 'Lobatto';
  const written = (fields.rule as Value[] | undefined)?.[0] ?? (fields.integration as string | undefined);
  return { type: written === undefined ? usual : toText(written) };
}

function springsOf({ directions, x = [1, 0, 0], yp }: Fields, ndm: number): JsonObject {
  const along = inSpace(x as number[]);
  const transMatrix = axesFrom(along, inSpace((yp as number[] | undefined) ?? [-along[1], along[0], 0])).map((axis) =>
    axis.map((c) => c + 0),
  );
  const dof = (directions as number[] | undefined)?.map((d) => (ndm === 2 && d === 3 ? 'Mz' : SPRING_DOFS[d - 1]));
  return { ...(dof && { dof }), transMatrix };
}

/** With its constants as they are now, which parameters may have changed. */
export function elementEntry(model: Model, element: Element): JsonObject {
  const { tag, type, ends: nodes } = element;
  const ndm = nodes[0].coordinates.length;
  const definition = model.part(GivenArguments).find('element', tag) ?? { tag, type, fields: {}, usage: '' };
  const current = (name: string, given: unknown): unknown => {
    const targets = typeof given === 'number' ? element.targets([name === 'massDens' ? 'rho' : name]) : [];
    return targets.length === 1 ? targets[0].get() : given;
  };
  const fields = Object.fromEntries(
    Object.entries(definition.fields).map(([name, given]) => [name, current(name, given)]),
  );
  const along = element.children().filter((child) => child instanceof Section);
  const integrated = along.length > 1 || 'numIntgrPts' in fields;
  const spring = type.startsWith('zeroLength');
  const dropped = [
    ...(integrated ? ['secTag', 'secTags', 'numIntgrPts', 'rule', 'integrationTag'] : []),
    ...(spring ? ['directions', 'x', 'yp'] : []),
    ...(type === 'dispBeamColumn' ? ['maxIters', 'tol'] : []),
  ];
  const kept = Object.fromEntries(Object.entries(fields).filter(([name]) => !dropped.includes(name)));
  return {
    name: tag,
    type: className('element', type === 'truss' && 'secTag' in fields ? 'trussSection' : type, ndm),
    nodes: nodes.map((node) => node.tag),
    ...entryOf('element', { ...definition, fields: kept }),
    ...(integrated && {
      sections: along.map((one) => String(one.definition.tag)),
      integration: integrationOf(model, definition),
    }),
    ...(spring && springsOf(fields, ndm)),
  };
}

export function nodeEntry({ tag, ndf, coordinates, mass }: Node): JsonObject {
  return { name: tag, ndf, crd: coordinates, ...(mass.some((value) => value !== 0) && { mass }) };
}
