'use client';

import { useId, type KeyboardEvent, type MouseEvent } from 'react';
import { findById, rootOf } from '../dom';
import { groupItems, locate, step } from './highlighting';
import { DEFAULT_LIMIT, usualId } from './source';
import type { AutocompleteState } from './types';
import { claimed, useEscapeClaim } from './use-escape';
import type { Field, FieldOptions } from './use-field';
import type { Search } from './use-search';

/** For `onMouseDown` on anything that must not take the focus from the input. */
export function keepFocus(event: MouseEvent): void {
  event.preventDefault();
}

/** A whole label that is already typed needs no list over the next field, unless it must still be chosen. */
function isInTheWay<Item>(options: FieldOptions<Item>, field: Field<Item>, found: readonly Item[]): boolean {
  const { quiet, inline, mustChoose, autoChoose, onSelect } = options;
  const isTextEnough = field.selected !== null || (!mustChoose && autoChoose !== false && (quiet || !onSelect));
  const isUninvited = field.opener === 'typing on a phone' || (quiet && field.opener === 'typing');
  if (inline || !isTextEnough || !isUninvited) return false;
  return found.some((item) => field.getLabel(item).toLowerCase() === field.query.toLowerCase());
}

/** Puts a search's options under a field: the highlight, the keys and the ARIA. */
export function useList<Item>(
  options: FieldOptions<Item>,
  field: Field<Item>,
  { status, answer, error, retry }: Search<Item>,
): AutocompleteState<Item> {
  const { limit = DEFAULT_LIMIT, autoHighlight, inline, disabled, readOnly, getSection } = options;
  const { input, text, query, selected, reached, close, setText } = field;
  const getValue = options.getValue ?? ((item: Item) => usualId(item) ?? field.getLabel(item));
  const id = useId();

  const isOpen = field.isOpen && !isInTheWay(options, field, answer?.items ?? []);
  const found = isOpen && answer ? answer.items.slice(0, limit) : [];
  const items = getSection ? groupItems(found, getSection).flatMap(([, section]) => section) : found;
  const values = items.map((item) => getValue(item));
  const selectedValue = selected === null ? '' : getValue(selected);
  // After a choice, Enter on the reopened list must not swap it for whoever is first.
  const likeliestIndex = selected === null ? 0 : values.indexOf(selectedValue);
  const likeliest = items[likeliestIndex];
  const isSafe = likeliest !== undefined && options.canAutoHighlight?.(likeliest) !== false;
  const automaticIndex = autoHighlight && status === 'ready' && isSafe ? likeliestIndex : -1;
  const highlightedIndex = reached ? locate(reached, values) : automaticIndex;
  const optionId = (index: number): string => `${id}option${index}`;
  const reach = (index: number): void => field.reach({ index, value: values[index] ?? '', query });

  function choose(index: number): void {
    const item = items[index];
    // A disabled fieldset disables the input, and tells neither React nor the list.
    if (item === undefined || input.current?.matches(':disabled')) return;
    reach(index);
    field.choose(item);
  }

  function onArrow(event: KeyboardEvent, direction: 1 | -1): void {
    if (!field.canOpen) return;
    event.preventDefault();
    field.open();
    if (items.length > 0) {
      const index = step(highlightedIndex, direction, items.length);
      reach(index);
      findById(input.current, optionId(index))?.scrollIntoView?.({ block: 'nearest' });
    } else if (isOpen && direction === 1 && !options.quiet) {
      if (status === 'error') retry();
      else if (status === 'ready' && selected === null && answer?.didYouMean) setText(answer.didYouMean);
    }
  }

  const closes = isOpen && !inline;
  const needsEscape = closes || (text !== '' && !readOnly);
  useEscapeClaim(input, needsEscape);

  const keys: Record<string, (event: KeyboardEvent) => void> = {
    ArrowDown: (event) => onArrow(event, 1),
    ArrowUp: (event) => onArrow(event, -1),
    Enter(event) {
      // Someone who expects Enter to choose must not submit the form because the answer was late.
      if (highlightedIndex !== -1 || (autoHighlight && status === 'loading')) event.preventDefault();
      else close();
      choose(highlightedIndex);
    },
    Tab() {
      if (reached && !inline) choose(highlightedIndex);
    },
    Escape(event) {
      if (!needsEscape) return;
      // A dialog round the field gets only the Escape that has nothing left to do here.
      event.preventDefault();
      event.stopPropagation();
      if (!closes) setText('');
      close();
    },
  };

  const inputId = options.id ?? `${id}input`;
  return {
    text,
    query,
    selected,
    selectedValue,
    status,
    error,
    answer,
    items,
    isOpen,
    highlightedIndex,
    setText,
    retry,
    labelProps: { id: `${id}label`, htmlFor: inputId },
    inputProps: {
      ref: input,
      id: inputId,
      role: 'combobox',
      value: text,
      disabled,
      readOnly,
      autoComplete: 'off',
      'aria-autocomplete': 'list',
      'aria-expanded': items.length > 0,
      'aria-controls': items.length > 0 ? `${id}list` : undefined,
      'aria-activedescendant': highlightedIndex === -1 ? undefined : optionId(highlightedIndex),
      onChange: (event) => setText(event.target.value),
      onKeyDown(event) {
        if (!isForOthers(event)) keys[event.key]?.(event);
      },
      onClick: field.open,
      onBlur({ target }) {
        // Going to another tab blurs the input too, but it stays the active element. So it may on leaving a frame.
        const hasLeftFrame = document.hasFocus() && !target.ownerDocument.hasFocus();
        if (rootOf(target).activeElement !== target || hasLeftFrame) close();
      },
    },
    listProps: {
      id: `${id}list`,
      role: 'listbox',
      tabIndex: -1,
      'aria-labelledby': `${id}label`,
      onMouseDown: keepFocus,
    },
    getOptionProps: (index) => ({
      id: optionId(index),
      role: 'option',
      'aria-selected': index === highlightedIndex,
      'data-highlighted': index === highlightedIndex ? '' : undefined,
      onClick: () => choose(index),
    }),
  };
}

/** Whether a key belongs to an input method, or to a handler that has already dealt with it. */
export function isForOthers(event: KeyboardEvent): boolean {
  // Safari ends a composition before the Enter that ended it, and marks that key only by its code.
  return (
    event.nativeEvent.isComposing ||
    event.keyCode === 229 ||
    (event.defaultPrevented && !claimed.has(event.nativeEvent))
  );
}
