import { useActionState, useCallback, useState, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Controller, useForm } from 'react-hook-form';
import { Autocomplete, NameLookup, SignupForm } from '../../../components';
import { CITIES, type City } from '../../../components/mock/places';
import { defineStories } from '../story';
import { CONTROLS, type Props } from './autocomplete';
import { DemoForm, FormButtons } from './in-context';

const PARIS = CITIES.find(({ name }) => name === 'Paris') ?? null;

function WithAction(props: Props): ReactElement {
  const [text, setText] = useState('');
  const [city, setCity] = useState<City | null>(null);
  const [saved, save] = useActionState((_: string, data: FormData) => JSON.stringify(Object.fromEntries(data)), '');
  // Given on the server, an action needs an inline script, which the gallery's security policy refuses.
  const [mounted, setMounted] = useState<HTMLFormElement | null>(null);
  return (
    <form className="demo-stack" ref={setMounted} action={mounted ? save : undefined}>
      <Autocomplete label="From" name="from" source={CITIES} {...props} value={text} onChange={setText} />
      <Autocomplete label="To" name="to" source={CITIES} mustChoose {...props} selected={city} onSelect={setCity} />
      <Autocomplete label="By way of" hint="Uncontrolled, so it is reset." name="via" source={CITIES} {...props} />
      <FormButtons />
      <output>{saved}</output>
    </form>
  );
}

function LoadedLabel(props: Props): ReactElement {
  const { control, reset } = useForm({ defaultValues: { city: '' } });
  return (
    <DemoForm>
      <Controller
        name="city"
        control={control}
        render={({ field }) => (
          <Autocomplete label="City" source="/api/suggest?field=city" mustChoose {...props} {...field} />
        )}
      />
      <div className="demo-row">
        <button className="rc-button" type="button" onClick={() => reset({ city: 'Paris' })}>
          Load Paris
        </button>
        <button className="rc-button" type="button" onClick={() => reset({ city: null as never })}>
          Load null
        </button>
      </div>
    </DemoForm>
  );
}

function WholePerson(): ReactElement {
  return (
    <DemoForm>
      <NameLookup name="member" hint="Try “Rosalind Achterberg”, then Submit." />
    </DemoForm>
  );
}

function ParentChooses(props: Props): ReactElement {
  const [city, setCity] = useState<City | null>(null);
  return (
    <DemoForm>
      <Autocomplete label="City" name="city" source={CITIES} {...props} selected={city} onSelect={setCity} />
      <div className="demo-row">
        <button className="rc-button" type="button" onClick={() => setCity(PARIS)}>
          Choose Paris
        </button>
        <button className="rc-button" type="button" onClick={() => setCity(null)}>
          Choose nothing
        </button>
      </div>
    </DemoForm>
  );
}

/** Gives a shadow root or a frame the page's stylesheets, and an element to render into. */
function furnish(root: ShadowRoot | HTMLElement, tag = 'div'): HTMLElement {
  const sheets = [...document.querySelectorAll('link[rel=stylesheet], style')].map((sheet) => sheet.cloneNode(true));
  const card = Object.assign(document.createElement(tag), { className: 'rc-card' });
  card.dataset.rcTheme = 'light';
  root.replaceChildren(...sheets, card);
  return card;
}

function ShadowRootPortal({ children }: { children: ReactNode }): ReactElement {
  const [inside, setInside] = useState<HTMLElement>();
  const attach = useCallback((host: HTMLElement | null) => {
    if (host && !host.shadowRoot) setInside(furnish(host.attachShadow({ mode: 'open' })));
  }, []);
  return <div ref={attach}>{inside && createPortal(children, inside)}</div>;
}

function FramePortal({ children }: { children: ReactNode }): ReactElement {
  const [inside, setInside] = useState<HTMLElement>();
  const attach = useCallback((frame: HTMLIFrameElement | null) => {
    const enter = (): void => {
      const page = frame?.contentDocument;
      if (page?.title && page.body.childElementCount === 0) setInside(furnish(page.body, 'main'));
    };
    // A frame that the server rendered may have loaded already.
    if (frame?.contentDocument?.readyState === 'complete') enter();
    frame?.addEventListener('load', enter);
  }, []);
  return (
    <>
      <iframe
        ref={attach}
        title="A form in a frame"
        srcDoc='<!doctype html><html lang="en"><title>A form in a frame</title>'
        width="100%"
        height="260"
        frameBorder="0"
      />
      {inside && createPortal(children, inside)}
    </>
  );
}

function CityForm(props: Props): ReactElement {
  return (
    <form style={{ display: 'grid', gap: '1rem' }} onSubmit={(event) => event.preventDefault()}>
      <Autocomplete label="City" hint="Try “m”, then the up arrow." source={CITIES} {...props} />
      <div>
        <button className="rc-button" type="reset">
          Reset
        </button>
      </div>
    </form>
  );
}

function InShadowRoot(props: Props): ReactElement {
  return (
    <ShadowRootPortal>
      <CityForm {...props} />
    </ShadowRootPortal>
  );
}

function InFrame(props: Props): ReactElement {
  return (
    <FramePortal>
      <CityForm {...props} />
    </FramePortal>
  );
}

function SignupInShadowRoot(): ReactElement {
  return (
    <ShadowRootPortal>
      <SignupForm history={false} />
    </ShadowRootPortal>
  );
}

function InDisabledFieldset(props: Props): ReactElement {
  return (
    <fieldset className="rc-card" disabled>
      <legend>Shipping</legend>
      <Autocomplete label="City" source={CITIES} defaultValue="san" inline {...props} />
    </fieldset>
  );
}

function Zoomed(props: Props): ReactElement {
  // Set from a script, because the gallery's security policy refuses a `style` attribute from the server.
  return (
    <div ref={(element) => element?.style.setProperty('zoom', '1.5')}>
      <Autocomplete label="City" source={CITIES} defaultValue="san" defaultOpen {...props} />
    </div>
  );
}

const FIRST_NAMES = ['Anne-Marie', 'Ann', 'Anna', 'Annabel', 'Anneliese', 'Joanna', 'Josephine'];

function WholeName(props: Props): ReactElement {
  return (
    <DemoForm>
      <Autocomplete label="Title" name="title" source={['Dr', 'Mr', 'Mrs', 'Ms', 'Mx']} {...props} />
      <Autocomplete label="First name" hint="Try “Ann”." name="firstName" source={FIRST_NAMES} {...props} />
      <Autocomplete label="Last name" name="lastName" source={['Lee', 'Lewis']} {...props} />
    </DemoForm>
  );
}

async function searchWithCorrection(): Promise<{ items: string[]; didYouMean: string }> {
  return { items: ['Marseille', 'Martigues'], didYouMean: 'marseille' };
}

function CorrectedInline(props: Props): ReactElement {
  return <Autocomplete label="City" source={searchWithCorrection} defaultValue="marsaille" inline {...props} />;
}

export const hostStories = defineStories<Props>({
  title: 'In other pages',
  propTypes: ['AutocompleteProps'],
  controls: CONTROLS,
  texts: ['label', 'hint', 'error'],
  events: ['onChange', 'onSelect'],
  stories: [
    {
      id: 'host-form-action',
      title: 'A form action',
      description: 'React resets a form when its action ends. The two controlled fields keep their text and choice.',
      Demo: WithAction,
    },
    {
      id: 'host-loaded-label',
      title: 'A label that is loaded',
      description: 'With mustChoose, the label of exactly one option is that choice: typed, autofilled or loaded.',
      Demo: LoadedLabel,
    },
    {
      id: 'host-whole-person',
      title: 'A person’s name in full',
      description: 'In NameLookup a typed name is never a choice, because someone else may have it too.',
      Demo: WholePerson,
      controls: {},
    },
    {
      id: 'host-parent-chooses',
      title: 'The parent chooses',
      description: 'Type something, then press both buttons. What was typed does not come back.',
      Demo: ParentChooses,
    },
    {
      id: 'host-shadow-root',
      title: 'In a shadow root',
      description:
        'The highlight scrolls into view, and the form resets. The root has a stylesheet and a theme of its own.',
      Demo: InShadowRoot,
    },
    {
      id: 'host-shadow-root-signup',
      title: 'Signup in a shadow root',
      description: 'Continue with empty fields. Each error leads to its field.',
      Demo: SignupInShadowRoot,
      controls: {},
    },
    {
      id: 'host-frame',
      title: 'Portalled into a frame',
      description: 'The list stays within the frame, and closes when the focus leaves it.',
      Demo: InFrame,
    },
    {
      id: 'host-disabled-fieldset',
      title: 'In a disabled fieldset',
      description: 'An inline list stays in the page, and cannot be clicked.',
      Demo: InDisabledFieldset,
    },
    {
      id: 'host-zoom',
      title: 'Under CSS zoom',
      description: 'An ancestor has zoom: 1.5, and the list lines up with its field.',
      Demo: Zoomed,
    },
    {
      id: 'host-whole-name',
      title: 'A whole name on a phone',
      description: 'A list gets out of the way of the next field once one of its names is typed in full.',
      Demo: WholeName,
      controls: { ...CONTROLS, quiet: true },
    },
    {
      id: 'host-correction',
      title: 'A correction and a choice',
      description: '“Did you mean” goes once a choice is made, though the list stays.',
      Demo: CorrectedInline,
    },
  ],
});
