import { demand } from '../../../base/errors.js';
import { assign, type Binding } from '../../../fem/domain/parameter.js';
import type { Journal } from '../../../fem/state/journal.js';
import { Registry } from '../../../fem/state/registry.js';
import { dot } from '../../../numerics/vector.js';
import { type Marginal, distributionTypes } from '../../../reliability/distributions/index.js';
import {
  type CorrelationModel,
  type SiteCorrelation,
  siteCorrelation,
  type FieldSite,
} from '../../../reliability/fields/correlation-model.js';
import { eole, type Expansion, karhunenLoeve } from '../../../reliability/fields/expansion.js';
import { correlationFault } from '../../../reliability/fields/repair.js';
import { dict, double, list, toText, type Value } from '../../../tcl/index.js';
import {
  choice,
  command,
  type Context,
  count,
  flag,
  int,
  ints,
  numbers,
  type Parsed,
  positive,
  real,
  reals,
  references,
  repeated,
  rest,
  toggle,
} from '../../../session/declare/index.js';
import { VariableParameter } from '../../../evaluation/problem/parameter-kinds.js';
import { correlatePairs, correlationsAmong } from '../../../evaluation/problem/correlations.js';
import { addVariable, readVariable } from './variables.js';
import { definitionsOf, type ProblemVariable } from '../../../evaluation/problem/definition.js';
import { mendCorrelations } from './correlation-repair.js';
import { type BoundSite, COVERAGES, sitesOf } from '../../../evaluation/problem/field-sites.js';
import {
  type FieldPartner,
  type RandomField,
  fieldCorrelations,
  relatedFields,
  sameSeries,
  underlyingCorrelation,
} from '../../../reliability/fields/field.js';

interface Field extends RandomField<ProblemVariable> {
  readonly sites: readonly BoundSite[];
}

class Fields extends Registry<Field> {
  constructor(journal: Journal) {
    super('random field', journal);
  }
}

/** The variables of field n have the tags from n·TAGS_PER_FIELD + 1. */
const TAGS_PER_FIELD = 10_000;
const MOST_MIDPOINTS = 1500;

const args = [
  int('tag'),
  rest('distribution'),
  flag(
    '-elements',
    references('elements', (domain) => domain.elements),
  ),
  flag('-property', rest('path')),
  flag('-over', choice('over', COVERAGES)),
  flag('-material', ints('materials')),
  flag('-cell', positive('cell')),
  flag('-exponential', reals('exponential')),
  flag('-gaussian', reals('gaussian')),
  flag('-constant', real('rho')),
  flag('-across', positive('across')),
  toggle('-independentElements'),
  repeated('partners', '-with', int('field'), real('crossRho')),
  flag('-method', choice('method', ['midpoint', 'KL', 'EOLE'])),
  flag('-terms', count('terms')),
  flag('-variance', positive('variance')),
  flag('-nodes', count('nodes')),
  toggle('-repair'),
  flag('-firstTag', int('firstTag')),
] as const;

type Given = Parsed<typeof args>;

function modelOf({ exponential, gaussian, rho, across }: Given): CorrelationModel {
  const models: CorrelationModel[] = [];
  if (exponential) models.push({ type: 'exponential', lengths: exponential, across });
  if (gaussian) models.push({ type: 'gaussian', lengths: gaussian, across });
  if (rho !== undefined) models.push({ type: 'constant', rho });
  demand(models.length === 1, 'give one of -exponential, -gaussian, -constant and -with');
  return models[0];
}

function discretise(
  given: Given,
  distribution: Marginal,
  sites: readonly BoundSite[],
): Pick<Field, 'correlation' | 'expansion'> {
  const model = modelOf(given);
  const correlation = siteCorrelation(model, sites[0].position.length);
  // A field that is the same everywhere is one variable, which only a series can express.
  const { method = model.type === 'constant' && model.rho === 1 ? 'KL' : 'midpoint' } = given;
  if (method === 'midpoint') {
    demand(
      [given.terms, given.variance, given.nodes].every((one) => one === undefined),
      '-terms, -variance and -nodes go with -method KL or EOLE',
    );
    demand(
      sites.length <= MOST_MIDPOINTS,
      `there are ${sites.length} sites, and the midpoint method takes at most ${MOST_MIDPOINTS}; use -cell, -over strips or -method EOLE`,
    );
    return { correlation };
  }
  const toNormal = underlyingCorrelation(given.tag, distribution, distribution);
  const ofNormals: SiteCorrelation = (a, b) => {
    const rho = correlation(a, b);
    return rho === 1 ? 1 : toNormal(rho);
  };
  // Both kernels are positive definite. Nataf's correction may add small negative eigenvalues, which no series uses.
  const options = { ...given, repair: given.repair || model.type !== 'constant' };
  return { correlation, expansion: (method === 'KL' ? karhunenLoeve : eole)(sites, ofNormals, options) };
}

/** A binding for each term of a series. Any of them gives every site its value anew. */
function termBindings(
  tag: number,
  distribution: Marginal,
  sites: readonly BoundSite[],
  { shapes }: Expansion,
): Binding[] {
  const terms = new Float64Array(shapes[0].length);
  const changed = (): void =>
    sites.forEach(({ bindings }, i) => {
      const value = distribution.fromNormal(dot(shapes[i], terms));
      for (const binding of bindings) {
        for (const target of binding.targets) target.set(value);
        binding.changed();
      }
    });
  return Array.from(terms, (_, k) => ({
    label: `random field ${tag} term ${k + 1}`,
    targets: [{ get: () => terms[k], set: (value: number) => void (terms[k] = value) }],
    changed,
  }));
}

/** A random variable and a parameter, both of one tag, for each site or term. The model takes the field's central value. */
function install(
  given: Given,
  context: Context,
  { distribution, sites, expansion }: Omit<Field, 'variables'>,
): ProblemVariable[] {
  const { tag, firstTag = tag * TAGS_PER_FIELD + 1 } = given;
  const bound = expansion
    ? termBindings(tag, distribution, sites, expansion).map((binding) => [binding])
    : sites.map(({ bindings }) => bindings);
  const each = expansion ? distributionTypes.normal.fromMoments(0, 1) : distribution;
  const variables = bound.map((bindings, k) => {
    const variable = addVariable({ distribution: each }, { ...context, tag: firstTag + k });
    const parameter = new VariableParameter(variable.tag, variable);
    parameter.bindings.push(...bindings);
    context.model.parameters.add(parameter.tag, parameter);
    return variable;
  });
  const central = expansion ? distribution.fromNormal(0) : variables[0].value;
  for (const binding of sites.flatMap(({ bindings }) => bindings)) assign(context.domain, binding, central);
  context.domain.refresh();
  return variables;
}

function partnersOf(given: Given, sites: readonly BoundSite[], fields: Fields): FieldPartner<ProblemVariable>[] {
  const { exponential, gaussian, rho, across, method, terms, variance, nodes, partners } = given;
  const place = ({ position, offset }: FieldSite): string => [...position, ...offset].join();
  return partners.map(({ field: tag, crossRho }, k) => {
    const [field, first] = [fields.get(tag), partners[0].field];
    demand(
      [exponential, gaussian, rho, across, method, terms, variance, nodes].every((one) => one === undefined),
      `-with takes the correlation and the method of field ${first}, so give neither`,
    );
    demand(partners.findIndex((other) => other.field === tag) === k, `-with names field ${tag} twice`);
    demand(Math.abs(crossRho) < 1, `the correlation with field ${tag} must lie strictly between -1 and 1`);
    demand(
      sites.length === field.sites.length && sites.every((site, i) => place(site) === place(field.sites[i])),
      `its ${sites.length} sites are not the ${field.sites.length} sites of field ${tag}`,
    );
    demand(
      sameSeries(field.expansion, fields.get(first).expansion),
      `fields ${first} and ${tag} are not the same series, so no field can follow both; use the midpoint method for both, or give field ${Math.max(first, tag)} "-with ${Math.min(first, tag)} 0"`,
    );
    return { field, rho: crossRho };
  });
}

function settle(given: Given, { session }: Context, field: Field, earlier: readonly Field[]): Record<string, Value> {
  const { expansion } = field;
  const related = relatedFields(field, earlier);
  const together = [...earlier, field].flatMap((one) => (related.has(one) ? one.variables : []));
  if (expansion) {
    const fault = related.size > 2 ? correlationFault(together, correlationsAmong(together)) : undefined;
    demand(fault === undefined, `${fault}; the coefficients of -with contradict each other`);
    const { captured, leastCaptured, dropped } = expansion;
    if (given.repair && dropped.length > 0)
      session.monitor.notice(
        `random field ${given.tag}: dropped ${dropped.length} negative eigenvalues, down to ${dropped[dropped.length - 1].toPrecision(3)}; the series holds ${(100 * captured).toFixed(1)}% of the variance`,
      );
    else if (captured < Math.min(0.8, given.variance ?? 1) - 1e-6)
      session.monitor.warn(
        `random field ${given.tag}: the series holds only ${(100 * captured).toFixed(0)}% of the variance; take more -terms or -nodes`,
      );
    return { captured: double(captured), leastCaptured: double(leastCaptured), dropped: numbers(dropped) };
  }
  if (given.repair) return mendCorrelations(session, `random field ${given.tag}`, together);
  const fault = correlationFault(together, correlationsAmong(together));
  demand(
    fault === undefined,
    `${fault}. Use larger cells or -method KL, or let -repair take the nearest matrix that is`,
  );
  return {};
}

export const randomField = command('randomField', {
  summary: 'Lets a constant of the model vary at random over members, sections or single fibres.',
  details:
    'The distribution is a type and its flags, as in randomVariable, and -property is a path, as in parameter. -over members ' +
    '(the default) gives each element one value; sections, each integration point; fibers, each fibre there; strips, each ' +
    'fibre along an element; bars, each fibre along all the elements. -cell joins fibres within squares of a size. ' +
    '-exponential and -gaussian take one correlation length, or one for each global axis, and -across that within a section. ' +
    '-with correlates it with an earlier field on the same sites, and may be repeated; it takes the correlation and method of the first. KL and EOLE keep ' +
    '-terms terms, or 95% of the variance. The variables and their parameters are tagged from 10000*tag + 1. ' +
    'It returns a dict: variables sites positions, captured and leastCaptured for a series, and what -repair changed.',
  replay: { kept: 'problem' },
  args,
  run(given, context) {
    const { elements, over = 'members', path = [] } = given;
    demand(elements !== undefined && elements.length > 0 && path.length > 0, 'give -elements and -property');
    demand(
      given.cell === undefined || (over !== 'members' && over !== 'sections'),
      '-cell joins fibres, so it goes with -over fibers, strips or bars',
    );
    const fields = definitionsOf(context.session).part(Fields);
    demand(!fields.has(given.tag), `random field ${given.tag} already exists`);
    const { distribution } = readVariable(given.distribution, context);
    const sites = sitesOf(context.domain, { ...given, over, elements, path: path.map(toText) });
    const partners = partnersOf(given, sites, fields);
    const { correlation, expansion } = partners.at(0)?.field ?? discretise(given, distribution, sites);
    const shape = { distribution, sites, correlation, expansion, partners };
    const field = { ...shape, variables: install(given, context, shape) };
    correlatePairs(fieldCorrelations(given.tag, field));
    const keys = settle(given, context, field, fields.all());
    fields.add(given.tag, field);
    const positions = list(sites.map(({ position, offset }) => numbers([...position, ...offset])));
    return dict(
      Object.entries({
        variables: list(field.variables.map(({ tag }) => tag)),
        sites: sites.length,
        positions,
        ...keys,
      }),
    );
  },
});
