import { formatG } from '../../base/printf.js';
import { prescribedMotions } from '../../fem/analysis/numbering.js';
import { elementResponse, nodalLoad } from '../../fem/domain/forces.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import type { Pattern } from '../../fem/loads/pattern.js';
import { PlainPattern } from '../../fem/loads/plain-pattern.js';
import { UniformExcitation } from '../../fem/loads/uniform-excitation.js';
import type { Model } from '../../fem/model.js';
import { GivenArguments } from '../../session/declare/definitions.js';
import {
  type Data,
  elementEntry,
  type JsonObject,
  materialEntries,
  sectionEntries,
  transformationEntries,
} from './properties.js';

/** Columns as wide as their cells, under a title. Nothing for no rows. */
function table(title: string, headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const all = [headings, ...rows];
  const widths = headings.map((_, i) => all.reduce((most, row) => Math.max(most, row[i].length), 0));
  const lines = all.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
  return `\n${title}\n${lines.join('\n')}\n`;
}

/** Writes a model and its state for people to read. */
export class ModelText {
  constructor(
    private readonly model: Model,
    private readonly precision: number,
  ) {}

  whole(): string {
    const { model } = this;
    const { domain } = model;
    const given = prescribedMotions(domain);
    const fixity = ({ mass, offset }: Node): string => {
      const marks = mass.map((_, d) => Number(given.has(offset + d)));
      return marks.includes(1) ? marks.join(' ') : '';
    };
    const nodeRow = (node: Node): string[] => [
      String(node.tag),
      this.numbers(node.coordinates),
      fixity(node),
      this.unlessZero(node.mass),
      this.unlessZero(this.of(node, 'u')),
    ];
    const counts = `${domain.nodes.size} nodes, ${domain.elements.size} elements, ${domain.patterns.size} load patterns`;
    return [
      `Model in ${model.ndm}D at time ${this.numbers([domain.clock.reading])}: ${counts}\n`,
      table('Nodes', ['tag', 'coordinates', 'fixed', 'mass', 'displacement'], domain.nodes.all().map(nodeRow)),
      table(
        'Ties',
        ['command', 'degrees of freedom'],
        domain.ties.map((tie) => [
          tie.label,
          tie
            .rows()
            .map(({ dof }) => dof + 1)
            .join(' '),
        ]),
      ),
      this.library('Uniaxial materials', 'uniaxialMaterial', materialEntries(model, 'uniaxialMaterial')),
      this.library('nD materials', 'nDMaterial', materialEntries(model, 'nDMaterial')),
      this.library('Sections', 'section', sectionEntries(model)),
      this.library('Transformations', 'geomTransf', transformationEntries(model)),
      this.library(
        'Elements',
        'element',
        domain.elements.all().map((element) => elementEntry(model, element)),
      ),
      table(
        'Load patterns',
        ['tag', 'type', 'factor', 'contents'],
        domain.patterns.all().map((pattern) => this.patternRow(pattern)),
      ),
    ].join('');
  }

  /** The labels are OpenSees's, since scripts search for them. */
  node(node: Node): string {
    const { modes } = this.model.domain;
    const part = (vector: Float64Array): Float64Array => vector.subarray(node.offset, node.offset + node.ndf);
    const lines = [
      ['Coordinates  :', this.numbers(node.coordinates)],
      ['Disps:', this.numbers(this.of(node, 'u'))],
      ['Velocities   :', this.unlessZero(this.of(node, 'v'))],
      ['commitAccels:', this.unlessZero(this.of(node, 'a'))],
      ['unbalanced Load:', this.numbers(node.mass.map((_, d) => nodalLoad(this.model.domain, node, d, 'static')))],
      ['Mass :', this.unlessZero(node.mass)],
      ...modes.map(({ shape }, i) => [`Eigenvector ${i + 1}:`, this.numbers(part(shape))]),
    ];
    return `\n Node: ${node.tag}\n${lines.map(([label, values]) => values && `\t${label} ${values}\n`).join('')}`;
  }

  /** The tag and the displacements, on one line. */
  briefNode(node: Node): string {
    return `${node.tag}  ${this.numbers(this.of(node, 'u'))}\n`;
  }

  element(element: Element): string {
    const entry = elementEntry(this.model, element);
    delete entry.nodes;
    const lines = [`Connected Nodes: ${element.ends.map(({ tag }) => tag).join(' ')}`, this.properties(entry)];
    for (const name of ['globalForce', 'localForce']) {
      const response = elementResponse(this.model.domain, element, [name]);
      const values = response?.read() ?? [];
      if (response)
        lines.push(`${name}: ${response.labels.map((label, i) => `${label} ${this.numbers([values[i]])}`).join(', ')}`);
    }
    return `\n Element: ${element.tag} Type: ${element.type}\n${lines.map((line) => `\t${line}\n`).join('')}`;
  }

  private of({ offset, ndf }: Node, field: 'u' | 'v' | 'a'): Float64Array {
    return this.model.domain.motion[field].subarray(offset, offset + ndf);
  }

  private numbers(values: ArrayLike<number>): string {
    return Array.from(values, (x) => formatG(x, this.precision)).join(' ');
  }

  private unlessZero(values: ArrayLike<number>): string {
    return Array.from(values).some((x) => x !== 0) ? this.numbers(values) : '';
  }

  private properties({ name: _name, type: _type, fibers, ...rest }: JsonObject): string {
    const shown = (data: Data): string =>
      typeof data === 'number'
        ? this.numbers([data])
        : typeof data === 'object'
          ? Object.values<Data>(data).map(shown).join(' ')
          : String(data);
    const pairs = Object.entries(rest).map(([key, data]) => `${key} ${shown(data)}`);
    return [...pairs, ...(Array.isArray(fibers) ? [`${fibers.length} fibres`] : [])].join(', ');
  }

  private typeOf(family: string, tag: number): string {
    return this.model.part(GivenArguments).find(family, tag)?.type ?? '';
  }

  private library(title: string, family: string, entries: JsonObject[]): string {
    const row = (entry: JsonObject): string[] => {
      const tag = Number(entry.name);
      return [String(tag), this.typeOf(family, tag), this.properties(entry)];
    };
    return table(title, ['tag', 'type', 'properties'], entries.map(row));
  }

  private patternRow(pattern: Pattern): string[] {
    const contents =
      pattern instanceof UniformExcitation
        ? [`direction ${pattern.direction + 1}`]
        : [
            ...(pattern instanceof PlainPattern ? pattern.nodalLoads : []).map(
              ({ node, values }) => `node ${node.tag}: ${this.numbers(values)}`,
            ),
            ...[...new Set(pattern.loadedElements())].map(({ tag }) => `element ${tag}`),
            ...pattern.prescribed().map(({ node, dof }) => `motion of node ${node.tag} dof ${dof + 1}`),
          ];
    const shown = contents.length > 6 ? [...contents.slice(0, 5), `${contents.length - 5} more`] : contents;
    const factor = this.numbers([pattern.factor]) + (pattern.heldAt === undefined ? '' : ' (held)');
    return [String(pattern.tag), this.typeOf('pattern', pattern.tag), factor, shown.join('; ')];
  }
}
