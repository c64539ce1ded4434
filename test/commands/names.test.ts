import { expect, test } from 'vitest';
import { commandGroups } from '../../src/commands/groups.js';

test('no two commands have one name, since the later would hide the earlier', () => {
  const names = commandGroups.flatMap(({ commands }) =>
    commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  );
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
