'use client';

import { useState, type ReactElement, type ReactNode, type RefObject } from 'react';
import { NameLookup } from '../../NameLookup';
import { usePlanName } from '../../signup/use-plan-name';
import type { SessionResponse } from '../../../lib/contract/console';
import { FACET_FIELDS, type Filters, type LookupResponse } from '../../../lib/contract/lookup';
import { ActiveFilters, Facets } from './Facets';
import { Welcome } from './Welcome';
import { whatToAsk } from './what-to-ask';

const FACETS = [...FACET_FIELDS];
/** One word with a digit, or in capitals. "Ed" is a name, even where IDs start with ED. */
const COULD_BE_AN_ID = /^(?:[A-Z-]{2,4}|[A-Za-z-]*\d[\w-]*)$/;

/** Over the box, where a phone's keyboard and a long list leave it in view. */
function Hint({ plan, question }: { plan?: string; question?: string }): ReactElement {
  return (
    <span aria-live="polite" className="rc-console-hint">
      {plan && (
        <span>
          IDs that start like this are on the plan <strong translate="no">{plan}</strong>.{' '}
        </span>
      )}
      {question && (
        <span className="rc-console-ask">
          <strong>Too many to list.</strong> <span>{plan ? '' : question}</span>
        </span>
      )}
      {!plan && !question && <span>Type what the caller says, in any order.</span>}
    </span>
  );
}

interface FindProps {
  boxRef: RefObject<HTMLInputElement | null>;
  session: SessionResponse;
  autoFocus: boolean;
  text: string;
  onType: (text: string) => void;
  onOpen: (memberId: string | undefined) => void;
  /** The answer whose people are listed. */
  response?: LookupResponse;
  onResponse: (response?: LookupResponse) => void;
  onNextCall: () => void;
  /** The open record, which takes the place of the facets. */
  children: ReactNode;
}

export function Find({
  boxRef,
  session,
  autoFocus,
  text,
  onType,
  onOpen,
  response,
  onResponse,
  onNextCall,
  children,
}: FindProps): ReactElement {
  const [filters, setFilters] = useState<Filters>({});
  const plan = usePlanName(COULD_BE_AN_ID.test(text.trim()) ? text : '');
  const question = response && !children ? whatToAsk(response) : undefined;

  return (
    <div className="rc-console-columns">
      <search className="rc-console-stack" aria-label="Members">
        <NameLookup
          ref={boxRef}
          inline
          autoFocus={autoFocus}
          data-search-box
          hint={<Hint plan={plan} question={question} />}
          value={text}
          onChange={onType}
          filters={filters}
          facets={FACETS}
          footer={false}
          onResponse={onResponse}
          onSelect={(member) => onOpen(member?.id)}
          onKeyDown={(event) => {
            if (event.key !== 'Escape' || event.nativeEvent.isComposing) return;
            event.preventDefault();
            onNextCall();
          }}
        />
      </search>
      <div className="rc-console-stack">
        <ActiveFilters
          filters={filters}
          onClear={() => {
            setFilters({});
            boxRef.current?.focus();
          }}
        />
        {children ||
          (text.trim() ? (
            <Facets facets={response?.facets} filters={filters} onChange={setFilters} />
          ) : (
            <Welcome
              session={session}
              onTry={(query) => {
                onType(query);
                boxRef.current?.focus();
              }}
            />
          ))}
      </div>
    </div>
  );
}
