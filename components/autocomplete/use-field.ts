'use client';

import { useEffect, useRef, useState, type MutableRefObject } from 'react';
import { isOnPhone } from '../dom';
import { useEarlyText } from '../use-early-input';
import { useFormReset } from '../use-form-reset';
import { useLatest } from '../use-latest';
import type { Reached } from './highlighting';
import { usualLabel } from './source';
import type { AutocompleteOptions, SearchStatus } from './types';
import type { SearchRequest } from './use-search';
import { useValue } from './use-value';

export type FieldOptions<Item> = Omit<AutocompleteOptions<Item>, 'source'> & { mustChoose?: boolean };

/** `request` is a click or an arrow key. */
type Opener = 'request' | 'typing' | 'typing on a phone';

/** What the person has done to the field, apart from anything that a source answers. */
export interface Field<Item> {
  input: MutableRefObject<HTMLInputElement | null>;
  text: string;
  query: string;
  selected: Item | null;
  getLabel: (item: Item) => string;
  /** What the sources are to be asked. */
  request: SearchRequest;
  canOpen: boolean;
  isOpen: boolean;
  opener?: Opener;
  reached?: Reached;
  /** Whether the text would count as a choice if it were an option's label. */
  isUnresolved: boolean;
  open: () => void;
  close: () => void;
  reach: (reached: Reached) => void;
  setText: (text: string) => void;
  choose: (item: Item) => void;
  /** Makes the typed text a choice, and leaves the list as it is. */
  adopt: (item: Item) => void;
}

/** Only the user opens the list: an answer never does. With `listsWhenEmpty`, there are options for no text at all. */
export function useField<Item>(options: FieldOptions<Item>, listsWhenEmpty = false): Field<Item> {
  const { minLength = 1, inline, disabled, readOnly, getLabel = usualLabel, autoChoose = options.mustChoose } = options;
  const input = useRef<HTMLInputElement | null>(null);
  const { text, selected, isHeldByParent, change, reset } = useValue(options, getLabel);
  const [opener, setOpener] = useState<Opener | undefined>(options.defaultOpen ? 'request' : undefined);
  const [reached, reach] = useState<Reached>();
  const [lastChoice, setLastChoice] = useState<{ label: string; query: string }>();

  // A chosen label is not searched for: opening the list again shows the options that it was chosen from.
  const query = selected !== null && lastChoice?.label === text ? lastChoice.query : text.trim();
  const isLongEnough = query.length >= minLength && !disabled;
  const canOpen = (isLongEnough || (listsWhenEmpty && query === '' && !disabled)) && !readOnly;
  const isOpen = canOpen && Boolean(opener ?? inline);
  const isUnresolved = Boolean(autoChoose) && selected === null && query !== '';

  function close(): void {
    setOpener(undefined);
    if (!inline) reach(undefined);
  }

  function setText(newText: string): void {
    change(newText, null);
    reach(undefined);
    // Autofill changes fields that have no focus, and no blur would ever close their lists.
    if (!input.current?.matches(':focus') || (newText === '' && !listsWhenEmpty)) setOpener(undefined);
    else setOpener(isOnPhone(input.current) ? 'typing on a phone' : 'typing');
  }

  useEarlyText(input, setText);
  useFormReset(input, isHeldByParent, () => {
    reset();
    close();
  });

  return {
    input,
    text,
    query,
    selected,
    getLabel,
    request: { query: isLongEnough && (canOpen || isUnresolved) ? query : null, enabled: isOpen || isUnresolved },
    canOpen,
    isOpen,
    opener,
    reached: reached?.query === query ? reached : undefined,
    isUnresolved,
    open: () => setOpener('request'),
    close,
    reach,
    setText,
    choose(item) {
      setLastChoice({ label: getLabel(item), query });
      close();
      change('', item);
    },
    adopt: (item) => change(text, item),
  };
}

/** Chooses the one option whose label is the text. Two with that label leave the choice to the person. */
export function useAutoChoice<Item>(field: Field<Item>, status: SearchStatus, found: readonly Item[] = []): void {
  // A space at the end may be the start of another word, until the list closes.
  const label = field.isOpen ? field.text : field.query;
  const named = field.isUnresolved && status === 'ready' ? found.filter((item) => field.getLabel(item) === label) : [];
  const isSettled = named.length === 1;
  const adopt = useLatest(() => field.adopt(named[0] as Item));
  useEffect(() => {
    if (isSettled) adopt.current();
  }, [isSettled, label, adopt]);
}
