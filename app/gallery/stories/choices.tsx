import { useState, type ReactElement } from 'react';
import { MultiPicker, NameLookup, Picker, RequestError, useLookup, useVocabulary } from '../../../components';
import type { MultiPickerProps, Suggestion } from '../../../components';
import { CITIES, type City } from '../../../components/mock/places';
import { defineStories } from '../story';
import { DemoForm } from './in-context';

type Shared = 'label' | 'hint' | 'error' | 'placeholder' | 'autoHighlight' | 'disabled' | 'readOnly' | 'onChange';
type Props = Partial<Pick<MultiPickerProps<unknown>, Shared>> & { onSelect?: (choice: unknown) => void };

const LANGUAGES = ['Arabic', 'Cantonese', 'English', 'French', 'Haitian Creole', 'Korean', 'Mandarin', 'Spanish'];

function Groups(props: Props): ReactElement {
  const employers = useVocabulary('employer', { limit: 3 });
  return (
    <DemoForm>
      <Picker<City | Suggestion>
        label="City or employer"
        name="place"
        mustChoose
        required
        groups={[
          { title: 'Cities', source: CITIES, limit: 3 },
          { title: 'Employers', ...employers },
        ]}
        defaultValue="n"
        defaultOpen
        {...props}
      />
    </DemoForm>
  );
}

function searchAirports(): Promise<City[]> {
  return Promise.reject(new RequestError(503));
}

function FailingGroup(props: Props): ReactElement {
  const groups = [
    { title: 'Cities', source: CITIES, limit: 3 },
    { title: 'Airports', source: searchAirports },
  ];
  return <Picker label="Destination" groups={groups} defaultValue="ma" defaultOpen {...props} />;
}

function AddRow(props: Props): ReactElement {
  const [cities, setCities] = useState(CITIES);
  async function saveCity(name: string): Promise<City> {
    if (/\d/.test(name)) throw new Error('A city’s name has no digits.');
    const city = { id: `new-${cities.length}`, name, country: '' };
    setCities([...cities, city]);
    return city;
  }
  return (
    <DemoForm>
      <Picker
        label="City"
        hint="A name with a digit cannot be saved."
        name="city"
        source={cities}
        onAdd={saveCity}
        mustChoose
        required
        defaultValue="San"
        defaultOpen
        {...props}
      />
    </DemoForm>
  );
}

function Recent(props: Props): ReactElement {
  return (
    <DemoForm>
      <Picker
        label="City"
        hint="Choose a city, then empty the field."
        name="city"
        source={CITIES}
        recent={{ storageKey: 'gallery-city' }}
        mustChoose
        {...props}
      />
    </DemoForm>
  );
}

function RecentPeople(props: Props): ReactElement {
  return <NameLookup hint="Choose “peggy”, then empty the field." recent {...props} />;
}

export const pickerStories = defineStories<Props>({
  title: 'Picker',
  propTypes: ['PickerProps', 'PickerGroup', 'RecentOptions'],
  controls: { placeholder: '', autoHighlight: false, disabled: false },
  texts: ['label', 'hint', 'error'],
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'picker-groups',
      title: 'Several sources',
      description: 'An array and a server, each under its heading. Add a delay: neither waits for the other.',
      Demo: Groups,
    },
    {
      id: 'picker-failing-group',
      title: 'One source fails',
      description: 'The others are still listed, and the arrows reach a row that tries again.',
      Demo: FailingGroup,
    },
    {
      id: 'picker-add',
      title: 'Add this',
      description: 'The last row adds text that is no option’s label, and the new item becomes the choice.',
      Demo: AddRow,
    },
    {
      id: 'picker-recent',
      title: 'Recent choices',
      description: 'An empty field lists the last five choices, also after a reload. The last row forgets them.',
      Demo: Recent,
    },
    {
      id: 'picker-recent-people',
      title: 'Recent people',
      description: 'People are remembered only on request, and are never stored.',
      Demo: RecentPeople,
      controls: {},
    },
  ],
});

function Languages(props: Props): ReactElement {
  return (
    <DemoForm>
      <MultiPicker
        label="Languages"
        hint="Backspace removes the last chip, and the left arrow reaches the others."
        name="language"
        source={LANGUAGES}
        defaultSelected={['English', 'Spanish']}
        required
        {...props}
      />
    </DemoForm>
  );
}

function Tags({ onSelect, ...props }: Props): ReactElement {
  const [tags, setTags] = useState<string[]>([]);
  return (
    <MultiPicker
      label="Tags"
      hint="Type a new tag, and press Enter."
      source={['Billing', 'Call back', 'Interpreter']}
      onAdd={(text) => text}
      recent
      {...props}
      selected={tags}
      onSelect={(chosen) => {
        setTags(chosen);
        onSelect?.(chosen);
      }}
    />
  );
}

function saveSlowly(tag: string): Promise<string> {
  return new Promise((resolve, reject) =>
    setTimeout(() => (/\d/.test(tag) ? reject(new Error('Refused.')) : resolve(tag)), 2000),
  );
}

function SlowTags(props: Props): ReactElement {
  return (
    <DemoForm>
      <MultiPicker
        label="Tags"
        hint="A tag with a digit cannot be saved."
        name="tag"
        source={['Billing']}
        onAdd={saveSlowly}
        {...props}
      />
    </DemoForm>
  );
}

function SavedIds({ onChange, ...props }: Props): ReactElement {
  return (
    <DemoForm>
      <MultiPicker
        label="Members"
        name="member"
        bind="id"
        defaultValue={['GX2041', 'GX3977']}
        {...useLookup()}
        {...props}
      />
    </DemoForm>
  );
}

function ManyChips(props: Props): ReactElement {
  const long = 'La Villa Real de la Santa Fe de San Francisco de Asís';
  const names = [...new Set(CITIES.map(({ name }) => name)), long];
  return <MultiPicker label="Cities" source={names} defaultSelected={[...names.slice(0, 9), long]} {...props} />;
}

function Invalid(props: Props): ReactElement {
  return <MultiPicker label="Languages" error="Choose at least one language." source={LANGUAGES} {...props} />;
}

const CHIP_CONTROLS = { placeholder: '', autoHighlight: true, disabled: false, readOnly: false };

export const multiPickerStories = defineStories<Props>({
  title: 'MultiPicker',
  propTypes: ['MultiPickerProps', 'MultiPickerIdProps'],
  controls: CHIP_CONTROLS,
  texts: ['label', 'hint', 'error'],
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'chips-form',
      title: 'Chips in a form',
      description: 'The form submits one value for each chip, and needs at least one.',
      Demo: Languages,
    },
    {
      id: 'chips-tags',
      title: 'Tags',
      description: 'Controlled chips, with a row that adds a new one, and recent choices.',
      Demo: Tags,
    },
    {
      id: 'chips-slow',
      title: 'Tags that are slow to save',
      description: 'Each takes two seconds. Type the next one meanwhile, or reset the form.',
      Demo: SlowTags,
    },
    {
      id: 'chips-saved',
      title: 'Saved IDs',
      description: 'The form holds only IDs. Their members are fetched and shown.',
      Demo: SavedIds,
    },
    {
      id: 'chips-many',
      title: 'Many chips',
      description: 'Chips and long labels wrap. They are one tab stop, however many there are.',
      Demo: ManyChips,
    },
    {
      id: 'chips-invalid',
      title: 'Invalid',
      description: 'An error from your own validation.',
      Demo: Invalid,
    },
    {
      id: 'chips-disabled',
      title: 'Disabled',
      description: 'The chips cannot be removed, and are not submitted.',
      Demo: Languages,
      controls: { ...CHIP_CONTROLS, disabled: true },
    },
  ],
});
