import { readFileSync } from 'node:fs';

function mismatch(rule: string, expected: string, actual?: string) {
  if (actual === undefined) return 'not printed';
  if (rule === 'exact') return actual === expected ? undefined : `expected "${expected}", got "${actual}"`;
  const [want, got] = [expected, actual].map((text) => text.split(/\s+/).filter(Boolean).map(Number));
  if (want.length !== got.length) return `expected ${want.length} values, got ${got.length}`;
  const [kind, size] = rule.split('=');
  const allowed = Number(size) * (kind === 'rel' ? Math.max(...want.map(Math.abs)) : 1);
  const at = want.findIndex((value, i) => !(Math.abs(value - got[i]) <= allowed));
  return at < 0 ? undefined : `value ${at + 1}: expected ${want[at]}, got ${got[at]} (${rule})`;
}

/** Every way in which a script's output departs from an .expected file. See test/conformance/README.md. */
export function mismatches(expectedFile: string, output: string) {
  const printed = new Map([...output.matchAll(/^= (\S+)[ \t]*(.*)$/gm)].map(([, label, text]) => [label, text.trim()]));
  const lines = readFileSync(expectedFile, 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'));
  if (lines.length === 0) return ['the case expects nothing'];
  return lines.flatMap((line) => {
    const [label, rule, expected = ''] = line.split('\t');
    const problem = mismatch(rule, expected.trim(), printed.get(label));
    return problem ? [`${label}: ${problem}`] : [];
  });
}
