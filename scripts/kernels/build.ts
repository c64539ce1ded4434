// Finds the kernels and the laws in the source, and compiles them into build/kernels.js. docs/kernels.md has the method.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type TS from 'typescript';
import type { Signature, StateLayout } from '../../src/kernels/kernel.js';
import { LawVariants, POINTS_CLASS } from './laws.js';
import { ND_POINTS_CLASS, ndLawTask } from './nd-laws.js';
import { OffsetPrinter } from './offsets.js';
import { contains, OutsideSubset, Sources, ts } from './sources.js';
import { printCopier } from './states.js';

/** The first bytes of the memory hold the tables of `exp`, `log` and `pow`. */
const RESERVED = 1 << 15;

const DECLARERS = ['kernel', 'defineLaw', 'defineRule', 'defineNdLaw'];

interface Entry {
  readonly name: string;
  readonly isContinuum: boolean;
  readonly isLaw: boolean;
  readonly isCheap: boolean;
  readonly hasOneLane: boolean;
  readonly body: TS.FunctionDeclaration;
}

/** The calls `kernel('name', body)` and `defineLaw('Name', { advance, … })`, or `defineNdLaw`, in a file. */
function entriesIn(sources: Sources, path: string): Entry[] {
  const entries: Entry[] = [];
  contains(sources.file(path), (node) => {
    if (!ts.isCallExpression(node) || !DECLARERS.includes(node.expression.getText())) return false;
    const [name, definition] = node.arguments;
    if (!ts.isStringLiteral(name)) throw new OutsideSubset(node, 'the name must be a literal');
    const isLaw = ts.isObjectLiteralExpression(definition);
    const [property, cheap, lanes] = ['advance', 'isCheap', 'lanes'].map((key) =>
      isLaw ? definition.properties.find((one) => one.name?.getText() === key) : undefined,
    );
    const body = property && ts.isPropertyAssignment(property) ? property.initializer : (property?.name ?? definition);
    const isContinuum = node.expression.getText() === 'defineNdLaw';
    entries.push({
      name: name.text,
      isContinuum,
      isLaw,
      isCheap: cheap !== undefined,
      hasOneLane: lanes !== undefined,
      body: sources.functionNamed(body),
    });
    return false;
  });
  return entries;
}

function generate(
  sources: Sources,
  entries: readonly Entry[],
): { text: string; signatures: object; layouts: Record<string, StateLayout> } {
  const scalar = new OffsetPrinter(sources);
  const signatures: Record<string, Signature> = {};
  const layouts: Record<string, StateLayout> = {};
  const [parts, cases]: string[][] = [[POINTS_CLASS, ND_POINTS_CLASS], []];
  const fusing: { kind: number; law: LawVariants }[] = [];
  for (const [i, { name, isContinuum, isLaw, isCheap, hasOneLane, body }] of entries.entries()) {
    if (name in signatures) throw new OutsideSubset(body, `another kernel is called ${name}`);
    const [kind, entry] = [i + 1, `task$${name.replace(/\W/g, '_')}`];
    if (isContinuum) {
      const { record, state, text } = ndLawTask(scalar, body, entry);
      signatures[name] = { kind, record };
      layouts[name] = state;
      parts.push(text);
      cases.push(`case ${kind}: return ${entry}(changetype<NdLawPoints>(task.record), <i32>x, work);`);
      continue;
    }
    if (isLaw) {
      const law = new LawVariants(scalar, body, hasOneLane);
      signatures[name] = { kind, record: law.record, lanes: law.singleBecause ? 1 : 2, fuses: isCheap };
      layouts[name] = law.state;
      if (isCheap && law.singleBecause)
        throw new Error(`${name} is cheap, and so needs two lanes: ${law.singleBecause}`);
      if (isCheap) fusing.push({ kind, law });
      parts.push(`${law.singleBecause ? `// ${law.singleBecause}\n` : ''}export ${law.update(entry)}`);
      cases.push(`case ${kind}: ${entry}(changetype<Points>(task.record), x); return true;`);
      continue;
    }
    const type = body.parameters[0].type!;
    signatures[name] = { kind, record: scalar.types.layout(scalar.types.interfaceOf(type)) };
    const args = [`changetype<${scalar.types.print(type)}>(task.record)`, 'x', 'work'].slice(0, body.parameters.length);
    const call = `${scalar.functionOf(body)}(${args})`;
    // An export is not merged into the switch, which would then be slow to compile and to enter.
    parts.push(`export { ${scalar.nameOf(body)} as ${entry} };`);
    cases.push(
      `case ${kind}: ${body.type!.kind === ts.SyntaxKind.VoidKeyword ? `${call}; return true` : `return ${call}`};`,
    );
  }
  for (const loop of scalar.fusedLoops) {
    const name = scalar.nameOf(loop);
    const copies = fusing.flatMap(({ kind, law }) =>
      [0, 1].map((writes) => ({
        kind: 2 * kind + writes,
        copy: law.fuse(loop, `${name}$${kind}$${writes}`, writes === 1),
      })),
    );
    parts.push(
      `function fused$${name}(points: ${scalar.types.print(loop.parameters[0].type!)}, out: Reals, writes: bool): bool {
      switch (2 * points.law.kind + i32(writes)) { ${copies.map(({ kind, copy }) => `case ${kind}: ${copy}(points, out); return true;`).join('\n')} }
      return false;
    }`,
      ...copies.map(({ copy }) => `export { ${copy} };`),
    );
  }
  parts.push(`function run(task: Task, x: f64, work: Reals = changetype<Reals>(0)): bool {
    switch (task.kind) { ${cases.join('\n')} }
    return host(<i32>task.record, x, work);
  }
  export function runTask(task: Task, x: f64, work: Reals): bool { return run(task, x, work); }`);
  const prelude = readFileSync(new URL('prelude.as', import.meta.url), 'utf8');
  const text = [prelude, ...scalar.types.classes.values(), ...scalar.definitions.values(), ...parts].join('\n\n');
  return { text, signatures, layouts };
}

const OPTIONS = [
  '--optimizeLevel 3 --shrinkLevel 0 --noAssert --debug --runtime stub --enable simd --enable threads --use abort=',
  '--importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536',
  // With this the constant part of an index is folded into the load.
  '--lowMemoryUnused',
].flatMap((line) => line.split(' '));

/** Compiling takes seconds, and most edits of a kernel's file leave its AssemblyScript as it was. So results are kept. */
async function compile(root: string, source: string, output: string): Promise<Buffer> {
  const inputs = [source, join(root, 'node_modules/assemblyscript/package.json')].map((path) => readFileSync(path));
  const folder = join(root, 'node_modules/.cache/kernels');
  const kept = join(
    folder,
    `${createHash('sha256')
      .update([...OPTIONS, ...inputs].join(' '))
      .digest('hex')}.wasm`,
  );
  if (existsSync(kept)) return readFileSync(kept);
  const [{ default: asc }, { default: binaryen }] = await Promise.all([
    import('assemblyscript/asc'),
    import('assemblyscript/binaryen'),
  ]);
  // A load whose value is never used may then be dropped, and with it the arithmetic of a history that is not stored.
  binaryen.setTrapsNeverHappen(true);
  const { error, stderr } = await asc.main([source, '--outFile', output, ...OPTIONS]);
  if (error) throw new Error(`${stderr.toString()}\nThe kernels do not compile.`);
  mkdirSync(folder, { recursive: true });
  copyFileSync(output, kept);
  return readFileSync(output);
}

/** `paths` are the files that declare kernels or laws. Returns all the files that the result depends on. */
export async function buildKernels(root: string, paths: readonly string[]): Promise<string[]> {
  const sources = new Sources();
  const { text, signatures, layouts } = generate(
    sources,
    paths.flatMap((path) => entriesIn(sources, path)),
  );
  const [source, output] = ['kernels.as.ts', 'kernels.wasm'].map((name) => join(root, 'build', name));
  mkdirSync(join(root, 'build'), { recursive: true });
  writeFileSync(source, text);
  const values = {
    binary: (await compile(root, source, output)).toString('base64'),
    reserved: RESERVED,
    signatures,
  };
  const exports = Object.entries(values).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  const copiers = Object.entries(layouts).map(([name, layout]) => `${JSON.stringify(name)}: ${printCopier(layout)},\n`);
  exports.push(`export const copiers = {\n${copiers.join('')}};\n`);
  writeFileSync(join(root, 'build/kernels.js'), exports.join(''));
  return sources.paths;
}
