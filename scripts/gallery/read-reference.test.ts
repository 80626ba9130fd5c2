import path from 'node:path';
import { expect, test } from 'vitest';
import { STORIES } from '../../app/gallery/catalogue';
import { readReference } from './read-reference';
import { readStoriesIn } from './story-sources';

test('every story has its source and its tables', () => {
  const { sources, propTables, tokens } = readReference(path.resolve(import.meta.dirname, '../..'));
  for (const { id, Demo, group } of STORIES) {
    expect(sources[id].body, id).toContain(`function ${Demo.name}(`);
    expect(Object.keys(sources[id].imports).join(), `${id} imports the project's files`).not.toContain('./');
    for (const name of group.propTypes) expect(propTables[name]?.length, name).toBeGreaterThan(0);
  }
  expect(propTables.NameLookupProps).toContainEqual(
    expect.objectContaining({ name: 'autoHighlight', defaultValue: 'true' }),
  );
  expect(Object.keys(tokens.dark)).toEqual(Object.keys(tokens.light));
});

test("a story's source is its function, what that needs from any file, and no more", () => {
  const files = {
    '/stories/one.tsx': `import { A, B } from '../../../components';
import { NAMES, unused } from './data';
const label = 'not this one';
/** Why. */
function first() { return NAMES[0]; }
function One() { return <A className="demo-row" label={first()} />; }
function Two() { return <B />; }
export const stories = [{ id: 'one', Demo: One }];`,
    '/stories/data.ts': `import type { Name } from '../../lib/contract/member';
export const NAMES: Name[] = ['Ann'];
export const unused = 1;`,
    '/stories/layout.css': '.demo-row {\n  gap: 0;\n}\n.demo-stack {\n  gap: 1px;\n}',
  };
  const body = `const NAMES: Name[] = ['Ann'];

/** Why. */
function first() { return NAMES[0]; }

function One() { return <A className="demo-row" label={first()} />; }`;
  expect(readStoriesIn('/stories/one', (file) => files[file])).toEqual([
    ['one', { name: 'One', imports: { 'rollcall-kit': ['A', 'type Name'] }, body, css: ['.demo-row { gap: 0; }'] }],
  ]);
});
