import { ColumnFailure } from '../../fem/elements/links/column-failure.js';
import { driftCapacity, MEAN_COEFFICIENTS } from '../../seismic/pushover/drift-capacity.js';
import { flag, nodeTag, positive, real } from '../../session/declare/index.js';
import { element, elementPlace } from './element.js';

const { theta1, theta2, theta3, error, h } = MEAN_COEFFICIENTS;

export const columnArgs = [
  positive('b'),
  positive('D'),
  positive('d'),
  positive('s'),
  real('Ast'),
  positive('a'),
  positive('fc'),
  flag('-theta', real('theta1', theta1), real('theta2', theta2), real('theta3', theta3)),
  flag('-error', real('error', error)),
  flag('-h', real('h', h)),
] as const;

export const COLUMN =
  'b and D are the width and depth, d the effective depth, s and Ast the spacing and area of the ties, and a the shear span. ' +
  "-error is added to the logarithm of the capacity in shear, and -h is the drift ratio from there to axial failure. The defaults are Koduru's means.";

export const columnFailure = element('columnFailure', {
  summary:
    "Springs between a plane column's end and its joint, which fail in shear and then axially as the drift from farNode grows.",
  details:
    `${COLUMN} After a failure the force falls smoothly, over a range of drift ratio, to a residual part of itself. ` +
    'Responses: basicForce basicDeformation drift, and for shear and axial failure, excessDrift failed.',
  args: [
    nodeTag('columnNode'),
    nodeTag('jointNode'),
    nodeTag('farNode'),
    positive('kShear'),
    positive('kAxial'),
    positive('kRotation'),
    ...columnArgs,
    flag('-shearLoss', positive('shearRange', 0.02), real('shearResidual', 0.2)),
    flag('-axialLoss', positive('axialRange', 0.02), real('axialResidual', 0.2)),
  ],
  build:
    ({ columnNode, jointNode, farNode, ...constants }, context) =>
    () =>
      new ColumnFailure(elementPlace(context, columnNode, jointNode, farNode), constants, driftCapacity),
});
