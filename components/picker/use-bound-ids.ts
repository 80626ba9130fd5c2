'use client';

import { useEffect, useState } from 'react';
import { pickerEn } from '../messages/picker';
import { useMessages } from '../provider';
import { asError } from '../request';
import { useLatest } from '../use-latest';
import type { PickerProps } from './props';
import { toChoice, type Choice } from './rows';

type Ids = string | readonly string[] | null;
type Sources<Item> = Pick<PickerProps<Item>, 'source' | 'groups' | 'getItem' | 'getLabel' | 'getValue'>;

interface BindingProps<Item>
  extends Sources<Item>, Pick<PickerProps<Item>, 'bind' | 'messages' | 'error' | 'onFailure'> {
  value?: Ids;
  defaultValue?: Ids;
}

export interface BoundIds<Item> {
  /** One for each ID. Until its item is known, a choice has no `item`, but keeps the ID in the form. */
  choices: Choice<Item>[];
  defaults: Choice<Item>[];
  /** What to show meanwhile, as long as any item is awaited. */
  loading?: string;
  /** Replaces the picker's own. */
  props: Pick<PickerProps<Item>, 'value' | 'defaultValue' | 'onChange' | 'error'>;
  hold: (choices: Choice<Item>[]) => void;
  reset: () => void;
}

type Outcome<Item> = Choice<Item> | 'savedMissing' | 'savedFailed';

const listOf = (ids?: Ids): string[] => [...new Set([ids ?? []].flat().map(String))].filter(Boolean);

function findInArrays<Item>(id: string, props: Sources<Item>): Choice<Item> | undefined {
  for (const group of [undefined, ...(props.groups ?? [])]) {
    const { source } = group ?? props;
    const item =
      typeof source === 'object' ? source.find((one) => toChoice(one, props, group).value === id) : undefined;
    if (item !== undefined) return toChoice<Item>(item, props, group);
  }
}

async function fetchChoice<Item>(id: string, props: Sources<Item>, signal: AbortSignal): Promise<Outcome<Item>> {
  for (const group of [undefined, ...(props.groups ?? [])]) {
    const item = await (group ?? props).getItem?.(id, { signal });
    if (item !== undefined && item !== null) return { ...toChoice<Item>(item, props, group), value: id };
  }
  return 'savedMissing';
}

/** Turns the IDs that a form holds into choices. Nothing without `bind`. */
export function useBoundIds<Item>(props: BindingProps<Item>): BoundIds<Item> | undefined {
  const { bind, value, defaultValue, getItem, groups } = props;
  const words = useMessages('picker', pickerEn, props.messages);
  const [own, setOwn] = useState(defaultValue);
  const [known, setKnown] = useState<ReadonlyMap<string, Outcome<Item>>>(new Map());
  const ids = bind ? listOf(value === undefined ? own : value) : [];
  const canFetch = Boolean(getItem ?? groups?.some((group) => group.getItem));
  const outcomeOf = (id: string): Outcome<Item> | undefined => findInArrays(id, props) ?? known.get(id);
  const awaited = canFetch ? ids.filter((id) => !outcomeOf(id)) : [];

  const fetchAwaited = useLatest((signal: AbortSignal) => {
    for (const id of awaited) {
      void fetchChoice(id, props, signal)
        .catch((cause): Outcome<Item> => {
          if (!signal.aborted) props.onFailure?.(asError(cause));
          return 'savedFailed';
        })
        .then((outcome) => signal.aborted || setKnown((all) => new Map(all).set(id, outcome)));
    }
  });
  const idsKey = JSON.stringify(ids);
  useEffect(() => {
    const controller = new AbortController();
    fetchAwaited.current(controller.signal);
    return () => controller.abort();
  }, [idsKey, canFetch, fetchAwaited]);

  if (!bind) return undefined;

  function choiceOf(id: string): Choice<Item> {
    const outcome = outcomeOf(id);
    if (typeof outcome === 'object') return outcome;
    return { item: undefined as Item, label: canFetch && !outcome ? '' : id, value: id, section: '' };
  }
  const problems = (['savedMissing', 'savedFailed'] as const).flatMap((problem) => {
    const affected = ids.filter((id) => outcomeOf(id) === problem);
    return affected.length > 0 ? words[problem](affected.join(', ')) : [];
  });
  return {
    choices: ids.map(choiceOf),
    defaults: listOf(defaultValue).map(choiceOf),
    loading: awaited.length > 0 ? words.loadingSaved : undefined,
    props: { value: undefined, defaultValue: undefined, onChange: undefined, error: props.error || problems.join(' ') },
    hold(choices) {
      const real = choices.filter(({ item }) => item !== undefined);
      setKnown((all) => new Map([...all, ...real.map((choice) => [choice.value, choice] as const)]));
      setOwn(choices.map((choice) => choice.value));
    },
    reset: () => setOwn(defaultValue),
  };
}
