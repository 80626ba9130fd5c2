import { expect, it } from 'vitest';
import { createLog } from './log';

it('keeps the kind and place of an unforeseen error, but not its message', () => {
  let line = '';
  const error = new TypeError('Cannot read Margaret Weatherby\n    at 48 Larkspur Ln');
  createLog('info', { write: (text) => void (line = text) }).error({ error }, 'A request failed');
  expect(JSON.parse(line)).toMatchObject({ level: 'error', msg: 'A request failed', error: { type: 'TypeError' } });
  expect(line).toContain('log.test.ts');
  expect(line).not.toMatch(/Weatherby|Larkspur/);
});
