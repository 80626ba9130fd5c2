import { existsSync, readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';

/** From the JUnit report of Vitest or Playwright, which also lists a file that did not load and an uncaught error. */
export function failedTestsIn(report: string): string[] {
  const names = new Set<string>();
  let test = '';
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'testcase') test = `${attributes.classname} > ${attributes.name}`;
    else if (name === 'failure' || name === 'error') names.add(test);
  });
  // An error's text may hold characters that XML forbids.
  parser.on('error', () => undefined);
  if (existsSync(report)) parser.write(readFileSync(report, 'utf8'));
  return names.size > 0 ? [...names] : ['No test is named as failed. The cause is in the output above.'];
}
