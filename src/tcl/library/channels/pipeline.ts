// Tcl's pipelines. The programs run one after another, each on the whole output of the one before.
import { resolve } from 'node:path';
import { decodeText } from '../../../base/decode.js';
import type { Program, ProgramResult } from '../../../base/host.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { list } from '../../value.js';
import { channelNamed } from './registry.js';
import { findPath, resolveOutputPath } from '../paths/search.js';
import { announceAccess, environmentOf, expandHome, trying, Workspace } from '../paths/workspace.js';

/** Where a redirection sends output: a file that is ready to be appended to, or a channel. */
type Sink = { readonly path: string } | { readonly channel: string };

export interface Pipeline {
  readonly stages: { words: string[]; mergeErrors: boolean }[];
  input?: Uint8Array;
  output?: Sink;
  errors?: Sink;
}

export interface PipelineEnd {
  /** What was not redirected. */
  readonly output: Uint8Array;
  readonly errors: string;
  readonly results: readonly ProgramResult[];
}

const REDIRECTION = /^(?:<[<@]?|2>[>@]?|>>?&?@?)/;

function readInput(interp: Interp, operator: string, target: string): Uint8Array | undefined {
  if (operator === '<<') return Buffer.from(target);
  if (operator === '<@')
    return target === 'stdin' ? undefined : Buffer.from(channelNamed(interp, target, 'reading').read());
  const { path } = findPath(interp, target);
  return trying(`couldn't read file "${target}"`, () => interp.host.files.readFile(path));
}

function openSink(interp: Interp, operator: string, target: string): Sink {
  if (operator.endsWith('@')) {
    channelNamed(interp, target, 'writing');
    return { channel: target };
  }
  const path = resolveOutputPath(interp, target);
  trying(`couldn't write file "${target}"`, () =>
    interp.host.files.open(path, operator.includes('>>') ? 'a' : 'w').close(),
  );
  return { path };
}

/** Reads the words of a pipeline, and readies the files that they name. */
export function preparePipeline(interp: Interp, words: readonly string[]): Pipeline {
  announceAccess(interp);
  const pipeline: Pipeline = { stages: [{ words: [], mergeErrors: false }] };
  let mergesLast = false;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const stage = pipeline.stages[pipeline.stages.length - 1];
    const operator = REDIRECTION.exec(word)?.[0];
    if (word === '|' || word === '|&') {
      stage.mergeErrors = word === '|&';
      pipeline.stages.push({ words: [], mergeErrors: false });
    } else if (word === '2>@1') mergesLast = true;
    else if (operator === undefined) stage.words.push(word);
    else {
      const target: string | undefined = word.slice(operator.length) || words[++i];
      if (target === undefined) throw new TclError(`can't specify "${word}" as last word in command`);
      if (operator.startsWith('<')) pipeline.input = readInput(interp, operator, target);
      else pipeline[operator.startsWith('2') ? 'errors' : 'output'] = openSink(interp, operator, target);
      mergesLast ||= operator.includes('&');
    }
  }
  if (pipeline.stages.some((stage) => stage.words.length === 0))
    throw new TclError('illegal use of | or |& in command');
  pipeline.stages[pipeline.stages.length - 1].mergeErrors = mergesLast;
  return pipeline;
}

/** Windows looks in the current folder before the path. The script's current folder need not be the process's. */
function locate({ host }: Interp, name: string, directory: string): string {
  if (host.platform !== 'win32') return name;
  const names = /\.(com|exe|bat|cmd)$/i.test(name)
    ? [name]
    : ['com', 'exe', 'bat', 'cmd'].map((end) => `${name}.${end}`);
  return names.map((one) => resolve(directory, one)).find((path) => host.files.status(path)?.type === 'file') ?? name;
}

function programOf(interp: Interp, stage: Pipeline['stages'][number], input: Uint8Array | undefined): Program {
  const [name, ...args] = stage.words;
  const { directory } = interp.part(Workspace);
  const words = [locate(interp, expandHome(interp, name), directory), ...args];
  return { ...stage, words, directory, environment: environmentOf(interp), input };
}

/** Sends bytes to a sink, and returns those that had none to go to. */
function deliver(interp: Interp, sink: Sink | undefined, bytes: Uint8Array): Uint8Array {
  if (!sink) return bytes;
  if ('channel' in sink) channelNamed(interp, sink.channel, 'writing').write(decodeText(bytes));
  else {
    const file = trying(`couldn't write file "${sink.path}"`, () => interp.host.files.open(sink.path, 'a'));
    try {
      trying(`error writing "${sink.path}"`, () => file.write(bytes));
    } finally {
      file.close();
    }
  }
  return new Uint8Array();
}

export function runPipeline(interp: Interp, pipeline: Pipeline): PipelineEnd {
  const results: ProgramResult[] = [];
  for (const stage of pipeline.stages) {
    const program = programOf(interp, stage, results.at(-1)?.output ?? pipeline.input);
    results.push(trying(`couldn't execute "${stage.words[0]}"`, () => interp.host.programs.run(program)));
    interp.poll();
  }
  const output = deliver(interp, pipeline.output, results[results.length - 1].output);
  const errors = deliver(interp, pipeline.errors, Buffer.concat(results.map((result) => result.errors)));
  return { output, errors: decodeText(errors), results };
}

/** Starts a program in the background, and returns its process id. */
export function startPipeline(interp: Interp, { stages, input, output, errors }: Pipeline): number {
  const [outputPath, errorPath] = [output, errors].map((sink) => {
    if (!sink || 'path' in sink) return sink?.path;
    if (sink.channel === (sink === output ? 'stdout' : 'stderr')) return undefined;
    throw new TclError('a program in the background can write to files, but not to channels', 'TCL UNSUPPORTED');
  });
  if (stages.length > 1) throw new TclError('only a single program can run in the background', 'TCL UNSUPPORTED');
  const program = programOf(interp, stages[0], input);
  return trying(`couldn't execute "${stages[0].words[0]}"`, () =>
    interp.host.programs.start(program, outputPath, errorPath),
  );
}

/** Throws Tcl's error if a program failed or wrote to standard error. The message starts with `output`. */
export function checkOutcome({ errors, results }: PipelineEnd, output: string): void {
  const failed = results.findLast(({ status }) => status !== 0);
  if (!failed && errors === '') return;
  const killed = typeof failed?.status === 'string';
  const remark = killed ? `child killed: ${failed.status}\n` : errors === '' ? 'child process exited abnormally' : '';
  const code = failed ? list([killed ? 'CHILDKILLED' : 'CHILDSTATUS', failed.pid, failed.status]) : 'NONE';
  throw new TclError((output + (killed ? remark + errors : errors + remark)).replace(/\n$/, ''), code);
}
