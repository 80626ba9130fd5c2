'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import { OptionLabel } from '../autocomplete/OptionLabel';
import type { ViewProps } from '../autocomplete/props';
import { usualHighlights } from '../autocomplete/source';
import type { AutocompleteState } from '../autocomplete/types';
import { useAutoChoice, useField } from '../autocomplete/use-field';
import { useList } from '../autocomplete/use-list';
import { classes } from '../classes';
import { autocompleteEn } from '../messages/autocomplete';
import { pickerEn } from '../messages/picker';
import { useMessages, useSettings } from '../provider';
import { findWords } from '../text-ranges';
import { useFormReset } from '../use-form-reset';
import { describeRows, foundChoices, searchRows, stillOffered, type Words } from './listing';
import type { PickerProps } from './props';
import { isChoice, keyOf, toChoice, useKnownChoices, type Action, type Choice, type Row } from './rows';
import { useAdding } from './use-adding';
import { useRecent } from './use-recent';
import { combinedStatus, useSearches } from './use-searches';

/** Where choices go when the field takes several. */
interface Collection<Item> {
  choices: Choice<Item>[];
  add: (choice: Choice<Item>) => void;
}

/** The one choice, where the field is bound to its ID. */
interface Held<Item> {
  choice: Choice<Item> | null;
  defaultChoice?: Choice<Item>;
  onChoose: (choice: Choice<Item> | null) => void;
}

interface Picker<Item> {
  props: ViewProps<Row<Item>>;
  state: AutocompleteState<Row<Item>>;
  words: Words;
  /** Has a screen reader say what just happened. */
  announce: (text: string) => void;
  /** What `onAdd` is still working on is not to be chosen any more. */
  abandonAdding: () => void;
  /** Must be rendered. Nothing in it is seen. */
  unseen: ReactNode;
}

const labelOf = ({ label }: { label: string }): string => label;

/** `useAutocomplete` over rows: the options of several sources, recent choices, and actions. */
export function usePicker<Item>(
  props: PickerProps<Item>,
  { collection, held }: { collection?: Collection<Item>; held?: Held<Item> },
): Picker<Item> {
  const { source, groups, onAdd, recent: recentOption, selected, defaultSelected, onSelect, ...rest } = props;
  const { renderItem, canAutoHighlight, onAnswer, bind, ...shared } = rest;
  const { classNames } = useSettings();
  const own = props.messages;
  const words = { ...useMessages('autocomplete', autocompleteEn, own), ...useMessages('picker', pickerEn, own) };
  const [news, setNews] = useState({ text: '', turn: 0 });
  const announce = (text: string): void => setNews(({ turn }) => ({ text, turn: turn + 1 }));
  const [choiceOf, know] = useKnownChoices(props);
  const asRow = (item?: Item | null): Row<Item> | null | undefined =>
    item === undefined ? undefined : item === null ? null : choiceOf(item);
  const isFree = ({ value }: { value: string }): boolean => !collection?.choices.some((one) => one.value === value);

  function report(row: Row<Item> | null): void {
    const choice = row && isChoice(row) ? row : null;
    held?.onChoose(choice);
    onSelect?.(choice?.item ?? null);
  }

  const recent = useRecent<Item>(recentOption);
  const remembered = recent.choices.map((choice) => ({ ...choice, section: '' }));
  const recentRows = stillOffered(remembered, props).filter(isFree);
  const options: ViewProps<Row<Item>> = {
    ...shared,
    limit: Infinity,
    autoChoose: groups?.some((group) => group.autoChoose === false) ? false : props.autoChoose,
    getLabel: labelOf,
    getValue: keyOf,
    getSection: (row) => row.section,
    selected: held ? held.choice : asRow(selected),
    defaultSelected: held ? held.defaultChoice : asRow(defaultSelected),
    onSelect: (onSelect ?? held) && report,
  };
  const field = useField(options, recentRows.length > 0);
  const { query } = field;
  const [searches, searchers] = useSearches(props, field.request);
  const searchStatus = combinedStatus(searches);
  const found = searches.flatMap((search) => foundChoices(search, props));

  function note(choice: Choice<Item>): void {
    know([choice]);
    recent.remember(choice);
    choice.group?.onSelect?.(choice.item);
  }

  function take(choice: Choice<Item>, isStillTyped = true): void {
    note(choice);
    if (!collection) return isStillTyped ? field.choose(choice) : undefined;
    collection.add(choice);
    announce(`${words.added(choice.label)} ${words.chosenCount(collection.choices.length + 1)}`);
    if (!isStillTyped) return;
    field.setText('');
    field.close();
  }

  const adding = useAdding(props, query, (text, { item, hasFailed }) => {
    if (hasFailed) announce(words.addFailed(text));
    else if (item !== undefined && !collection) announce(words.added(text));
    if (item !== undefined) take(toChoice<Item>(item, props), text === query);
    else if (text === query) field.close();
  });
  useFormReset(field.input, false, adding.abandon);

  function add(): void {
    adding.add(query);
    // The text stays in case the saving fails, but the next tag is typed over it.
    if (collection) field.input.current?.select();
  }

  function actionsForText(): Action[] {
    const isKnown = [...found, ...(collection?.choices ?? [])].some(
      ({ label }) => label.toLowerCase() === query.toLowerCase(),
    );
    // Until every source has answered, nobody knows that the text is new.
    const isNew = !isKnown && field.selected === null && searches.every(({ answer }) => answer);
    if (!onAdd || !isNew || query === '') return [];
    const label = (adding.pending.includes(query) ? words.adding : words.add)(query);
    return [{ action: 'add', label, section: '', act: add }];
  }

  function forget(): void {
    recent.forget();
    field.close();
    announce(words.recentCleared);
  }

  const rows: Row<Item>[] = query === '' ? recentRows.map((row) => ({ ...row, section: words.recentTitle })) : [];
  if (rows.length > 0)
    rows.push({ action: 'forget', label: words.clearRecent, section: words.recentTitle, act: forget });
  if (searchStatus !== 'error') rows.push(...searches.flatMap((search) => searchRows(search, props, isFree, words)));
  const actions = actionsForText();
  let didYouMean = field.selected === null ? searches.find(({ answer }) => answer?.didYouMean)?.answer?.didYouMean : '';
  if (didYouMean && !props.quiet && rows.length + actions.length > 0) {
    // The down arrow takes a correction only from an empty list, so here it is a row.
    const correction = didYouMean;
    rows.push({
      action: 'correct',
      label: words.didYouMean(correction),
      section: '',
      act: () => field.setText(correction),
    });
    didYouMean = undefined;
  }
  rows.push(...actions);

  const status = searchStatus === 'idle' && rows.length > 0 ? 'ready' : searchStatus;
  const hasAnswer = rows.length > 0 || status === 'ready' || searches.every(({ answer }) => answer);
  function adopt(row: Row<Item>): void {
    if (isChoice(row)) note(row);
    field.adopt(row);
  }
  // A source that failed might have had a second option with the same label.
  useAutoChoice({ ...field, adopt }, searches.some(({ error }) => error) ? 'error' : searchStatus, found);
  const state = useList<Row<Item>>(
    {
      ...options,
      // On an empty field Enter belongs to the form.
      canAutoHighlight: (row) =>
        isChoice(row) ? query !== '' && canAutoHighlight?.(row.item) !== false : row.action === 'add',
    },
    { ...field, choose: (row) => (isChoice(row) ? take(row) : row.act()) },
    {
      status: adding.pending.includes(query) ? 'loading' : status,
      answer: hasAnswer ? { items: rows, didYouMean } : undefined,
      error: status === 'error' ? searches[0]?.error : undefined,
      retry: () => searches.forEach(({ retry }) => retry()),
    },
  );

  const isChip = collection?.choices.some(({ label }) => query !== '' && findWords(label, query).every(Boolean));
  const said = { ...words, empty: found.length > 0 || isChip ? words.alreadyChosen : words.empty };
  const itemsOf = (group: Choice<Item>['group']): Item[] =>
    rows.flatMap((row) => (isChoice(row) && row.group === group ? [row.item] : []));
  return {
    words,
    announce,
    abandonAdding: adding.abandon,
    state: { ...state, selectedValue: field.selected && isChoice(field.selected) ? field.selected.value : '' },
    props: {
      ...options,
      error: adding.failed === undefined ? props.error : words.addFailed(adding.failed),
      messages: { ...said, results: () => describeRows(rows, searches, query, said) },
      onFocus(event) {
        props.onFocus?.(event);
        if (query === '' && recentRows.length > 0) field.open();
      },
      renderItem(row, { isHighlighted }) {
        if (!isChoice(row)) return <ActionLabel {...row} />;
        const render = row.group?.renderItem ?? renderItem;
        if (render) return render(row.item, { query, isHighlighted, items: itemsOf(row.group) });
        // A recent choice's marks are those of an earlier search.
        return <OptionLabel text={row.label} ranges={query ? usualHighlights(row.item) : []} query={query} />;
      },
    },
    unseen: (
      <>
        {searchers}
        <div
          aria-live="polite"
          translate="no"
          className={classes('rc-visually-hidden', classNames.status, props.classNames?.status)}
        >
          <span key={news.turn}>{news.text}</span>
        </div>
      </>
    ),
  };
}

function ActionLabel({ action, label }: Action): ReactElement {
  const quotesText = action === 'add' || action === 'correct';
  return (
    <span className="rc-action" data-action={action} translate={quotesText ? 'no' : undefined}>
      {label}
    </span>
  );
}
