/** A chain of beams in so many commands, written out as a generator would. */
export function generatedModel(commands: number): string {
  const lines = ['model basic -ndm 2 -ndf 3', 'geomTransf Linear 1', 'node 1 0.0 0.0'];
  for (let n = 2; lines.length < commands; n++) {
    lines.push(`node ${n} ${n}.5 0.25`, `mass ${n} 1.5 1.5 0.0`);
    lines.push(`element elasticBeamColumn ${n} ${n - 1} ${n} 0.01 2.0e8 2.5e-4 1`);
  }
  return `${lines.join('\n')}\n`;
}

/** That model with a random modulus in some of its beams, in the dialect of 2003. */
export function oldReliabilityScript(commands: number, variables: number): string {
  const tags = Array.from({ length: variables }, (_, i) => i + 1);
  const lines = [
    'reliability',
    ...tags.map((tag) => `randomVariable ${tag} lognormal 2.0e8 1.0e7`),
    ...tags.map((tag) => `randomVariablePositioner ${tag} -rvNum ${tag} -element ${tag + 1} E`),
    'performanceFunction 1 "0.01 - {u_2_1}"',
    'gFunEvaluator OpenSees -analyze 1',
    'runFORMAnalysis form.out',
  ];
  return `${generatedModel(commands)}${lines.join('\n')}\n`;
}
