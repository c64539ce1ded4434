import { expect, test } from 'vitest';
import { builtInCommands } from '../../src/commands/catalogue.js';

test('no two commands have one name, since the later would hide the earlier', () => {
  const names = builtInCommands.groups.flatMap(({ commands }) =>
    commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  );
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
