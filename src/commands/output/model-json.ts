import type { Model } from '../../fem/model.js';
import {
  type Data,
  elementEntry,
  type JsonObject,
  materialEntries,
  nodeEntry,
  sectionEntries,
  transformationEntries,
} from './properties.js';

function inline(data: Data): string {
  if (Array.isArray(data)) return `[${data.map(inline).join(', ')}]`;
  if (typeof data !== 'object') return JSON.stringify(data);
  return `{${Object.entries(data)
    .map(([key, value]) => `${JSON.stringify(key)}: ${inline(value)}`)
    .join(', ')}}`;
}

function group(name: string, lists: Record<string, JsonObject[]>): string {
  const written = Object.entries(lists).map(
    ([key, entries]) => `\t\t"${key}": [\n${entries.map((entry) => `\t\t\t${inline(entry)}`).join(',\n')}\n\t\t]`,
  );
  return `\t"${name}": {\n${written.join(',\n')}\n\t}`;
}

/** The model in the layout of OpenSees's `print -JSON`, one object to a line. */
export function modelJson(model: Model): string {
  const { nodes, elements } = model.domain;
  const parts = [
    '\t"BIM": "unknown",\n\t"description": "",\n\t"engineer": ""',
    `\t"units": ${inline({ force: '', length: '', time: '', temperature: '' })}`,
    group('properties', {
      uniaxialMaterials: materialEntries(model, 'uniaxialMaterial'),
      ndMaterials: materialEntries(model, 'nDMaterial'),
      sections: sectionEntries(model),
      crdTransformations: transformationEntries(model),
    }),
    group('geometry', {
      nodes: nodes.all().map(nodeEntry),
      elements: elements.all().map((element) => elementEntry(model, element)),
    }),
  ];
  return `{\n"StructuralAnalysisModel": {\n${parts.join(',\n')}\n}\n}\n`;
}
