import { demand } from '../../../base/errors.js';
import type { Journal } from '../../../fem/state/journal.js';
import { Registry } from '../../../fem/state/registry.js';
import { type MomentPriors, updateMoments } from '../../../reliability/analyses/epistemic/bayes.js';
import { EPISTEMIC_METHODS, epistemicAnalysis } from '../../../reliability/analyses/epistemic/epistemic.js';
import type { Marginal } from '../../../reliability/distributions/index.js';
import { entryReport } from '../../../report/text/entries.js';
import { epistemicLines } from '../../../report/text/epistemic.js';
import { dict, double, list, type Value } from '../../../tcl/index.js';
import { choice, command, count, flag, int, ints, numbers, real, reals, rest } from '../../../session/declare/index.js';
import type { Session } from '../../../session/session.js';
import { analysisCommand, doubles } from './analysis.js';
import { readVariable } from '../problem/variables.js';
import { definitionsOf, type ProblemVariable } from '../../../evaluation/problem/definition.js';
import { onEach, seeded, doubleDict } from './shared.js';

interface UncertainMoment {
  readonly tag: number;
  /** Observations change it. */
  distribution: Marginal;
  readonly moment: 'mean' | 'stdv';
  readonly variables: readonly ProblemVariable[];
}

class UncertainMoments extends Registry<UncertainMoment> {
  constructor(journal: Journal) {
    super('epistemic variable', journal);
  }
}

/** The latest update from each random variable's observations. */
class Evidence {
  updates: readonly {
    variable: ProblemVariable;
    priors: MomentPriors;
    data: readonly number[];
    posteriors: MomentPriors;
  }[] = [];
}

const momentsOf = (session: Session): UncertainMoments => definitionsOf(session).part(UncertainMoments);

function ownerOf(
  session: Session,
  variable: ProblemVariable,
  moment: UncertainMoment['moment'],
): UncertainMoment | undefined {
  return momentsOf(session)
    .all()
    .find((one) => one.moment === moment && one.variables.includes(variable));
}

const epistemicVariable = command('epistemicVariable', {
  summary: 'Makes the mean or the standard deviation of some random variables uncertain itself.',
  details: 'The distribution is a type and its flags, as in randomVariable. Only runEpistemicAnalysis sees it.',
  replay: { kept: 'problem' },
  args: [int('tag'), rest('distribution'), flag('-meanOf', ints('meanOf')), flag('-stdvOf', ints('stdvOf'))],
  run({ tag, distribution: words, meanOf, stdvOf }, context) {
    const { session } = context;
    demand(!meanOf !== !stdvOf, 'give either -meanOf or -stdvOf');
    const moment = meanOf ? 'mean' : 'stdv';
    const { distribution } = readVariable(words, context);
    const variables = [...new Set(meanOf ?? stdvOf)].map((one) => definitionsOf(session).variables.get(one));
    for (const variable of variables) {
      const rival = ownerOf(session, variable, moment);
      demand(
        !rival || rival.tag === tag,
        `epistemic variable ${rival?.tag} already sets the ${moment} of random variable ${variable.tag}`,
      );
      const own = variable.distribution[moment];
      if (Math.abs(own - distribution.mean) > distribution.stdv)
        session.monitor.warn(
          `epistemic variable ${tag} has the mean ${distribution.mean}, which replaces the ${moment} ${own} of random variable ${variable.tag}`,
        );
    }
    momentsOf(session).add(tag, { tag, distribution, moment, variables });
  },
});

const observeVariable = command('observeVariable', {
  summary: "Updates the epistemic variables of a random variable by Bayes' rule, from measurements of it.",
  details:
    'The posteriors replace the priors, so a later call adds to the evidence. It returns a dict, by epistemic tag, of ' +
    'mean and stdv. Where both moments are uncertain each gets its marginal posterior.',
  replay: { kept: 'problem' },
  args: [int('randomVariable'), reals('observations')],
  run({ randomVariable, observations }, { session }) {
    const variable = definitionsOf(session).variables.get(randomVariable);
    const [mean, stdv] = [ownerOf(session, variable, 'mean'), ownerOf(session, variable, 'stdv')];
    const uncertain = [mean, stdv].filter((one) => one !== undefined);
    demand(uncertain.length > 0, `random variable ${randomVariable} has no epistemic variable to update`);
    // Marginal posteriors lose the dependence between the two moments, so further data join the earlier ones instead.
    const evidence = definitionsOf(session).part(Evidence);
    const present = { mean: mean?.distribution, stdv: stdv?.distribution };
    const earlier = evidence.updates.find(
      (one) =>
        one.variable === variable && one.posteriors.mean === present.mean && one.posteriors.stdv === present.stdv,
    );
    const [priors, data] = [earlier?.priors ?? present, [...(earlier?.data ?? []), ...observations]];
    const posteriors = updateMoments(variable.distribution, priors, data);
    const others = evidence.updates.filter((one) => one.variable !== variable);
    session.journal.set(evidence, 'updates', [...others, { variable, priors, data, posteriors }]);
    for (const one of uncertain) session.journal.set(one, 'distribution', posteriors[one.moment] as Marginal);
    return dict(
      uncertain.map(({ tag, distribution }) => [
        String(tag),
        dict(Object.entries(doubles(distribution, 'mean', 'stdv'))),
      ]),
    );
  },
});

const runEpistemicAnalysis = analysisCommand('runEpistemicAnalysis', {
  summary: 'Finds how uncertain beta is, given the epistemic variables, and ranks them.',
  details:
    'Keys: betaMean betaStdv searches; by epistemic tag gradient and share; order, by falling share. firstOrder, nested and ' +
    'sampling add the lists thresholds and cdf, P(beta <= b); nested adds density and importance, and sampling cdfError. ' +
    'fuzzy adds the lists levels, lower and upper. firstOrder, sampling and predictive add pfPredictive and betaPredictive, ' +
    'the last two with covPredictive.',
  args: [
    flag('-method', choice('method', EPISTEMIC_METHODS)),
    flag('-thresholds', reals('thresholds')),
    flag('-levels', reals('levels')),
    flag('-maxNum', count('maxSamples')),
    flag('-targetCOV', real('targetCov', 0.05)),
  ],
  run(given, study) {
    const epistemic = momentsOf(study.session)
      .all()
      .map(({ variables, ...one }) => {
        const members = variables.map((variable) => study.variables.indexOf(variable));
        demand(!members.includes(-1), `epistemic variable ${one.tag} belongs to a random variable that was removed`);
        return { ...one, members };
      });
    return onEach(study, (problem) =>
      epistemicAnalysis(problem, 0, epistemic, { ...given, ...seeded(study), search: study.searchOptions }),
    );
  },
  report: entryReport('EPISTEMIC ANALYSIS', epistemicLines),
  keys(entry) {
    const { epistemicTags: tags, shares, distribution = [], cuts = [], predictive } = entry;
    const byTag = (values: readonly number[]): Value => doubleDict(tags.map((tag, k) => [tag, values[k]]));
    const lists = {
      thresholds: distribution.map(({ threshold }) => threshold),
      cdf: distribution.map(({ cdf }) => cdf),
      density: distribution.flatMap(({ density }) => density ?? []),
      cdfError: distribution.flatMap(({ stdError }) => stdError ?? []),
      levels: cuts.map(({ level }) => level),
      lower: cuts.map(({ lower }) => lower),
      upper: cuts.map(({ upper }) => upper),
    };
    const importance = distribution.flatMap((at) => (at.importance ? [byTag(at.importance)] : []));
    return {
      ...doubles(entry, 'betaMean', 'betaStdv'),
      searches: entry.searches,
      gradient: byTag(entry.gradient),
      share: byTag(shares),
      order: list([...tags.keys()].sort((a, b) => shares[b] - shares[a]).map((k) => tags[k])),
      ...Object.fromEntries(
        Object.entries(lists).flatMap(([key, values]) => (values.length > 0 ? [[key, numbers(values)]] : [])),
      ),
      ...(importance.length > 0 && { importance: list(importance) }),
      ...(predictive && { pfPredictive: double(predictive.pf), betaPredictive: double(predictive.beta) }),
      ...(predictive?.cov !== undefined && { covPredictive: double(predictive.cov) }),
    };
  },
});

export const epistemicCommands = [epistemicVariable, observeVariable, runEpistemicAnalysis];
