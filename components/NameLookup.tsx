'use client';

import { forwardRef, useState, type ForwardedRef, type ReactElement, type ReactNode } from 'react';
import type { LookupResponse, LookupResult } from '../lib/contract/lookup';
import type { Member } from '../lib/contract/member';
import { Autocomplete } from './Autocomplete';
import type { AutocompleteProps } from './autocomplete/props';
import type { SourceAnswer } from './autocomplete/source';
import { classes } from './classes';
import { isNear } from './member/differences';
import { Differences, PersonRow } from './member/PersonRow';
import { autocompleteEn, type AutocompleteMessages } from './messages/autocomplete';
import { lookupEn, type LookupMessages } from './messages/lookup';
import type { PickerMessages } from './messages/picker';
import { Picker } from './picker/Picker';
import { useMessages } from './provider';
import { asResult, useLookup, type LookupOptions, type LookupProps } from './use-lookup';

type Replaced =
  'label' | 'selected' | 'defaultSelected' | 'onSelect' | 'onAnswer' | 'messages' | 'limit' | 'canAutoHighlight';

type RecentMessages = Pick<PickerMessages, 'recentTitle' | 'recentCount' | 'clearRecent' | 'recentCleared'>;
type SavedMessages = Pick<PickerMessages, 'loadingSaved' | 'savedMissing' | 'savedFailed'>;

export interface NameLookupProps
  extends LookupOptions, Omit<AutocompleteProps<LookupResult>, keyof LookupProps | Replaced> {
  /**
   * The visible label.
   * @default 'Find a person'
   */
  label?: ReactNode;
  /** Makes `value`, `defaultValue` and `onChange` hold the member's ID, or `''`. A saved ID's member is fetched and shown. */
  bind?: 'id';
  /** The chosen person, when you control the choice. */
  selected?: Member | null;
  /** The person to start with. */
  defaultSelected?: Member | null;
  /** Called with each chosen person, and with `null` when an edit withdraws the choice. */
  onSelect?: (member: Member | null) => void;
  /** Called with each response whose people are listed, and with `undefined` when there is none any more. */
  onResponse?: (response: LookupResponse | undefined) => void;
  /** The form field that takes the chosen member's ID. */
  name?: string;
  /**
   * Text that is not a choice makes the form invalid.
   * @default true with `name` or `required`
   */
  mustChoose?: boolean;
  /**
   * Highlights the first person, so that Enter chooses them. A near miss is never highlighted this way.
   * @default true
   */
  autoHighlight?: boolean;
  /**
   * Lists the last five people who were chosen while the box is empty. They are never stored, and go when the box does.
   * @default false
   */
  recent?: boolean;
  /** Replaces messages for this field only. */
  messages?: Partial<LookupMessages & RecentMessages & SavedMessages & Omit<AutocompleteMessages, 'empty'>>;
}

/** Lists the near misses after the results. `useLookup` does not, as a host's own markup would show them as matches. */
function withNearMisses(source: LookupProps['source']): LookupProps['source'] {
  return async (query, request) => {
    const answer = (await source(query, request)) as LookupResponse & SourceAnswer<LookupResult>;
    return { ...answer, items: [...answer.items, ...(answer.near ?? [])] };
  };
}

function NameLookupField(props: NameLookupProps, ref: ForwardedRef<HTMLInputElement>): ReactElement {
  const { limit, filters, facets, basePath, selected, defaultSelected, onSelect, onResponse, ...others } = props;
  const { label, recent, ...rest } = others;
  const messages = useMessages('lookup', lookupEn, props.messages);
  const { results: sayResults } = useMessages('autocomplete', autocompleteEn, props.messages);
  const lookup = useLookup({ limit, filters, facets, basePath });
  const [listed, setListed] = useState({ hasMore: false, nearCount: 0 });

  function sayCount(count: number): string {
    const { nearCount } = listed;
    if (nearCount === 0) return sayResults(count);
    return `${count > nearCount ? sayResults(count - nearCount) : messages.noMatch} ${messages.nearCount(nearCount)}`;
  }

  const Field = recent || props.bind ? Picker : Autocomplete;
  return (
    <Field<LookupResult>
      ref={ref}
      label={label ?? messages.label}
      placeholder={messages.placeholder}
      autoHighlight
      mustChoose={props.name !== undefined || props.required}
      footer={listed.hasMore && messages.more}
      {...rest}
      {...lookup}
      {...(recent && { recent: { people: true } })}
      source={withNearMisses(lookup.source)}
      limit={Infinity}
      canAutoHighlight={(result) => !isNear(result)}
      getSection={(result) => (isNear(result) ? messages.nearTitle : (props.getSection?.(result) ?? ''))}
      renderItem={(found, state) => {
        // A recent person is listed for no text, so nothing of theirs matches or differs.
        const isRecent = state.query === '' && recent;
        const result = isRecent ? asResult(found.member) : found;
        const row = props.renderItem ? (
          props.renderItem(result, state)
        ) : (
          <PersonRow result={result} listed={state.items} messages={messages} hasReason={!isRecent} />
        );
        return isNear(result) ? (
          <>
            <div>{row}</div>
            <Differences near={result} messages={messages} />
          </>
        ) : (
          row
        );
      }}
      className={classes('rc-lookup', props.className)}
      messages={{ ...props.messages, empty: messages.nobody, results: sayCount }}
      selected={selected && asResult(selected)}
      defaultSelected={defaultSelected && asResult(defaultSelected)}
      onSelect={(result) => onSelect?.(result && result.member)}
      onAnswer={(answer) => {
        const response = answer as LookupResponse | undefined;
        setListed({ hasMore: response?.more === true, nearCount: response?.near?.length ?? 0 });
        onResponse?.(response);
      }}
    />
  );
}

/** One box that finds a person on the roster, says why each one matched, and tells namesakes apart. */
export const NameLookup = /* @__PURE__ */ forwardRef(NameLookupField);
