import type { ComponentType } from 'react';
import type { Network } from '../../components/mock/network';
import type { Scenario } from '../../components/mock/scenarios';
import type { SignupLayout } from '../../lib/contract/signup';
import type { Move } from './play';

export type ControlValue = boolean | number | string;

export interface Story<Props> {
  /** Unique in the gallery, and written as a plain string: it is the story's address, and how its source is found. */
  id: string;
  title: string;
  description: string;
  /** A function at the top level of the same file. It gets the controls' values and the event handlers as props. */
  Demo: ComponentType<Props>;
  /** Made as soon as the story shows. */
  moves?: Move[];
  /** The mock server that answers it. By default the usual one. */
  scenario?: Scenario;
  /** The network that the story starts with. Default `working`. */
  network?: Network;
  /** Replaces the group's controls. */
  controls?: Partial<Props>;
  /** The signup form that the story's server describes. With it, the form's fields get controls. */
  form?: SignupLayout;
}

export interface StoryGroup<Props = object> {
  /** The heading in the sidebar. */
  title: string;
  /** The exported interfaces, of the kit's entry, whose tables are shown. */
  propTypes: string[];
  /** Props that get a control, with their starting values: booleans, numbers and strings. */
  controls?: Partial<Props>;
  /** Optional text props, such as `label`, that get a control. While it is empty, the story's own text stands. */
  texts?: (keyof Props & string)[];
  /** Callback props whose calls go to the log. */
  events?: (keyof Props & string)[];
  /** Where all states are shown, each takes a whole row. */
  isWide?: boolean;
  stories: Story<Props>[];
}

/** Checks a group against its component's props, and gives it the type that all groups share. */
export function defineStories<Props>(group: StoryGroup<Props>): StoryGroup<Record<string, unknown>> {
  return group as unknown as StoryGroup<Record<string, unknown>>;
}
