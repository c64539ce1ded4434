import { checkCount, choose } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import type { CommandFunction, Interp } from '../interp.js';
import { list, toText, type Value } from '../value.js';
import { autoPath } from './auto-load.js';
import type { Behaviours } from './inline.js';
import { PATCH_LEVEL } from './predefined.js';
import { leftOut } from './unknown.js';
import { checkRequirement, checkVersion, compareVersions, satisfies } from './versions.js';

/** Reads the index files in a folder and in its subfolders, each of which expects `dir` to name its own. */
const READ_INDEX_FILES = `folder {
  global auto_path env
  foreach index [glob -nocomplain -directory $folder */pkgIndex.tcl pkgIndex.tcl] {
    set dir [file dirname $index]
    if {[catch {source $index} message]} { puts stderr "error reading package index file $index: $message" }
  }
}`;

interface Request {
  readonly name: string;
  readonly requirements: readonly string[];
}

function readRequest(action: string, args: readonly Value[]): Request {
  const words = args.map(toText);
  const isExact = words[0] === '-exact';
  if (isExact ? words.length !== 3 : words.length === 0) {
    throw wrongArguments(`package ${action} ?-exact? package ?requirement ...?`);
  }
  if (isExact) return { name: words[1], requirements: [`${checkVersion(words[2])}-${words[2]}`] };
  return { name: words[0], requirements: words.slice(1).map(checkRequirement) };
}

const meets = (version: string, { requirements }: Request): boolean =>
  requirements.length === 0 || requirements.some((requirement) => satisfies(version, requirement));

const wanted = ({ requirements }: Request): string =>
  requirements.map((requirement) => ` ${requirement.replace(/^(.+)-\1$/, 'exactly $1')}`).join('');

class Packages {
  readonly provided = new Map([['Tcl', PATCH_LEVEL]]);
  /** By name and version, the scripts that load packages. */
  readonly loaders = new Map<string, Map<string, Value>>();
  unknownHandler: Value = '';
  prefersStable = true;
  private readonly loading = new Map<string, string>();
  private readonly searched = new Set<string>();

  provide(name: string, version: string): void {
    const old = this.provided.get(name) ?? version;
    if (compareVersions(old, version) !== 0) {
      throw new TclError(`conflicting versions provided for package "${name}": ${old}, then ${version}`);
    }
    this.provided.set(name, old);
  }

  present(request: Request): string | undefined {
    const version = this.provided.get(request.name);
    if (version === undefined || meets(version, request)) return version;
    const message = `version conflict for package "${request.name}": have ${version}, need${wanted(request)}`;
    throw new TclError(message, 'TCL PACKAGE VERSIONCONFLICT');
  }

  require(interp: Interp, request: Request): string {
    const { name } = request;
    if (name === 'Tk' || name === 'TclOO') throw leftOut(`package require ${name}`, name);
    if (!this.provided.has(name) && this.best(request) === undefined) this.search(interp, request);
    const version = this.provided.has(name) ? undefined : this.best(request);
    if (version !== undefined) this.load(interp, request, version);
    const found = this.present(request);
    if (found !== undefined) return found;
    throw new TclError(`can't find package ${name}${wanted(request)}`, 'TCL PACKAGE UNFOUND').withHint(
      'packages written in Tcl are looked for in the folders of $auto_path, which starts as $env(TCLLIBPATH)',
    );
  }

  /** The latest version that will do, a stable one if possible. */
  private best(request: Request): string | undefined {
    const versions = [...(this.loaders.get(request.name)?.keys() ?? [])].filter((version) => meets(version, request));
    versions.sort(compareVersions);
    return versions.findLast((version) => this.prefersStable && !/[ab]/.test(version)) ?? versions.at(-1);
  }

  private search(interp: Interp, { name, requirements }: Request): void {
    const handler = toText(this.unknownHandler);
    if (handler !== '') {
      interp.evaluateGlobal(`${handler} ${toText(list([name, ...(requirements.length > 0 ? requirements : ['0-'])]))}`);
      return;
    }
    // An index file may add folders to the path, as Tcllib's does.
    const next = (): string | undefined => autoPath(interp).findLast((folder) => !this.searched.has(folder));
    for (let folder = next(); folder !== undefined; folder = next()) {
      this.searched.add(folder);
      interp.invoke('::apply', [READ_INDEX_FILES, folder]);
    }
  }

  private load(interp: Interp, request: Request, version: string): void {
    const { name } = request;
    const attempt = `attempt to provide ${name} ${this.loading.get(name)}`;
    if (this.loading.has(name))
      throw new TclError(`circular package dependency: ${attempt} requires ${name}${wanted(request)}`);
    this.loading.set(name, version);
    try {
      interp.evaluateGlobal(this.loaders.get(name)!.get(version)!);
      const provided = this.provided.get(name);
      if (provided !== undefined && compareVersions(provided, version) === 0) return;
      const outcome = provided
        ? `package ${name} ${provided} provided instead`
        : `no version of package ${name} provided`;
      throw new TclError(`attempt to provide package ${name} ${version} failed: ${outcome}`);
    } catch (thrown) {
      this.provided.delete(name);
      throw thrown;
    } finally {
      this.loading.delete(name);
    }
  }
}

function subcommandsOf(packages: Packages): Record<string, CommandFunction> {
  const { provided, loaders } = packages;
  return {
    forget: (args) => {
      for (const name of args.map(toText)) [provided, loaders].forEach((table) => table.delete(name));
      return '';
    },
    ifneeded: (args) => {
      checkCount(args, 2, 3, 'package ifneeded package version ?script?');
      const [name, version] = [toText(args[0]), checkVersion(toText(args[1]))];
      if (args.length === 2) return loaders.get(name)?.get(version) ?? '';
      loaders.set(name, (loaders.get(name) ?? new Map<string, Value>()).set(version, args[2]));
      return '';
    },
    names: (args) => {
      checkCount(args, 0, 0, 'package names');
      return list([...new Set([...provided.keys(), ...loaders.keys()])]);
    },
    prefer: (args) => {
      checkCount(args, 0, 1, 'package prefer ?latest|stable?');
      if (args.length === 1 && choose(args[0], ['latest', 'stable'], 'preference') === 'latest')
        packages.prefersStable = false;
      return packages.prefersStable ? 'stable' : 'latest';
    },
    present: (args) => {
      const request = readRequest('present', args);
      const version = packages.present(request);
      if (version !== undefined) return version;
      throw new TclError(`package ${request.name}${wanted(request).replace(' exactly', '')} is not present`);
    },
    provide: (args) => {
      checkCount(args, 1, 2, 'package provide package ?version?');
      if (args.length === 1) return provided.get(toText(args[0])) ?? '';
      packages.provide(toText(args[0]), toText(args[1]));
      return '';
    },
    require: (args, interp) => packages.require(interp, readRequest('require', args)),
    unknown: (args) => {
      checkCount(args, 0, 1, 'package unknown ?command?');
      if (args.length === 0) return packages.unknownHandler;
      packages.unknownHandler = args[0];
      return '';
    },
    vcompare: (args) => {
      checkCount(args, 2, 2, 'package vcompare version1 version2');
      return compareVersions(toText(args[0]), toText(args[1]));
    },
    versions: (args) => {
      checkCount(args, 1, 1, 'package versions package');
      return list([...(loaders.get(toText(args[0]))?.keys() ?? [])]);
    },
    vsatisfies: (args) => {
      checkCount(args, 2, Infinity, 'package vsatisfies version ?requirement ...?');
      const [version, ...requirements] = args.map(toText);
      return Number(meets(checkVersion(version), { name: '', requirements: requirements.map(checkRequirement) }));
    },
  };
}

export const packageCommands: Behaviours = {
  package: (args, interp) => {
    checkCount(args, 1, Infinity, 'package option ?arg ...?');
    const subcommands = subcommandsOf(interp.part(Packages));
    return subcommands[choose(args[0], Object.keys(subcommands))](args.slice(1), interp);
  },
};
