'use client';

import { forwardRef, type ForwardedRef, type ReactElement, type RefAttributes } from 'react';
import { AutocompleteView } from '../autocomplete/AutocompleteView';
import { useFormReset } from '../use-form-reset';
import type { PickerProps } from './props';
import type { Choice } from './rows';
import { useBoundIds } from './use-bound-ids';
import { usePicker } from './use-picker';

function PickerField<Item>(props: PickerProps<Item>, ref: ForwardedRef<HTMLInputElement>): ReactElement {
  const bound = useBoundIds(props);
  function onChoose(choice: Choice<Item> | null): void {
    bound?.hold(choice ? [choice] : []);
    props.onChange?.(choice?.value ?? '');
  }
  const picker = usePicker(
    bound
      ? {
          ...props,
          ...bound.props,
          mustChoose: true,
          ...(bound.loading && { placeholder: bound.loading, required: false }),
        }
      : props,
    { held: bound && { choice: bound.choices[0] ?? null, defaultChoice: bound.defaults[0], onChoose } },
  );
  useFormReset(picker.state.inputProps.ref, false, () => bound?.reset());
  return (
    <AutocompleteView props={picker.props} state={picker.state} inputRef={ref}>
      {picker.unseen}
    </AutocompleteView>
  );
}

/** An `Autocomplete` that can also search several sources, add what was typed, and list recent choices. */
export const Picker = /* @__PURE__ */ forwardRef(PickerField) as <Item>(
  props: PickerProps<Item> & RefAttributes<HTMLInputElement>,
) => ReactElement;
