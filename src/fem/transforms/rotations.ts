// Finite rotations as unit quaternions (x, y, z, w), and three-vectors. Results may overwrite operands.
import type { int, Reals } from '../../kernels/subset.js';

/** @inline */
export function dot3(a: Reals, b: Reals): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** out = α a + β b. @inline */
export function combine3(alpha: number, a: Reals, beta: number, b: Reals, out: Reals): void {
  out[0] = alpha * a[0] + beta * b[0];
  out[1] = alpha * a[1] + beta * b[1];
  out[2] = alpha * a[2] + beta * b[2];
}

/** Adds factor · a × b to three numbers of `out`, from `at`. @inline */
export function addCross(factor: number, a: Reals, b: Reals, out: Reals, at: int): void {
  out[at] += factor * (a[1] * b[2] - a[2] * b[1]);
  out[at + 1] += factor * (a[2] * b[0] - a[0] * b[2]);
  out[at + 2] += factor * (a[0] * b[1] - a[1] * b[0]);
}

/** The rotation q followed by that of the quaternion (x, y, z, w), which need not have unit length. */
export function compose(x: number, y: number, z: number, w: number, q: Reals, out: Reals): void {
  const a = w * q[0] + x * q[3] + y * q[2] - z * q[1];
  const b = w * q[1] + y * q[3] + z * q[0] - x * q[2];
  const c = w * q[2] + z * q[3] + x * q[1] - y * q[0];
  const d = w * q[3] - x * q[0] - y * q[1] - z * q[2];
  const scale = 1 / Math.sqrt(a * a + b * b + c * c + d * d);
  out[0] = a * scale;
  out[1] = b * scale;
  out[2] = c * scale;
  out[3] = d * scale;
}

/** The rotation q followed by that of the rotation vector (x, y, z). */
export function spin(x: number, y: number, z: number, q: Reals, out: Reals): void {
  const angle = Math.sqrt(x * x + y * y + z * z);
  const factor = angle === 0 ? 0.5 : Math.sin(angle / 2) / angle;
  compose(factor * x, factor * y, factor * z, Math.cos(angle / 2), q, out);
}

/** The rotation halfway from p to q, by halving the Rodrigues vector between them. */
export function halfway(p: Reals, q: Reals, out: Reals): void {
  const x = p[3] * q[0] - q[3] * p[0] + p[1] * q[2] - p[2] * q[1];
  const y = p[3] * q[1] - q[3] * p[1] + p[2] * q[0] - p[0] * q[2];
  const z = p[3] * q[2] - q[3] * p[2] + p[0] * q[1] - p[1] * q[0];
  compose(x, y, z, 2 * (dot3(p, q) + p[3] * q[3]), p, out);
}

/** Turns the vector v by q. */
export function rotate(q: Reals, v: Reals, out: Reals): void {
  const x = 2 * (q[1] * v[2] - q[2] * v[1]);
  const y = 2 * (q[2] * v[0] - q[0] * v[2]);
  const z = 2 * (q[0] * v[1] - q[1] * v[0]);
  out[0] = v[0] + q[3] * x + q[1] * z - q[2] * y;
  out[1] = v[1] + q[3] * y + q[2] * x - q[0] * z;
  out[2] = v[2] + q[3] * z + q[0] * y - q[1] * x;
}

/** Turns a row over spins, three numbers of `matrix` from `at`, into one over changes of the rotation vector θ. */
export function toRotationVector(theta: Reals, matrix: Reals, at: int): void {
  const squared = dot3(theta, theta);
  const angle = Math.sqrt(squared);
  const first = angle < 1e-3 ? 1 / 2 - squared / 24 : (1 - Math.cos(angle)) / squared;
  const second = angle < 1e-3 ? 1 / 6 - squared / 120 : (angle - Math.sin(angle)) / (squared * angle);
  const x = matrix[at + 1] * theta[2] - matrix[at + 2] * theta[1];
  const y = matrix[at + 2] * theta[0] - matrix[at] * theta[2];
  const z = matrix[at] * theta[1] - matrix[at + 1] * theta[0];
  matrix[at] += first * x + second * (y * theta[2] - z * theta[1]);
  matrix[at + 1] += first * y + second * (z * theta[0] - x * theta[2]);
  matrix[at + 2] += first * z + second * (x * theta[1] - y * theta[0]);
}
