import { systemError } from '../../../base/system-error.js';
import { ensemble } from '../../ensemble.js';
import { toText } from '../../value.js';
import { channelNames } from '../channels/commands.js';
import { withUsage, type Builtins } from '../table.js';
import { changeSubcommands } from './change.js';
import { glob } from './glob.js';
import { inspectionSubcommands } from './inspect.js';
import { nameSubcommands, portable } from './names.js';
import { findPath } from '../paths/search.js';
import { source } from './source.js';
import { systemFault, Workspace } from '../paths/workspace.js';

export const fileCommands: Builtins = {
  cd: withUsage('cd ?dirName?', 0, 1, ([name = '~'], interp) => {
    const { files } = interp.host;
    const { path } = findPath(interp, toText(name));
    const type = files.status(path)?.type;
    if (type !== 'directory') {
      throw systemFault(
        `couldn't change working directory to "${toText(name)}"`,
        systemError(type ? 'ENOTDIR' : 'ENOENT'),
      );
    }
    interp.part(Workspace).directory = files.realPath(path);
    return '';
  }),
  file: ensemble('file', {
    ...nameSubcommands,
    ...inspectionSubcommands,
    ...changeSubcommands,
    channels: channelNames('file channels'),
  }),
  glob,
  pwd: withUsage('pwd', 0, 0, (_, interp) => portable(interp.part(Workspace).directory)),
  source,
};
