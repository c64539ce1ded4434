import { demand, InputError } from '../../base/errors.js';
import { type Target, walk } from '../../fem/component.js';
import { assign, bindElement, joinBindings } from '../../fem/domain/parameter.js';
import { NdLaw } from '../../fem/materials/nd/nd-law.js';
import { STAGE } from '../../fem/materials/nd/staged.js';
import { command, flag, int, literal, real, reference, text } from '../../session/declare/index.js';
import { ndMaterials } from './nd.js';

export const updateMaterialStage = command('updateMaterialStage', {
  replay: { stage: 'material' },
  summary: 'Switches a soil between its stages: 0 is elastic or drained, and 1 plastic or undrained.',
  details: 'It acts on a material that an element uses, and warns if there is none. paramTag is not used.',
  args: [
    literal('-material', 'material'),
    int('matTag'),
    literal('-stage', 'stage'),
    real('stage'),
    flag('-parameter', int('paramTag')),
  ],
  run({ matTag, stage }, { domain, session }) {
    const path = [STAGE, `${matTag}`];
    const users = domain.elements.all().filter((element) => element.targets(path).length > 0);
    if (users.length === 0) {
      return session.monitor.warn(`updateMaterialStage has no effect: no element has a material ${matTag} with stages`);
    }
    demand([0, 1, 2].includes(stage), 'the stage must be 0, 1 or 2');
    const bindings = users.map((element) => bindElement(domain, element, path));
    assign(domain, joinBindings(path.join(' '), bindings), stage);
    domain.refresh();
  },
});

export const updateMaterials = command('updateMaterials', {
  summary: 'Changes a constant of an nDMaterial in all the elements that have it, such as shearModulus or bulkModulus.',
  details:
    "A soil's shearModulus and bulkModulus replace its elastic moduli, and leave its yield surfaces alone. It warns " +
    'if no element has the material. paramTag is not used.',
  args: [
    literal('-material', 'flag'),
    reference('material', ndMaterials),
    text('name'),
    real('value'),
    flag('-parameter', int('paramTag')),
  ],
  run({ material, name, value }, { domain, session }) {
    const what = `nDMaterial ${material.tag} (${material.type})`;
    demand(value > 0 || !['shearModulus', 'bulkModulus'].includes(name), `${name} must be positive`);
    const bindings = domain.elements.all().flatMap((element) => {
      const targets: Target[] = [];
      walk(element, (law) => {
        if (!(law instanceof NdLaw && law.tags.includes(material.tag))) return;
        const found = law.updatable(name);
        if (found.length === 0) throw new InputError(`${what} has no "${name}", but ${law.targetNames().join(', ')}`);
        targets.push(...found);
      });
      return targets.length === 0 ? [] : [{ label: what, targets, changed: () => domain.invalidate(element) }];
    });
    if (bindings.length === 0) return session.monitor.warn(`updateMaterials has no effect: no element has ${what}`);
    assign(domain, joinBindings(`${what} ${name}`, bindings), value);
    domain.refresh();
  },
});
