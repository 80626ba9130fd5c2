'use client';

import { forwardRef, useState, type ForwardedRef, type ReactElement, type ReactNode } from 'react';
import type { LookupResponse, LookupResult } from '../lib/contract/lookup';
import type { Member } from '../lib/contract/member';
import { Autocomplete } from './Autocomplete';
import type { AutocompleteProps } from './autocomplete/props';
import { classes } from './classes';
import { PersonRow } from './member/PersonRow';
import type { AutocompleteMessages } from './messages/autocomplete';
import { lookupEn, type LookupMessages } from './messages/lookup';
import { useMessages } from './provider';
import { useLookup, type LookupOptions, type LookupProps } from './use-lookup';

type Replaced = 'label' | 'selected' | 'defaultSelected' | 'onSelect' | 'onAnswer' | 'messages' | 'limit';

export interface NameLookupProps
  extends LookupOptions, Omit<AutocompleteProps<LookupResult>, keyof LookupProps | Replaced> {
  /**
   * The visible label.
   * @default 'Find a person'
   */
  label?: ReactNode;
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
   * Highlights the first person, so that Enter chooses them.
   * @default true
   */
  autoHighlight?: boolean;
  /** Replaces messages for this field only. */
  messages?: Partial<LookupMessages & Omit<AutocompleteMessages, 'empty'>>;
}

function asResult(member: Member | null | undefined): LookupResult | null | undefined {
  return member && { member, match: { reason: 'exact', fields: [] }, highlights: {} };
}

function NameLookupField(props: NameLookupProps, ref: ForwardedRef<HTMLInputElement>): ReactElement {
  const { limit, filters, facets, basePath, selected, defaultSelected, onSelect, onResponse, label, ...rest } = props;
  const messages = useMessages('lookup', lookupEn, props.messages);
  const lookup = useLookup({ limit, filters, facets, basePath });
  const [hasMore, setHasMore] = useState(false);
  return (
    <Autocomplete<LookupResult>
      ref={ref}
      label={label ?? messages.label}
      placeholder={messages.placeholder}
      autoHighlight
      mustChoose={props.name !== undefined || props.required}
      footer={hasMore && messages.more}
      renderItem={(result, { items }) => <PersonRow result={result} listed={items} messages={messages} />}
      {...rest}
      {...lookup}
      className={classes('rc-lookup', props.className)}
      messages={{ ...props.messages, empty: messages.nobody }}
      selected={asResult(selected)}
      defaultSelected={asResult(defaultSelected)}
      onSelect={(result) => onSelect?.(result && result.member)}
      onAnswer={(answer) => {
        const response = answer as LookupResponse | undefined;
        setHasMore(response?.more === true);
        onResponse?.(response);
      }}
    />
  );
}

/** One box that finds a person on the roster, says why each one matched, and tells namesakes apart. */
export const NameLookup = /* @__PURE__ */ forwardRef(NameLookupField);
