import { InputError } from '../../base/errors.js';
import { command, type CommandDeclaration, rest } from '../../session/declare/index.js';

function unsupported(what: string, advice: string, names: string): CommandDeclaration[] {
  return names.split(' ').map((name) =>
    command(name, {
      summary: `Not supported: ${advice}.`,
      replay: { kept: 'never' },
      args: [rest('words')],
      run() {
        throw new InputError(`OpenSees's ${what} are not supported; ${advice}`);
      },
    }),
  );
}

export const unsupportedCommands = [
  ...unsupported(
    'optimisation commands',
    'runParametricReliabilityAnalysis varies a design parameter',
    'designVariable designVariablePositioner objectiveFunction constraintFunction runSNOPTAnalysis updateParameterValue',
  ),
  ...unsupported(
    'random-vibration commands',
    'use runOutCrossingAnalysis, or sample a DiscretizedRandomProcess',
    'analyzer initialstaticanalysis initialpoint crossingrateanalyzer foseries firstpassage randomvibrationsimulation randomvibrationanalysis',
  ),
  ...unsupported(
    'principal-plane commands',
    'use runSORMAnalysis for curvatures, and runGFunVizAnalysis for sections of the surface',
    'computeHessian runMultiDimVisualPrinPlane runDP_RSM_SimTimeInvariantAnalysis runDP_RSM_SimTimeVariantAnalysis',
  ),
];
