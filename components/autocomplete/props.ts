import type { InputHTMLAttributes, ReactNode } from 'react';
import type { AutocompleteMessages } from '../messages/autocomplete';
import type { AutocompletePart } from '../part-types';
import type { SourceAnswer } from './source';
import type { AutocompleteOptions } from './types';

type NativeInputProps = Omit<InputHTMLAttributes<HTMLInputElement>, keyof AutocompleteOptions<unknown> | 'children'>;

/** Any other prop goes to the `<input>`. */
export interface AutocompleteProps<Item> extends AutocompleteOptions<Item>, NativeInputProps {
  /** The visible label. */
  label: ReactNode;
  /** Help under the label. */
  hint?: ReactNode;
  /** Marks the field invalid, and says why. */
  error?: ReactNode;
  /** The form field that takes the text or, with `mustChoose`, the value of the choice. */
  name?: string;
  /**
   * Text that is not a choice makes the form invalid.
   * @default false
   */
  mustChoose?: boolean;
  /**
   * Shows a button that empties the field.
   * @default true
   */
  clearable?: boolean;
  /** An option's content. By default its label, with the matching letters marked. */
  renderItem?: (item: Item, state: { query: string; isHighlighted: boolean; items: readonly Item[] }) => ReactNode;
  /** Shown under the options. */
  footer?: ReactNode;
  /** Called with each answer of a URL or function source, and with `undefined` when there is none any more. */
  onAnswer?: (answer: SourceAnswer<Item> | undefined) => void;
  /** Called when a search fails, with a `RequestError` or whatever a function source threw. */
  onFailure?: (error: Error) => void;
  /** Replaces messages for this field only. */
  messages?: Partial<AutocompleteMessages>;
  /** Added to the outermost element. */
  className?: string;
  /** Added to the parts inside. */
  classNames?: Partial<Record<AutocompletePart, string>>;
}

export type ViewProps<Item> = Omit<AutocompleteProps<Item>, 'source'>;

type KitProp = Exclude<keyof AutocompleteProps<unknown>, keyof NativeInputProps>;

/** A record, so that the compiler notices a prop that is missing here. */
const KIT_PROPS: Record<KitProp | 'getItem', true> = {
  // Only pickers use it, but it comes with `useLookup`.
  getItem: true,
  source: true,
  sourceKey: true,
  debounceMs: true,
  minLength: true,
  limit: true,
  autoHighlight: true,
  canAutoHighlight: true,
  autoChoose: true,
  inline: true,
  quiet: true,
  defaultOpen: true,
  disabled: true,
  readOnly: true,
  id: true,
  getLabel: true,
  getValue: true,
  getSection: true,
  value: true,
  defaultValue: true,
  onChange: true,
  selected: true,
  defaultSelected: true,
  onSelect: true,
  label: true,
  hint: true,
  error: true,
  mustChoose: true,
  clearable: true,
  renderItem: true,
  footer: true,
  onAnswer: true,
  onFailure: true,
  messages: true,
  classNames: true,
};

export function nativeProps<Item>(props: ViewProps<Item>): NativeInputProps {
  return Object.fromEntries(Object.entries(props).filter(([name]) => !(name in KIT_PROPS)));
}
