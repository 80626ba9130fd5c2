import fs from 'node:fs';
import path from 'node:path';
import type { Reference } from '../../app/gallery/reference';
import { readPropTables } from './prop-tables';
import { readTokens } from './read-tokens';
import { readStorySources } from './story-sources';

export function readReference(root: string): Reference {
  const css = fs.readFileSync(path.join(root, 'components/styles/tokens.css'), 'utf8');
  return {
    sources: readStorySources(root),
    propTables: readPropTables(
      ['components/index.ts', 'components/console/index.ts'].map((entry) => path.join(root, entry)),
    ),
    tokens: readTokens(css),
  };
}
