import type { ReactNode } from 'react';
import type { AutocompleteProps } from '../autocomplete/props';
import type { Source } from '../autocomplete/source';
import type { AutocompleteMessages } from '../messages/autocomplete';
import type { PickerMessages } from '../messages/picker';

export type GetItem<Item> = (id: string, request: { signal: AbortSignal }) => Promise<Item | undefined>;

/**
 * One source under one heading. What it leaves out comes from the picker's own props. Its functions are methods, so
 * that one written for this group's items fits among groups of other items.
 */
export interface PickerGroup<Item> extends Pick<
  AutocompleteProps<Item>,
  'source' | 'sourceKey' | 'limit' | 'autoChoose'
> {
  /** The heading. No two groups may share one. */
  title: string;
  getItem?: GetItem<Item>;
  getLabel?(this: void, item: Item): string;
  getValue?(this: void, item: Item): string;
  renderItem?(
    this: void,
    item: Item,
    state: { query: string; isHighlighted: boolean; items: readonly Item[] },
  ): ReactNode;
  /** Called with each choice from this group, as well as the picker's own. It never gets `null`. */
  onSelect?(this: void, item: Item | null): void;
}

export interface RecentOptions {
  /** Keeps the choices in `localStorage` under this name. Without it they last as long as the field does. */
  storageKey?: string;
  /**
   * How many are kept.
   * @default 5
   */
  limit?: number;
  /**
   * Also remembers people. They are never stored, and go when the field does.
   * @default false
   */
  people?: boolean;
}

/** Any other prop goes to the `<input>`. */
export interface PickerProps<Item> extends Omit<AutocompleteProps<Item>, 'source' | 'messages'> {
  /** An array to filter, a URL to GET with `q` added, or an async function. Its options come before the groups. */
  source?: Source<Item>;
  /** Several sources that are searched at once, each listed under its title as soon as it answers. */
  groups?: readonly PickerGroup<Item>[];
  /** Makes `value`, `defaultValue` and `onChange` hold the ID of the choice, or `''`, and not the text. */
  bind?: 'id';
  /** Fetches the item of a saved ID, or gives `undefined` if there is none. An array source needs no such function. */
  getItem?: GetItem<Item>;
  /** Offers to add text that is no option's label. Return the new item to choose it, or nothing to leave it. */
  onAdd?: (text: string) => Item | undefined | Promise<Item | undefined>;
  /**
   * Lists the latest choices while the field is empty. People are left out unless you ask for them.
   * @default false
   */
  recent?: boolean | RecentOptions;
  /** Replaces messages for this field only. */
  messages?: Partial<AutocompleteMessages & PickerMessages>;
}

type ForOneValue = 'bind' | 'selected' | 'defaultSelected' | 'onSelect' | 'mustChoose' | 'autoChoose' | 'classNames';

/** Any other prop goes to the `<input>`. */
export interface MultiPickerProps<Item> extends Omit<PickerProps<Item>, ForOneValue> {
  /** With `'id'`, `value`, `defaultValue` and `onChange` hold an array of the choices' IDs, and not the text. */
  bind?: undefined;
  /** The choices, when you control them. */
  selected?: readonly Item[] | null;
  /** The choices to start with, and to go back to on `form.reset()`. */
  defaultSelected?: readonly Item[];
  /** Called with all the choices whenever one is added or removed. */
  onSelect?: (items: Item[]) => void;
  /** The form field that is submitted once for each choice, with its value. */
  name?: string;
  /** The form is invalid until there is a choice. */
  required?: boolean;
  /**
   * Highlights the first option, so that Enter chooses it.
   * @default true
   */
  autoHighlight?: boolean;
  /**
   * Shows a button that empties the text. It leaves the chips.
   * @default false
   */
  clearable?: boolean;
  /** Added to the parts inside. */
  classNames?: PickerProps<Item>['classNames'] & { chip?: string };
}

export interface MultiPickerIdProps<Item> extends Omit<
  MultiPickerProps<Item>,
  'bind' | 'value' | 'defaultValue' | 'onChange' | 'selected' | 'defaultSelected'
> {
  /** Makes `value`, `defaultValue` and `onChange` hold the choices' IDs, and not the text. */
  bind: 'id';
  /** The IDs, when you control them. */
  value?: readonly string[] | null;
  /** The IDs to start with, and to go back to on `form.reset()`. */
  defaultValue?: readonly string[];
  /** Called with all the IDs whenever a choice is added or removed. */
  onChange?: (ids: string[]) => void;
}
