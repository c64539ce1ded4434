import { nodeHost } from '../../../src/base/node-host.js';
import { uniaxialMaterials } from '../../../src/commands/materials/uniaxial.js';
import { Session } from '../../../src/session/session.js';
import { builtInCommands } from '../../../src/commands/catalogue.js';

/** Runs a script, and gives its material with tag 1. */
export function defineMaterial(script: string) {
  const session = new Session(nodeHost(), builtInCommands);
  session.interp.evaluate(script);
  return session.model.library(uniaxialMaterials).get(1);
}
