'use client';

import { useState, type ReactElement } from 'react';
import { PAIR_LISTS, type DuplicateSearch, type PairList } from '../../../../lib/contract/duplicates';
import { Button } from '../../../parts';
import { useClassOf } from '../../../provider';
import { Failure } from '../../Failure';
import { useAction, useAnswer } from '../../requests';
import { shownTime } from '../../use-wording';
import { Queue } from './Queue';

const LIST_NAMES: Record<PairList, string> = {
  open: 'To decide',
  later: 'Later',
  decided: 'Decided',
  linked: 'Linked',
};

function standingOf({ progress, finishedAt, failed }: DuplicateSearch): string {
  if (progress !== undefined) return `Searching… ${Math.round(progress * 100)}%`;
  if (failed) return 'The last search did not finish.';
  return finishedAt ? `Last searched ${shownTime(finishedAt)}` : '';
}

/** Where a supervisor says whether two records are one person's. */
export function Duplicates({ onOpen }: { onOpen: (memberId: string) => void }): ReactElement {
  const classOf = useClassOf();
  const [list, setList] = useState<PairList>('open');
  const {
    data: search,
    error,
    reload,
  } = useAnswer<DuplicateSearch>('duplicates/search', undefined, {
    everyMs: (latest) => (latest?.progress === undefined ? 0 : 1000),
  });
  const action = useAction();
  const isSearching = search?.progress !== undefined;
  return (
    <section aria-label="Duplicates" className="rc-console-stack">
      <div className="rc-console-spread">
        <div className="rc-console-title">
          <h2>Duplicates</h2>
          <p className={classOf('hint')}>{search && standingOf(search)}</p>
        </div>
        <Button
          type="button"
          size="small"
          variant={search && !search.finishedAt ? 'primary' : undefined}
          aria-disabled={isSearching || action.isBusy}
          onClick={() => isSearching || action.send('duplicates/search', {}, reload)}
        >
          Search the roster
        </Button>
        <div role="group" aria-label="Pairs" className="rc-console-segments">
          {PAIR_LISTS.map((one) => (
            <button key={one} type="button" aria-pressed={one === list} onClick={() => setList(one)}>
              {LIST_NAMES[one]}
            </button>
          ))}
        </div>
      </div>
      {error && <Failure error={error} onRetry={reload} />}
      {action.error && <Failure error={action.error} />}
      {search && !search.finishedAt && (
        <p className={classOf('card', 'rc-console-waiting')}>
          Search the roster to find the records that may be one person’s. Deciding a pair links the two records, and
          changes neither.
        </p>
      )}
      {search?.finishedAt && <Queue key={`${list} ${search.finishedAt}`} list={list} onOpen={onOpen} />}
    </section>
  );
}
