'use client';

import {
  forwardRef,
  useEffect,
  useId,
  useRef,
  useState,
  type ForwardedRef,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
  type RefAttributes,
} from 'react';
import { AutocompleteView } from '../autocomplete/AutocompleteView';
import { isForOthers, keepFocus } from '../autocomplete/use-list';
import { classes } from '../classes';
import { useSettings } from '../provider';
import { useFormReset } from '../use-form-reset';
import { Chips, moveAmongChips } from './Chips';
import type { MultiPickerIdProps, MultiPickerProps } from './props';
import { useKnownChoices, type Choice } from './rows';
import { useBoundIds } from './use-bound-ids';
import { usePicker } from './use-picker';

type AnyProps<Item> = MultiPickerProps<Item> | MultiPickerIdProps<Item>;

/** The whole box is the field, so a tap beside the chips is a tap on its input. */
const BOX_PROPS: HTMLAttributes<HTMLElement> = {
  onMouseDown: (event) => (event.target as Element).matches('input') || keepFocus(event),
  onClick({ target, currentTarget }) {
    if ((target as Element).closest('input, button')) return;
    const input = currentTarget.querySelector('input');
    input?.focus();
    input?.click();
  },
};

function MultiPickerField<Item>(given: AnyProps<Item>, ref: ForwardedRef<HTMLInputElement>): ReactElement {
  const bound = useBoundIds<Item>(given);
  const props = { ...given, ...bound?.props } as MultiPickerProps<Item>;
  const { selected, defaultSelected = [], onSelect, name, required, ...rest } = props;
  const [own, setOwn] = useState(defaultSelected);
  const [choiceOf, know] = useKnownChoices(props);
  const choices =
    bound?.choices.map((choice) => (choice.label ? choice : { ...choice, label: bound.loading ?? '' })) ??
    (selected === undefined ? own : (selected ?? [])).map(choiceOf);
  const isEditable = !props.disabled && !props.readOnly;
  const summaryId = useId();
  const { classNames } = useSettings();

  const removed = useRef(new Set<string>());
  // Ahead of `choices` until the next render, as two slow `onAdd`s may end before it.
  const newest = useRef(choices);
  function change(next: Choice<Item>[]): void {
    const items = next.flatMap(({ item }) => (item === undefined ? [] : [item]));
    newest.current = next;
    know(next);
    if (given.bind) {
      bound?.hold(next);
      given.onChange?.(next.map(({ value }) => value));
    } else if (selected === undefined) setOwn(items);
    onSelect?.(items);
  }

  function add(choice: Choice<Item>): void {
    if (!newest.current.some(({ value }) => value === choice.value)) change([...newest.current, choice]);
  }

  const picker = usePicker<Item>(
    {
      autoHighlight: true,
      clearable: false,
      ...rest,
      selected: null,
      // Text that never became a chip would be left out of the form unnoticed.
      mustChoose: true,
      autoChoose: false,
      required: required && choices.length === 0,
      'aria-required': required,
      'aria-describedby': classes(choices.length > 0 && isEditable ? summaryId : '', props['aria-describedby']),
      className: classes('rc-multi-picker', props.className),
    },
    { collection: { choices, add } },
  );
  const { state, words } = picker;

  const isHeldByParent = (bound ? given.value : selected) !== undefined;
  useFormReset(state.inputProps.ref, isHeldByParent, () => change(bound?.defaults ?? defaultSelected.map(choiceOf)));

  // A form library resets a form with no event: all that shows is a chip that went though nobody removed it.
  const shown = useRef(choices);
  useEffect(() => {
    const isGone = ({ value }: Choice<Item>): boolean => !choices.some((choice) => choice.value === value);
    const wasKept = ({ value }: Choice<Item>): boolean => !removed.current.has(value);
    if (shown.current.filter(wasKept).some(isGone)) picker.abandonAdding();
    for (const { value } of shown.current.filter(isGone)) removed.current.delete(value);
    shown.current = newest.current = choices;
  });

  function remove(index: number): void {
    const left = choices.filter((_, other) => other !== index);
    picker.announce(`${words.removed(choices[index]?.label ?? '')} ${words.chosenCount(left.length)}`);
    removed.current.add(choices[index]!.value);
    change(left);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    if (isForOthers(event) || !isEditable || choices.length === 0 || event.currentTarget.selectionEnd !== 0) return;
    // A key that is held to delete the text stops short of the chips.
    if (event.key === 'Backspace' && state.text === '' && !event.repeat) remove(choices.length - 1);
    else moveAmongChips(event);
  }

  const chips = choices.length > 0 && (
    <Chips
      choices={choices}
      labelledBy={state.labelProps.id}
      onRemove={isEditable ? remove : undefined}
      removeLabel={words.remove}
      className={classes(classNames.chip, props.classNames?.chip)}
    />
  );
  return (
    <AutocompleteView
      props={{ ...picker.props, onKeyDown }}
      state={state}
      inputRef={ref}
      chips={chips}
      boxProps={BOX_PROPS}
    >
      {picker.unseen}
      <span id={summaryId} translate="no" hidden>
        {choices.length > 0 && words.chosen(choices.map(({ label }) => label).join(', '))}
      </span>
      {choices.map(({ value }) => (
        <input key={value} type="hidden" name={name} form={props.form} disabled={props.disabled} value={value} />
      ))}
    </AutocompleteView>
  );
}

/** A `Picker` that takes several choices, and shows each as a chip that can be removed. */
export const MultiPicker = /* @__PURE__ */ forwardRef(MultiPickerField) as <Item>(
  props: AnyProps<Item> & RefAttributes<HTMLInputElement>,
) => ReactElement;
