import { useRef, useState, type ReactElement } from 'react';
import { Controller, useForm } from 'react-hook-form';
import { MemberCard, NameLookup, type LookupResponse, type Member, type NameLookupProps } from '../../../components';
import { defineStories } from '../story';
import { DemoForm } from './in-context';

const CONTROLS = { limit: 5, debounceMs: 150, autoHighlight: true, inline: false, disabled: false };

function Idle(props: NameLookupProps): ReactElement {
  return <NameLookup hint="Try “mar”, “peggy”, “furnsbee” or “fernsby 1984”." {...props} />;
}

function Searched(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="mar" defaultOpen {...props} />;
}

function Namesakes(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="daniel fernsby" defaultOpen {...props} />;
}

function Misspelt(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="thistelwood" defaultOpen {...props} />;
}

function Nickname(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="peggy" defaultOpen {...props} />;
}

function FormerName(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="rosalind vantongeren" defaultOpen {...props} />;
}

function OtherPhone(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="555-0163" defaultOpen {...props} />;
}

function Family(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="achterberg" defaultOpen {...props} />;
}

function OnlyNearMiss(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="rosalind achterberg 1979-08-18" defaultOpen {...props} />;
}

function NearMisses(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="achterberg 1977-08-18" defaultOpen {...props} />;
}

function Nobody(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="zebulon" defaultOpen {...props} />;
}

function LongNames(props: NameLookupProps): ReactElement {
  return <NameLookup defaultValue="maxi wolf" defaultOpen {...props} />;
}

function InDialog(props: NameLookupProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button className="rc-button" onClick={() => dialog.current?.showModal()}>
        Open the dialog
      </button>
      <dialog ref={dialog} className="rc-card demo-dialog" aria-label="Assign to a member">
        <form className="demo-stack" method="dialog">
          <NameLookup name="memberId" {...props} />
          <button className="rc-button" formNoValidate>
            Close
          </button>
        </form>
      </dialog>
    </>
  );
}

function SavedId(props: NameLookupProps): ReactElement {
  return (
    <DemoForm>
      <NameLookup name="memberId" bind="id" defaultValue="GX6417" required {...props} />
    </DemoForm>
  );
}

function WithHookForm(props: NameLookupProps): ReactElement {
  const { control, handleSubmit, reset } = useForm({ defaultValues: { memberId: '' } });
  const [submitted, setSubmitted] = useState('');
  const submit = handleSubmit((values) => setSubmitted(JSON.stringify(values)));
  return (
    <form className="demo-stack" onSubmit={(event) => void submit(event)}>
      <Controller
        name="memberId"
        control={control}
        rules={{ required: 'Choose a member.' }}
        render={({ field, fieldState }) => (
          <NameLookup bind="id" error={fieldState.error?.message} {...props} {...field} />
        )}
      />
      <div className="demo-row">
        <button className="rc-button" data-variant="primary">
          Submit
        </button>
        <button className="rc-button" type="button" onClick={() => reset({ memberId: 'GX2041' })}>
          Load GX2041
        </button>
        <button className="rc-button" type="button" onClick={() => reset({ memberId: 'GX0404' })}>
          Load an unknown ID
        </button>
      </div>
      <output>{submitted}</output>
    </form>
  );
}

function WithFacets(props: NameLookupProps): ReactElement {
  const [plan, setPlan] = useState<string>();
  const [response, setResponse] = useState<LookupResponse>();
  const [member, setMember] = useState<Member | null>(null);
  return (
    <div className="demo-stack">
      <NameLookup
        {...props}
        defaultValue="fernsby"
        facets={['plan']}
        filters={plan ? { plan: [plan] } : {}}
        onResponse={setResponse}
        onSelect={setMember}
      />
      <div className="demo-row">
        {response?.facets?.plan?.values.map(({ value, count }) => (
          <button
            key={value}
            className="rc-button"
            data-size="small"
            data-variant={value === plan ? 'primary' : undefined}
            aria-pressed={value === plan}
            onClick={() => setPlan(value === plan ? undefined : value)}
          >
            {value} ({count})
          </button>
        ))}
      </div>
      {member && <MemberCard member={member} fields={['id', 'birthDate', 'address', 'plan']} copyable />}
    </div>
  );
}

export const nameLookupStories = defineStories<NameLookupProps>({
  title: 'NameLookup',
  propTypes: ['NameLookupProps'],
  controls: CONTROLS,
  texts: ['label', 'hint', 'placeholder', 'error'],
  events: ['onChange', 'onSelect', 'onResponse', 'onFailure'],
  stories: [
    {
      id: 'lookup-idle',
      title: 'Idle',
      description: 'One box for whatever the caller says. Here it searches a few invented people, in the browser.',
      Demo: Idle,
    },
    {
      id: 'lookup-loading',
      title: 'Loading',
      description: 'The first answer has not come. Enter chooses nobody until it has.',
      Demo: Searched,
      network: 'hanging',
    },
    {
      id: 'lookup-results',
      title: 'Results',
      description: 'Each row says why it matched. The first is highlighted, so Enter chooses it.',
      Demo: Searched,
    },
    {
      id: 'lookup-namesakes',
      title: 'Namesakes',
      description: 'The details that tell people of one name apart are in bold.',
      Demo: Namesakes,
    },
    {
      id: 'lookup-too-many',
      title: 'Too many',
      description: 'More people fit than are listed, so it says what to ask for next.',
      Demo: Searched,
      controls: { ...CONTROLS, limit: 3 },
    },
    {
      id: 'lookup-fuzzy',
      title: 'Fuzzy match',
      description: 'A slip in the spelling still finds the family, and the correction is offered.',
      Demo: Misspelt,
    },
    {
      id: 'lookup-nickname',
      title: 'Nickname',
      description: 'Peggy finds Margaret, and the row says why.',
      Demo: Nickname,
    },
    {
      id: 'lookup-former-name',
      title: 'Former name',
      description: 'The caller gives a name that the record no longer leads with, and the row says so.',
      Demo: FormerName,
    },
    {
      id: 'lookup-other-phone',
      title: 'Another phone',
      description: 'A further phone, email or ZIP code finds a member too, and the row shows which.',
      Demo: OtherPhone,
    },
    {
      id: 'lookup-family',
      title: 'Dependants and coverage',
      description: 'A dependant names their subscriber, and coverage that has ended gets a warning.',
      Demo: Family,
    },
    {
      id: 'lookup-near-only',
      title: 'Only a near miss',
      description: 'Nobody fits everything. The row says what differs and is not highlighted, so Enter chooses nobody.',
      Demo: OnlyNearMiss,
    },
    {
      id: 'lookup-near',
      title: 'Near misses',
      description: 'People who fit all but one typed thing stand apart, under the results.',
      Demo: NearMisses,
    },
    { id: 'lookup-empty', title: 'Empty', description: 'Nobody, rather than the least bad stranger.', Demo: Nobody },
    {
      id: 'lookup-error',
      title: 'Error',
      description: 'A failure never looks like “nobody found”.',
      Demo: Searched,
      network: 'failing',
    },
    {
      id: 'lookup-refused',
      title: 'Refused',
      description: 'A refusal gives the server’s own reason.',
      Demo: Searched,
      network: 'refusing',
    },
    {
      id: 'lookup-rate-limited',
      title: 'Rate-limited',
      description: 'It waits as long as the server asks, then searches again.',
      Demo: Searched,
      network: 'rate-limited',
    },
    {
      id: 'lookup-disabled',
      title: 'Disabled',
      description: 'It neither searches nor submits.',
      Demo: Idle,
      controls: { ...CONTROLS, disabled: true },
    },
    {
      id: 'lookup-long',
      title: 'Long names',
      description: 'A name is never cut short: the part that was cut might be the part that differs.',
      Demo: LongNames,
    },
    {
      id: 'lookup-dialog',
      title: 'In a dialog',
      description: 'With a name, the field submits the chosen member’s ID and nothing else.',
      Demo: InDialog,
    },
    {
      id: 'lookup-saved',
      title: 'A saved ID',
      description:
        'An edit form has only the ID. Its member is fetched and shown, and the form keeps the ID meanwhile.',
      Demo: SavedId,
    },
    {
      id: 'lookup-hook-form',
      title: 'react-hook-form',
      description:
        'With bind="id", a Controller’s field holds the member’s ID, and never a name that two people may share.',
      Demo: WithHookForm,
    },
    {
      id: 'lookup-facets',
      title: 'Inline, with facets',
      description:
        'For a console: the list stays in the page, facets narrow it, and Escape is ready for the next call.',
      Demo: WithFacets,
      controls: { ...CONTROLS, inline: true },
    },
  ],
});
