import { useRef, useState, type FormEvent, type ReactElement, type ReactNode } from 'react';
import { Controller, useForm } from 'react-hook-form';
import { Autocomplete, Highlight, useAutocomplete } from '../../../components';
import { CITIES, type City } from '../../../components/mock/places';
import { defineStories } from '../story';
import { CONTROLS, type Props } from './autocomplete';

export function FormButtons(): ReactElement {
  return (
    <div className="demo-row">
      <button className="rc-button" data-variant="primary">
        Submit
      </button>
      <button className="rc-button" type="reset">
        Reset
      </button>
    </div>
  );
}

/** A plain form that shows what it would send. */
export function DemoForm({ children }: { children: ReactNode }): ReactElement {
  const [submitted, setSubmitted] = useState('');
  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const valueOf = (name: string): unknown => (data.getAll(name).length > 1 ? data.getAll(name) : data.get(name));
    setSubmitted(JSON.stringify(Object.fromEntries([...data.keys()].map((name) => [name, valueOf(name)]))));
  }
  return (
    <form className="demo-stack" onSubmit={onSubmit}>
      {children}
      <FormButtons />
      <output>{submitted}</output>
    </form>
  );
}

function FreeText(props: Props): ReactElement {
  return (
    <DemoForm>
      <Autocomplete label="From" name="from" source="/api/suggest?field=city" {...props} />
      <Autocomplete label="To" name="to" source="/api/suggest?field=city" defaultValue="York" {...props} />
    </DemoForm>
  );
}

function MustChoose(props: Props): ReactElement {
  return (
    <DemoForm>
      <Autocomplete
        label="City"
        hint="There are two Londons."
        name="city"
        source={CITIES}
        mustChoose
        required
        {...props}
      />
    </DemoForm>
  );
}

function Controlled(props: Props): ReactElement {
  const [city, setCity] = useState<City | null>(null);
  const input = useRef<HTMLInputElement>(null);
  return (
    <div className="demo-stack">
      <Autocomplete label="City" source={CITIES} {...props} ref={input} selected={city} onSelect={setCity} />
      <div className="demo-row">
        <button className="rc-button" onClick={() => setCity(CITIES.find(({ name }) => name === 'Paris') ?? null)}>
          Choose Paris
        </button>
        <button className="rc-button" onClick={() => setCity(null)}>
          Choose nothing
        </button>
        <button className="rc-button" onClick={() => input.current?.focus()}>
          Focus
        </button>
      </div>
      <output>{city?.id}</output>
    </div>
  );
}

function WithHookForm(props: Props): ReactElement {
  const { control, handleSubmit, reset } = useForm({ defaultValues: { city: '' } });
  const [submitted, setSubmitted] = useState('');
  const submit = handleSubmit((values) => setSubmitted(JSON.stringify(values)));
  return (
    <form className="demo-stack" onSubmit={(event) => void submit(event)}>
      <Controller
        name="city"
        control={control}
        rules={{ required: 'Enter a city.' }}
        render={({ field, fieldState }) => (
          <Autocomplete label="City" source={CITIES} error={fieldState.error?.message} {...props} {...field} />
        )}
      />
      <div className="demo-row">
        <button className="rc-button" data-variant="primary">
          Submit
        </button>
        <button className="rc-button" type="button" onClick={() => reset()}>
          Reset
        </button>
      </div>
      <output>{submitted}</output>
    </form>
  );
}

function InDialog(props: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button className="rc-button" onClick={() => dialog.current?.showModal()}>
        Open the dialog
      </button>
      <dialog ref={dialog} className="rc-card demo-dialog" aria-label="Change city">
        <form className="demo-stack" method="dialog">
          <Autocomplete label="City" source={CITIES} {...props} />
          <button className="rc-button">Close</button>
        </form>
      </dialog>
    </>
  );
}

function InPanel(props: Props): ReactElement {
  return (
    <div className="rc-card demo-panel">
      <Autocomplete label="City" source={CITIES} defaultValue="ma" defaultOpen {...props} />
      <p>This panel scrolls, and clips whatever overflows it. The list follows its field.</p>
    </div>
  );
}

function OwnMarkup(props: Props): ReactElement {
  const { items, query, labelProps, inputProps, listProps, getOptionProps } = useAutocomplete({
    source: CITIES,
    defaultValue: 'mar',
    inline: true,
    ...props,
  });
  return (
    <div className="demo-stack">
      <label {...labelProps}>City</label>
      <input {...inputProps} className="rc-input" />
      {items.length > 0 && (
        <ul {...listProps} className="demo-row demo-options">
          {items.map((city, index) => (
            <li key={city.id} {...getOptionProps(index)}>
              <Highlight text={city.name} query={query} />
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

export const inContextStories = defineStories<Props>({
  title: 'Forms and dialogs',
  propTypes: ['AutocompleteProps'],
  controls: CONTROLS,
  texts: ['label', 'hint', 'error'],
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'autocomplete-form',
      title: 'Free text in a form',
      description: 'Two uncontrolled fields. The form submits their text, chosen or not.',
      Demo: FreeText,
    },
    {
      id: 'autocomplete-must-choose',
      title: 'Must choose',
      description:
        'The form submits the ID of the choice. Editing the text withdraws it, and typing a label that only one option has makes it.',
      Demo: MustChoose,
    },
    {
      id: 'autocomplete-controlled',
      title: 'Controlled',
      description: 'The page owns the choice, and reaches the input through a ref.',
      Demo: Controlled,
    },
    {
      id: 'autocomplete-hook-form',
      title: 'react-hook-form',
      description: 'A Controller’s field spreads straight onto the component.',
      Demo: WithHookForm,
    },
    {
      id: 'autocomplete-dialog',
      title: 'In a dialog',
      description:
        'The list reaches past the dialog’s edge. Escape closes the list, then clears the text, then closes the dialog.',
      Demo: InDialog,
    },
    {
      id: 'autocomplete-panel',
      title: 'In a scrolling panel',
      description: 'Nothing clips the list. Near the bottom of the window it opens upward.',
      Demo: InPanel,
    },
  ],
});

export const hookStories = defineStories<Props>({
  title: 'Hooks',
  propTypes: ['AutocompleteOptions', 'AutocompleteState'],
  controls: { minLength: 1, autoHighlight: false, disabled: false },
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'hooks-own-markup',
      title: 'Your own markup',
      description: 'useAutocomplete gives the behaviour and the ARIA, and renders nothing.',
      Demo: OwnMarkup,
    },
  ],
});
