import { TclError } from '../errors.js';

/** A version's fields. `a` and `b` stand for -2 and -1, which puts alphas and betas before the release. */
function fieldsOf(version: string): number[] {
  if (!/^\d+(?:\.\d+)*(?:[ab]\d+(?:\.\d+)*)?$/.test(version)) {
    throw new TclError(`expected version number but got "${version}"`, 'TCL VALUE VERSION');
  }
  return version.replace('a', '.-2.').replace('b', '.-1.').split('.').map(Number);
}

function compareFields(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

export function checkVersion(version: string): string {
  fieldsOf(version);
  return version;
}

export function compareVersions(a: string, b: string): number {
  return compareFields(fieldsOf(a), fieldsOf(b));
}

function boundsOf(requirement: string): string[] {
  const bounds = requirement.split('-');
  if (bounds.length > 2) {
    throw new TclError(`expected versionMin-versionMax but got "${requirement}"`, 'TCL VALUE VERSIONRANGE');
  }
  return bounds.map((bound, i) => (i === 1 && bound === '' ? bound : checkVersion(bound)));
}

export function checkRequirement(requirement: string): string {
  boundsOf(requirement);
  return requirement;
}

/** Whether a version meets `min` (within its major version), `min-` or `min-max`. */
export function satisfies(version: string, requirement: string): boolean {
  const [least, most] = boundsOf(requirement);
  const fields = fieldsOf(version);
  const reaches = (bound: string): boolean => compareFields(fields, [...fieldsOf(bound), -2]) >= 0;
  if (most === undefined) return reaches(least) && fields[0] === fieldsOf(least)[0];
  if (most !== '' && compareVersions(least, most) === 0) return compareVersions(version, least) === 0;
  return reaches(least) && (most === '' || !reaches(most));
}
