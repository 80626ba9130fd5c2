import type { ReactElement } from 'react';
import { Autocomplete, Highlight, useVocabulary, type AutocompleteProps } from '../../../components';
import { CITIES } from '../../../components/mock/places';
import { defineStories } from '../story';

export type Props = Partial<
  Pick<AutocompleteProps<unknown>, 'label' | 'hint' | 'error' | 'placeholder' | 'onChange' | 'onSelect'> &
    Pick<AutocompleteProps<unknown>, 'debounceMs' | 'minLength' | 'autoHighlight' | 'clearable' | 'quiet' | 'disabled'>
>;

export const CONTROLS = {
  placeholder: '',
  debounceMs: 150,
  minLength: 1,
  autoHighlight: false,
  clearable: true,
  quiet: false,
  disabled: false,
};

function FromArray(props: Props): ReactElement {
  return <Autocomplete label="City" hint="Try “ma” or “sao”." source={CITIES} {...props} />;
}

function FromUrl(props: Props): ReactElement {
  return <Autocomplete label="City" hint="Try “ma” or “san”." source="/api/suggest?field=city" {...props} />;
}

function FromVocabulary({ onSelect, ...props }: Props): ReactElement {
  const employers = useVocabulary('employer');
  return (
    <Autocomplete
      label="Employer"
      hint="Try “north”."
      {...props}
      {...employers}
      onSelect={(employer) => {
        employers.onSelect(employer);
        onSelect?.(employer);
      }}
    />
  );
}

/** The shorter the text, the later the answer. It ignores the abort signal, as careless sources do. */
async function searchSlowly(query: string): Promise<string[]> {
  await new Promise((resolve) => setTimeout(resolve, query.length < 3 ? 2000 : 200));
  const names = CITIES.map((city) => city.name);
  return names.filter((name) => name.toLowerCase().startsWith(query.toLowerCase()));
}

function FromFunction(props: Props): ReactElement {
  return <Autocomplete label="City" hint="Type “ma”, pause, then “r”." source={searchSlowly} {...props} />;
}

function Searched(props: Props): ReactElement {
  return <Autocomplete label="City" source="/api/suggest?field=city" defaultValue="mar" defaultOpen {...props} />;
}

function Misspelt(props: Props): ReactElement {
  return <Autocomplete label="City" source="/api/suggest?field=city" defaultValue="marsaille" defaultOpen {...props} />;
}

function Empty(props: Props): ReactElement {
  return <Autocomplete label="City" source={CITIES} defaultValue="atlantis" defaultOpen {...props} />;
}

function Invalid(props: Props): ReactElement {
  return <Autocomplete label="City" error="Enter the city where you live." source={CITIES} {...props} />;
}

function Disabled(props: Props): ReactElement {
  return <Autocomplete label="City" source={CITIES} defaultValue="Montréal" {...props} />;
}

const LONG_NAMES = [
  'Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch',
  'La Villa Real de la Santa Fe de San Francisco de Asís, with its outlying districts and parishes',
  'Lake Chargoggagoggmanchauggagoggchaubunagungamaugg',
];

function LongLabels(props: Props): ReactElement {
  return <Autocomplete label="Place" source={LONG_NAMES} defaultValue="l" defaultOpen {...props} />;
}

function Sections(props: Props): ReactElement {
  return (
    <Autocomplete
      label="City"
      source={CITIES}
      getSection={(city) => city.country}
      defaultValue="sa"
      defaultOpen
      {...props}
    />
  );
}

function CustomRows(props: Props): ReactElement {
  return (
    <Autocomplete
      label="City"
      source={CITIES}
      defaultValue="lon"
      defaultOpen
      renderItem={(city, { query }) => (
        <>
          <Highlight text={city.name} query={query} /> <span className="rc-badge">{city.country}</span>
        </>
      )}
      footer="Two cities may share a name."
      {...props}
    />
  );
}

const ODD_TEXTS = ['<b>Ann</b>', 'Ann (retired)', 'Ann [draft]', 'Ann \\ Annie', 'Ann * starred', 'Hélène', 'Straße'];

function OddText(props: Props): ReactElement {
  return (
    <Autocomplete
      label="Name"
      hint="Try “(”, “*” or “helene”."
      source={ODD_TEXTS}
      defaultValue="ann"
      defaultOpen
      {...props}
    />
  );
}

const ARABIC_CITIES = ['القاهرة', 'الرياض', 'الدوحة', 'الرباط', 'بيروت', 'عمّان'];

function RightToLeft(props: Props): ReactElement {
  return (
    <div dir="rtl" lang="ar">
      <Autocomplete
        label="المدينة"
        source={ARABIC_CITIES}
        defaultValue="ال"
        defaultOpen
        messages={{ clear: 'مسح', empty: 'لا توجد نتائج.', results: (count) => `عدد النتائج: ${count}` }}
        {...props}
      />
    </div>
  );
}

export const autocompleteStories = defineStories<Props>({
  title: 'Autocomplete',
  propTypes: ['AutocompleteProps'],
  controls: CONTROLS,
  texts: ['label', 'hint', 'error'],
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'autocomplete-idle',
      title: 'Idle, from an array',
      description: 'An array is filtered in the browser, from the start of any word, whatever the accents.',
      Demo: FromArray,
    },
    {
      id: 'autocomplete-url',
      title: 'From a URL',
      description:
        'One request for each pause in the typing. Add a delay, and watch the log abort the ones that are superseded.',
      Demo: FromUrl,
    },
    {
      id: 'autocomplete-function',
      title: 'From a function',
      description: 'This source answers short texts last. A late answer is never shown.',
      Demo: FromFunction,
    },
    {
      id: 'autocomplete-vocabulary',
      title: 'From a vocabulary',
      description: 'Suggests from a list on the server, and reports each choice so that popular entries rise.',
      Demo: FromVocabulary,
    },
    {
      id: 'autocomplete-loading',
      title: 'Loading',
      description: 'The first answer has not come. A quick one shows none of this.',
      Demo: Searched,
      network: 'hanging',
    },
    {
      id: 'autocomplete-results',
      title: 'Results',
      description: 'The matching letters are marked. Arrows move, Enter or Tab chooses.',
      Demo: Searched,
    },
    {
      id: 'autocomplete-fuzzy',
      title: 'Did you mean',
      description: 'The source offers a correction. A click or the down arrow takes it.',
      Demo: Misspelt,
    },
    {
      id: 'autocomplete-empty',
      title: 'Empty',
      description: 'Nothing matches. The typed text can still be submitted.',
      Demo: Empty,
    },
    {
      id: 'autocomplete-error',
      title: 'Error',
      description: 'The text stays. Set the network to working, then try again.',
      Demo: Searched,
      network: 'failing',
    },
    {
      id: 'autocomplete-rate-limited',
      title: 'Rate-limited',
      description: 'Nothing is sent until the Retry-After has passed. Then it asks again by itself.',
      Demo: Searched,
      network: 'rate-limited',
    },
    {
      id: 'autocomplete-invalid',
      title: 'Invalid',
      description: 'An error from your own validation, tied to the field for screen readers.',
      Demo: Invalid,
    },
    {
      id: 'autocomplete-disabled',
      title: 'Disabled',
      description: 'It neither searches nor submits.',
      Demo: Disabled,
      controls: { ...CONTROLS, disabled: true },
    },
    {
      id: 'autocomplete-long',
      title: 'Long labels',
      description: 'Labels wrap, and the list stays as wide as the field.',
      Demo: LongLabels,
    },
    {
      id: 'autocomplete-sections',
      title: 'Sections',
      description: 'Options grouped under titles. The arrows pass from one group to the next.',
      Demo: Sections,
    },
    {
      id: 'autocomplete-custom-rows',
      title: 'Custom rows',
      description: 'Any content in a row, and a footer under the list.',
      Demo: CustomRows,
    },
    {
      id: 'autocomplete-odd-text',
      title: 'Markup and symbols',
      description: 'Stored markup and typed symbols are plain text.',
      Demo: OddText,
    },
    {
      id: 'autocomplete-rtl',
      title: 'Right to left',
      description: 'The layout follows the direction of the page, and any message can be replaced.',
      Demo: RightToLeft,
    },
  ],
});
