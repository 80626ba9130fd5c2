import path from 'node:path';
import { expect, test } from 'vitest';
import { STORIES } from '../../app/gallery/catalogue';
import { readReference } from './read-reference';
import { readStorySources } from './story-sources';

test('every story has its source and its tables', () => {
  const { sources, propTables, tokens } = readReference(path.resolve(import.meta.dirname, '../..'));
  for (const { id, Demo, group } of STORIES) {
    expect(sources[id], id).toContain(`function ${Demo.name}(`);
    expect(sources[id], `${id} imports from inside the kit`).not.toMatch(/from '[./]+(components|lib)\//);
    for (const name of group.propTypes) expect(propTables[name]?.length, name).toBeGreaterThan(0);
  }
  expect(propTables.NameLookupProps).toContainEqual(
    expect.objectContaining({ name: 'autoHighlight', defaultValue: 'true' }),
  );
  expect(Object.keys(tokens.dark)).toEqual(Object.keys(tokens.light));
});

test("a story's source is its function, what that needs, and no more", () => {
  const file = `import { A, B } from '../../../components';
import { unused } from './elsewhere';
const label = 'not this one';
const NAMES = ['Ann'];
/** Why. */
function first() { return NAMES[0]; }
function One() { return <A label={first()} />; }
function Two() { return <B />; }
export const stories = [{ id: 'one', Demo: One }];`;
  const source = `import { A } from 'rollcall-kit';

const NAMES = ['Ann'];

/** Why. */
function first() { return NAMES[0]; }

function One() { return <A label={first()} />; }`;
  expect(readStorySources(file)).toEqual([['one', source]]);
});
