import { NETWORKS, type Network } from '../../components/mock/network';
import type { ListedStory } from './catalogue';
import { readFieldEdits, type FieldEdit } from './controls/form';
import type { Wording } from './controls/wording';
import type { ControlValue } from './story';
import { isTokenValue, THEME_NAMES } from './theme/themes';

/** The settings that are picked from a list. The first value of each is its default. */
export const CHOICES = {
  theme: THEME_NAMES,
  mode: ['page', 'light', 'dark'],
  language: ['en', 'es', 'zh'],
  direction: ['ltr', 'rtl'],
  width: ['full', '320', '375', '480', '768'],
  delay: ['0', '300', '1000', '3000'],
  network: ['story', ...NETWORKS],
  /** The network on which the story reached its state, where another was picked afterwards. */
  playedOn: ['same', 'story', ...NETWORKS],
  panel: ['source', 'props'],
  tool: ['controls', 'theme', 'accessibility', 'none'],
} as const;

export type Choice = keyof typeof CHOICES;
type Choices = { [Name in Choice]: (typeof CHOICES)[Name][number] };

/** Everything that a shared address brings back. */
export interface View extends Choices {
  story: string;
  /** A group, to show all its stories in place of one. */
  states: string;
  /** The controls that were changed, as text. */
  props: Record<string, string>;
  /** The theme editor's changes, under names such as `dark.accent` and `sizes.radius`. */
  tokens: Record<string, string>;
  wording: Wording;
  /** Empty while the form is the story's own. */
  fields: FieldEdit[];
}

const CHOICE_NAMES = Object.keys(CHOICES) as Choice[];

function withPrefix(params: URLSearchParams, prefix: string): [string, string][] {
  return [...params]
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, value]) => [name.slice(prefix.length), value]);
}

/** An address comes from anyone, so whatever is not understood falls back to its default. */
export function readView(params: URLSearchParams): View {
  const choices = CHOICE_NAMES.map((name) => {
    const allowed: readonly string[] = CHOICES[name];
    return [name, allowed.find((value) => value === params.get(name)) ?? allowed[0]];
  });
  return {
    ...(Object.fromEntries(choices) as Choices),
    // Released addresses have the theme editor among the panels.
    ...(params.get('panel') === 'theme' && { tool: 'theme' }),
    story: params.get('story') ?? '',
    states: params.get('states') ?? '',
    props: Object.fromEntries(withPrefix(params, 'prop.')),
    tokens: Object.fromEntries(withPrefix(params, 'token.').filter(([name, value]) => isTokenValue(name, value))),
    wording: Object.fromEntries(withPrefix(params, 'text.')),
    fields: readFieldEdits(params.get('fields') ?? '[]'),
  };
}

export function writeView(view: View): string {
  const params = new URLSearchParams();
  for (const name of ['story', 'states'] as const) if (view[name]) params.set(name, view[name]);
  for (const name of CHOICE_NAMES) if (view[name] !== CHOICES[name][0]) params.set(name, view[name]);
  for (const [name, value] of Object.entries(view.props)) params.set(`prop.${name}`, value);
  for (const [name, value] of Object.entries(view.tokens)) params.set(`token.${name}`, value);
  for (const [name, text] of Object.entries(view.wording)) params.set(`text.${name}`, text);
  if (view.fields.length > 0) params.set('fields', JSON.stringify(view.fields));
  return `?${params.toString()}`;
}

/** The same view of another story. Props, fields and the network belong to the story, and start afresh. */
export function withStory(view: View, story: string): View {
  return { ...view, story, states: '', props: {}, fields: [], network: 'story', playedOn: 'same' };
}

/** The story stays on the screen that it has reached, and so must a link to it. */
export function withNetwork(view: View, network: View['network']): View {
  const playedOn = view.playedOn === 'same' ? view.network : view.playedOn;
  return { ...view, network, playedOn: playedOn === network ? 'same' : playedOn };
}

export function networkOf(story: ListedStory, setting: View['network']): Network {
  return setting === 'story' ? (story.network ?? 'working') : setting;
}

export function withStates(view: View, group: string): View {
  return { ...withStory(view, ''), states: group };
}

/** Each control's value, in the type of its starting value. No other prop can be set from the address. */
export function controlValues(controls: Record<string, unknown>, changed: View['props']): Record<string, ControlValue> {
  const values = Object.entries(controls as Record<string, ControlValue>).map(
    ([name, start]): [string, ControlValue] => {
      const text = changed[name];
      if (text === undefined) return [name, start];
      if (typeof start === 'boolean') return [name, text === 'true'];
      if (typeof start === 'number') return [name, /^\d{1,5}$/.test(text) ? Number(text) : start];
      return [name, text];
    },
  );
  return Object.fromEntries(values);
}

/** What the controls give a story: their values, and the text props that were typed. */
export function propsOf({ controls, group }: ListedStory, changed: View['props']): Record<string, ControlValue> {
  const texts = Object.entries(changed).filter(([name, text]) => text !== '' && group.texts?.includes(name));
  return { ...controlValues(controls, changed), ...Object.fromEntries(texts) };
}

/** For the parts of the gallery that show the view and change it. */
export interface ViewProps {
  view: View;
  onChange: (view: View) => void;
}
