'use client';

import { useRef, useState } from 'react';
import { asError } from '../request';
import { useLatest } from '../use-latest';
import type { PickerProps } from './props';

interface Adding {
  /** The texts whose `onAdd` has not yet ended. */
  pending: string[];
  /** The text whose `onAdd` threw, for as long as that is to be said. */
  failed?: string;
  add: (text: string) => void;
  abandon: () => void;
}

/** Runs `onAdd`, once at a time for each text. `onEnd` gets what it gave with the text, since the person may have typed on. */
export function useAdding<Item>(
  { onAdd, onFailure }: Pick<PickerProps<Item>, 'onAdd' | 'onFailure'>,
  query: string,
  onEnd: (text: string, outcome: { item?: Item; hasFailed?: boolean }) => void,
): Adding {
  const [pending, setPending] = useState<string[]>([]);
  const [failure, setFailure] = useState<{ text: string; wasStillTyped: boolean }>();
  const latest = useLatest({ query, onEnd });
  const round = useRef(0);

  async function add(text: string): Promise<void> {
    const ownRound = round.current;
    setFailure(undefined);
    setPending((texts) => [...texts, text]);
    let outcome: { item?: Item; hasFailed?: boolean };
    try {
      outcome = { item: await onAdd?.(text) };
    } catch (cause) {
      outcome = { hasFailed: true };
      onFailure?.(asError(cause));
    }
    if (ownRound !== round.current) return;
    setPending((texts) => texts.filter((other) => other !== text));
    if (outcome.hasFailed) setFailure({ text, wasStillTyped: text === latest.current.query });
    latest.current.onEnd(text, outcome);
  }

  return {
    pending,
    // An edit answers the error. Someone who had already typed on must still get to see it.
    failed: failure?.wasStillTyped && failure.text !== query ? undefined : failure?.text,
    add: (text) => void (pending.includes(text) || add(text)),
    abandon() {
      round.current++;
      setPending([]);
      setFailure(undefined);
    },
  };
}
