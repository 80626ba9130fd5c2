// What a picker's list holds, and what is said of it.
import { describeFailure } from '../autocomplete/Feedback';
import { DEFAULT_LIMIT } from '../autocomplete/source';
import type { AutocompleteMessages } from '../messages/autocomplete';
import type { PickerMessages } from '../messages/picker';
import type { PickerProps } from './props';
import { isChoice, toChoice, type Action, type Choice, type Row } from './rows';
import type { GroupedSearch } from './use-searches';

export type Words = Required<AutocompleteMessages & PickerMessages>;

/** Every option of every answer, with no limit. */
export function foundChoices<Item>(search: GroupedSearch<Item>, props: PickerProps<Item>): Choice<Item>[] {
  return search.answer?.items.map((item) => toChoice(item, props, search.group)) ?? [];
}

/** A source that failed while others answered stands under its heading, as a row that tries again. */
function retryRow<Item>({ error, retry, group }: GroupedSearch<Item>, words: Words): Action[] {
  if (!error) return [];
  const { text, canRetry } = describeFailure(error, words);
  const label = canRetry ? `${text} ${words.retry}` : text;
  return [{ action: 'retry', label, section: group?.title ?? '', act: retry }];
}

export function searchRows<Item>(
  search: GroupedSearch<Item>,
  props: PickerProps<Item>,
  isFree: (choice: Choice<Item>) => boolean,
  words: Words,
): Row<Item>[] {
  const limit = search.group?.limit ?? props.limit ?? DEFAULT_LIMIT;
  return [
    ...foundChoices(search, props).filter(isFree).slice(0, limit),
    ...(props.quiet ? [] : retryRow(search, words)),
  ];
}

/** A stored choice may have left the list since. Only an array can tell. */
export function stillOffered<Item>(recent: Choice<Item>[], props: PickerProps<Item>): Choice<Item>[] {
  const { source, groups, onAdd } = props;
  if (typeof source !== 'object' || groups || recent.length === 0) return recent;
  const offered = new Map(source.map((item) => toChoice(item, props)).map((choice) => [choice.value, choice]));
  return recent.flatMap((choice) => offered.get(choice.value) ?? (onAdd ? choice : []));
}

/** What screen readers hear in place of a plain count, which would take every action for a result. */
export function describeRows<Item>(
  rows: Row<Item>[],
  searches: GroupedSearch<Item>[],
  query: string,
  words: Words,
): string {
  const choices = rows.filter(isChoice);
  const recentCount = query === '' ? choices.filter(({ section }) => section === words.recentTitle).length : 0;
  const resultCount = choices.length - recentCount;
  const failures = searches.flatMap(({ error, group }) => {
    const reason = error && describeFailure(error, words).text;
    return reason ? [group ? words.groupFailed(group.title, reason) : reason] : [];
  });
  const offers = rows.flatMap((row) =>
    isChoice(row) ? [] : row.action === 'add' ? words.canAdd(query) : row.action === 'correct' ? row.label : [],
  );
  const counts = [recentCount > 0 && words.recentCount(recentCount), resultCount > 0 && words.results(resultCount)];
  return [...(choices.length > 0 ? counts : [words.empty]), ...failures, ...offers].filter(Boolean).join(' ');
}
