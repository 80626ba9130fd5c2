import type { ChangeEvent, FocusEvent, KeyboardEvent, MouseEvent, MutableRefObject } from 'react';
import type { Source, SourceAnswer } from './source';
import type { ValueOptions } from './use-value';

export type SearchStatus = 'idle' | 'loading' | 'ready' | 'error';

export interface AutocompleteOptions<Item> extends ValueOptions<Item> {
  /** An array to filter, a URL to GET with `q` added, or an async function. */
  source: Source<Item>;
  /** Change this when a function source would now answer differently, to set its cached answers aside. */
  sourceKey?: string;
  /**
   * How long the typing must pause before a request is sent.
   * @default 150
   */
  debounceMs?: number;
  /**
   * The fewest characters that are searched. With 0, a click lists everything.
   * @default 1
   */
  minLength?: number;
  /**
   * The most options that are shown.
   * @default 50
   */
  limit?: number;
  /**
   * Highlights the first option, so that Enter chooses it.
   * @default false
   */
  autoHighlight?: boolean;
  /** Return false for an option that is only a guess: `autoHighlight` then leaves it alone. */
  canAutoHighlight?: (item: Item) => boolean;
  /**
   * Text that is the label of exactly one option counts as choosing it. Turn it off where labels are not unique.
   * @default true with `mustChoose`
   */
  autoChoose?: boolean;
  /**
   * Keeps the list in the page, and open while the focus is elsewhere.
   * @default false
   */
  inline?: boolean;
  /**
   * Starts with the list open.
   * @default false
   */
  defaultOpen?: boolean;
  /**
   * Shows nothing until there are options: no loading, empty or error state, and no correction. For a field whose
   * suggestions are only a courtesy.
   * @default false
   */
  quiet?: boolean;
  /** The field neither searches nor submits. */
  disabled?: boolean;
  /** The field submits, but cannot be changed. */
  readOnly?: boolean;
  /** The input's ID. */
  id?: string;
  /** An item's text. By default the item itself, or its `label`, `text` or `name`. */
  getLabel?: (item: Item) => string;
  /** What identifies an item, and what `mustChoose` submits. By default its `id`, or else its label. */
  getValue?: (item: Item) => string;
  /** Groups the options under the titles that this returns. An empty title gives a group no heading. */
  getSection?: (item: Item) => string;
}

/** What `useAutocomplete` gives: the state, the actions, and the props to spread on your own elements. */
export interface AutocompleteState<Item> {
  text: string;
  /** What the options were searched with. After a choice it is still what was typed. */
  query: string;
  selected: Item | null;
  /** The value of the choice, or `''`. */
  selectedValue: string;
  status: SearchStatus;
  error?: Error;
  /** What the source gave. While `status` is `loading`, this and `items` belong to an earlier text. */
  answer?: SourceAnswer<Item>;
  /** The options to show, section by section. Empty while the list is closed. */
  items: readonly Item[];
  isOpen: boolean;
  /** -1 for none. */
  highlightedIndex: number;
  /** Changes the text as if it had been typed. */
  setText: (text: string) => void;
  retry: () => void;
  labelProps: { id: string; htmlFor: string };
  inputProps: {
    ref: MutableRefObject<HTMLInputElement | null>;
    id: string;
    role: 'combobox';
    value: string;
    disabled?: boolean;
    readOnly?: boolean;
    autoComplete: string;
    'aria-autocomplete': 'list';
    'aria-expanded': boolean;
    'aria-controls'?: string;
    'aria-activedescendant'?: string;
    onChange: (event: ChangeEvent<HTMLInputElement>) => void;
    onKeyDown: (event: KeyboardEvent<HTMLInputElement>) => void;
    onClick: () => void;
    onBlur: (event: FocusEvent<HTMLInputElement>) => void;
  };
  /** Render the list only while there are `items`. */
  listProps: {
    id: string;
    role: 'listbox';
    tabIndex: -1;
    'aria-labelledby': string;
    onMouseDown: (event: MouseEvent) => void;
  };
  getOptionProps: (index: number) => {
    id: string;
    role: 'option';
    'aria-selected': boolean;
    'data-highlighted'?: '';
    onClick: () => void;
  };
}
