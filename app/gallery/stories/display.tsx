import type { ReactElement } from 'react';
import { Highlight, MemberCard, type HighlightProps, type MemberCardProps } from '../../../components';
import { MARGARET, MAXIMILIANA, ROSALIND, XIULAN } from '../../../components/mock/people';
import { defineStories } from '../story';

type CardProps = Omit<MemberCardProps, 'member'>;

function WholeRecord(props: CardProps): ReactElement {
  return <MemberCard member={MARGARET} {...props} />;
}

function Dependant(props: CardProps): ReactElement {
  return <MemberCard member={ROSALIND} {...props} />;
}

function SomeFields(props: CardProps): ReactElement {
  return (
    <MemberCard member={XIULAN} fields={['id', 'birthDate', 'city', 'plan']} {...props}>
      <p className="rc-notice" data-tone="warning">
        Cover ended. Ask whether she has a new employer.
      </p>
    </MemberCard>
  );
}

function WithGaps(props: CardProps): ReactElement {
  return <MemberCard member={{ id: 'GX9001', firstName: 'Wulandari', lastName: '', extra: {} }} {...props} />;
}

function LongValues(props: CardProps): ReactElement {
  return <MemberCard member={MAXIMILIANA} {...props} />;
}

export const memberCardStories = defineStories<CardProps>({
  title: 'MemberCard',
  propTypes: ['MemberCardProps'],
  controls: { copyable: false },
  stories: [
    {
      id: 'card-whole',
      title: 'Whole record',
      description: 'Every field that has a value, the file’s extra columns included.',
      Demo: WholeRecord,
    },
    {
      id: 'card-copyable',
      title: 'Copy buttons',
      description: 'For agents who paste values into another system.',
      Demo: WholeRecord,
      controls: { copyable: true },
    },
    {
      id: 'card-dependant',
      title: 'Other names and contacts',
      description: 'A dependant with a former name, further contacts and the dates of her coverage.',
      Demo: Dependant,
    },
    {
      id: 'card-some-fields',
      title: 'Chosen fields',
      description: 'An inactive member with a Chinese name, four fields and content of your own.',
      Demo: SomeFields,
    },
    { id: 'card-gaps', title: 'Gaps', description: 'One name and an ID are enough.', Demo: WithGaps },
    { id: 'card-long', title: 'Long names', description: 'Values wrap, and none is cut short.', Demo: LongValues },
  ],
});

function ByQuery(props: HighlightProps): ReactElement {
  return (
    <p>
      <Highlight {...props} />
    </p>
  );
}

function ByRanges({ text }: HighlightProps): ReactElement {
  return (
    <p>
      <Highlight
        text={text}
        ranges={[
          [0, 4],
          [9, 16],
        ]}
      />
    </p>
  );
}

export const highlightStories = defineStories<HighlightProps>({
  title: 'Highlight',
  propTypes: ['HighlightProps'],
  stories: [
    {
      id: 'highlight-query',
      title: 'By query',
      description: 'Marks land on the stored letters, whatever their case and accents.',
      Demo: ByQuery,
      controls: { text: 'Hélène Großmann-Østergård', query: 'helene gross oster' },
    },
    {
      id: 'highlight-ranges',
      title: 'By ranges',
      description: 'Offsets as the server gives them. The text is never read as HTML.',
      Demo: ByRanges,
      controls: { text: 'Margaret Thistlewood <b>' },
    },
  ],
});
