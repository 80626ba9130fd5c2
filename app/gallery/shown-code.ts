import type { ListedStory } from './catalogue';
import type { StorySource } from './reference';
import type { ControlValue } from './story';
import { networkOf, propsOf, type View } from './view';

const LINE_LENGTH = 100;

function attribute([name, value]: [string, ControlValue]): string {
  if (value === true) return name;
  const isPlainText = typeof value === 'string' && !/["&\n]/.test(value);
  return isPlainText ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
}

function element(name: string, attributes: string[]): string[] {
  const line = `<${[name, ...attributes].join(' ')} />`;
  return line.length <= LINE_LENGTH ? [line] : [`<${name}`, ...attributes.map((one) => `  ${one}`), '/>'];
}

function importLines(imports: StorySource['imports']): string[] {
  return Object.entries(imports)
    .sort(([one], [other]) => one.localeCompare(other, 'en'))
    .map(([from, names]) => `import { ${[...new Set(names)].sort().join(', ')} } from '${from}';`);
}

function mockOptions(story: ListedStory, view: View): string {
  const network = networkOf(story, view.network);
  const options = [
    story.scenario && `scenario: '${story.scenario}'`,
    network !== 'working' && `network: '${network}'`,
    view.delay !== '0' && `delayMs: ${view.delay}`,
  ].filter(Boolean);
  return options.length > 0 ? `{ ${options.join(', ')} }` : '';
}

/** A module that shows the story, as its controls are set, in any app that has the package. */
export function shownCode(story: ListedStory, { name, imports, body, css }: StorySource, view: View): string {
  const language = view.language === 'en' ? [] : [view.language];
  const props = story.Demo.length === 0 ? [] : Object.entries(propsOf(story, view.props));
  const given = props.filter(([prop, value]) => value !== '' || story.controls[prop] !== '');
  const style = css.length > 0 ? ['<style>{`', ...css.map((rule) => `  ${rule}`), '`}</style>'] : [];
  return [
    "'use client';",
    '',
    ...importLines({
      ...imports,
      'rollcall-kit': [...(imports['rollcall-kit'] ?? []), 'RollcallProvider', ...language],
      'rollcall-kit/mock': ['createMockFetch'],
    }),
    "import 'rollcall-kit/styles.css';",
    ...('rollcall-kit/console' in imports ? ["import 'rollcall-kit/console.css';"] : []),
    '',
    body,
    '',
    '// It answers from invented people. Without it, the kit calls your own /api.',
    `const mockFetch = createMockFetch(${mockOptions(story, view)});`,
    '',
    ...(story.moves ? ['// This starts at the beginning. The gallery goes on by typing and pressing.'] : []),
    'export default function Example() {',
    '  return (',
    `    <RollcallProvider fetch={mockFetch}${language.map((messages) => ` messages={${messages}}`).join('')}>`,
    ...[...element(name, given.map(attribute)), ...style].map((line) => `      ${line}`),
    '    </RollcallProvider>',
    '  );',
    '}',
  ].join('\n');
}
