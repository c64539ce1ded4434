import { demand } from '../../base/errors.js';
import { assign, bindElement, joinBindings } from '../../fem/domain/parameter.js';
import { STAGE } from '../../fem/materials/nd/staged.js';
import { command, flag, int, literal, real } from '../declare/index.js';

export const updateMaterialStage = command('updateMaterialStage', {
  stage: 'material',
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
