'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import type { Member } from '../../../lib/contract/member';
import type { LinkRequest, ListedSignup, MemberSignupState, Signup } from '../../../lib/contract/signup';
import { fullName } from '../../member/describe';
import { NameLookup } from '../../NameLookup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { RequestError } from '../../request';
import { Failure } from '../Failure';
import { MatchAccount } from '../MatchAccount';
import { NotEligible } from '../NotEligible';
import { useAction, useAnswer } from '../requests';
import { useWording } from '../use-wording';

/** On a phone, the button that led to a notice can be a screen above it. */
const bringIntoView = (notice: HTMLElement | null): void => notice?.scrollIntoView({ block: 'nearest' });

function LinkTo({ member, ending = '' }: { member: Member; ending?: string }): ReactElement {
  return (
    <span>
      Link to <bdi translate="no">{fullName(member)}</bdi>
      <span>{ending}</span>
    </span>
  );
}

type Manner = Pick<LinkRequest, 'override' | 'asDuplicate'>;

interface RefusedLinkProps {
  member: Member;
  isBusy: boolean;
  onOverride: (reason: string) => void;
}

function RefusedLink({ member, isBusy, onOverride }: RefusedLinkProps): ReactNode {
  const { data, error, reload } = useAnswer<MemberSignupState>('signups/state', { memberId: member.id });
  if (error) return <Failure error={error} onRetry={reload} />;
  const override = { action: <LinkTo member={member} ending=" anyway" />, isBusy, onOverride };
  return (
    data && (
      <div ref={bringIntoView}>
        <NotEligible eligibility={data.notEligible ?? { eligible: false }} override={override} />
      </div>
    )
  );
}

/** Says whose an unverified signup is. */
export function Linker({
  signup,
  onLinked,
}: {
  signup: ListedSignup;
  onLinked: (linked: Signup) => void;
}): ReactElement {
  const { briefly } = useWording();
  const classOf = useClassOf();
  const { bestMatch } = signup;
  const { send, isBusy, error } = useAction();
  const [other, setOther] = useState<Member | null>(null);
  const [tried, setTried] = useState<{ member: Member } & Manner>();
  const code = error instanceof RequestError ? error.code : undefined;
  const mayBeDuplicate = code === 'conflict' && !tried?.asDuplicate;

  function link(member: Member, manner?: Manner): void {
    if (isBusy) return;
    setTried({ member, ...manner });
    send('signups/link', { id: signup.id, memberId: member.id, ...manner }, onLinked);
  }
  const linkButton = (member: Member): ReactElement => (
    <Button type="button" size="small" aria-disabled={isBusy} onClick={() => link(member)}>
      <LinkTo member={member} />
    </Button>
  );
  return (
    <div className="rc-console-stack">
      {bestMatch ? (
        <MatchAccount match={bestMatch} given={signup.values}>
          {linkButton(bestMatch.member)}
        </MatchAccount>
      ) : (
        <p className={classOf('notice')}>Nobody on the roster fits this signup yet.</p>
      )}
      <NameLookup label={bestMatch ? 'Or find another member' : 'Find the member'} onSelect={setOther} />
      {other && (
        <p className="rc-console-spread">
          <span className={classOf('hint')} translate="no">
            {briefly(other)}
          </span>
          {linkButton(other)}
        </p>
      )}
      {tried && !mayBeDuplicate && (code === 'not_eligible' || tried.override) && (
        <RefusedLink
          key={tried.member.id}
          member={tried.member}
          isBusy={isBusy}
          onOverride={(reason) => link(tried.member, { override: reason })}
        />
      )}
      {tried && mayBeDuplicate && (
        <div ref={bringIntoView} role="alert" className={classOf('notice', 'rc-console-spread')} data-tone="warning">
          <span>{error?.message}</span>
          <Button type="button" size="small" onClick={() => link(tried.member, { asDuplicate: true })}>
            Set aside as a duplicate
          </Button>
        </div>
      )}
      {error && !mayBeDuplicate && code !== 'not_eligible' && <Failure error={error} />}
    </div>
  );
}
