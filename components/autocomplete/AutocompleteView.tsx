'use client';

import {
  useEffect,
  useImperativeHandle,
  type ForwardedRef,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
} from 'react';
import { classes } from '../classes';
import { findById } from '../dom';
import { Icon } from '../Icon';
import { autocompleteEn } from '../messages/autocomplete';
import { Input } from '../parts';
import { joinClassNames, useMessages, useSettings } from '../provider';
import { AutosuggestAdapter } from './AutosuggestAdapter';
import { Feedback, LiveRegion } from './Feedback';
import { groupItems } from './highlighting';
import { OptionLabel } from './OptionLabel';
import { Popup } from './Popup';
import { nativeProps, type ViewProps } from './props';
import { usualHighlights, usualLabel } from './source';
import type { AutocompleteState } from './types';
import { keepFocus } from './use-list';

interface AutocompleteViewProps<Item> {
  props: ViewProps<Item>;
  state: AutocompleteState<Item>;
  inputRef: ForwardedRef<HTMLInputElement>;
  /** Stands in the box, before the input. */
  chips?: ReactNode;
  boxProps?: HTMLAttributes<HTMLElement>;
  children?: ReactNode;
}

/** The markup of `Autocomplete` and of the pickers. */
export function AutocompleteView<Item>(view: AutocompleteViewProps<Item>): ReactElement {
  const { props, state, inputRef, chips, boxProps, children } = view;
  const { label, hint, error, name, mustChoose, clearable = true, renderItem, footer } = props;
  const classNames = joinClassNames(useSettings().classNames, props.classNames);
  const { disabled, readOnly, getSection, getLabel = usualLabel } = props;
  const messages = useMessages('autocomplete', autocompleteEn, props.messages);
  const { text, query, items, inputProps, listProps } = state;
  const { ref: input, id } = inputProps;
  useImperativeHandle(inputRef, () => input.current as HTMLInputElement, [input]);

  const problem = mustChoose && text !== '' && state.selected === null ? messages.mustChoose : '';
  useEffect(() => input.current?.setCustomValidity(problem), [input, problem]);

  // The best options come first, so a new search starts at the top.
  useEffect(() => {
    const list = findById(input.current, listProps.id);
    if (list) list.scrollTop = 0;
  }, [input, listProps.id, query]);

  const isShown = state.isOpen && (items.length > 0 || !props.quiet);
  // An inline list outlasts the choice, and has nothing new to say after it.
  const isNews = isShown && !(props.inline && state.selected !== null);
  const describedBy = classes(hint ? `${id}-hint` : '', error ? `${id}-error` : '', props['aria-describedby']);
  // Among chips, the box round them has the look of an input.
  const Box = chips === undefined ? Input : 'input';
  const control = (
    <div className="rc-control" {...boxProps}>
      {chips}
      <Box
        type="text"
        spellCheck={false}
        autoCorrect="off"
        aria-invalid={error ? true : undefined}
        {...nativeProps(props)}
        {...inputProps}
        name={mustChoose ? undefined : name}
        autoComplete={props.autoComplete ?? inputProps.autoComplete}
        aria-describedby={describedBy || undefined}
        className={classes(Box === 'input' ? 'rc-input' : '', props.classNames?.input)}
        onKeyDown={(event) => {
          props.onKeyDown?.(event);
          inputProps.onKeyDown(event);
        }}
        onClick={(event) => {
          props.onClick?.(event);
          inputProps.onClick();
        }}
        onBlur={(event) => {
          props.onBlur?.(event);
          inputProps.onBlur(event);
        }}
      />
      {clearable && text !== '' && !disabled && !readOnly && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={messages.clear}
          className={classes('rc-icon-button rc-clear', classNames.clear)}
          onMouseDown={keepFocus}
          onClick={() => {
            state.setText('');
            input.current?.focus();
          }}
        >
          <Icon name="cross" />
        </button>
      )}
    </div>
  );

  return (
    <div
      className={classes('rc-field rc-autocomplete', classNames.field, props.className)}
      data-state={isShown ? 'open' : 'closed'}
      data-status={state.status}
      data-selected={state.selected === null ? undefined : ''}
    >
      <label {...state.labelProps} className={classes('rc-label', classNames.label)}>
        {label}
      </label>
      {hint && (
        <div id={`${id}-hint`} className={classes('rc-hint', classNames.hint)}>
          {hint}
        </div>
      )}
      {error && (
        <div id={`${id}-error`} className={classes('rc-error', classNames.error)}>
          {error}
        </div>
      )}
      <AutosuggestAdapter
        id={listProps.id}
        sections={getSection ? groupItems(items, getSection).map(([title, items]) => ({ title, items })) : [{ items }]}
        classNames={classNames}
        control={control}
        getOptionProps={state.getOptionProps}
        renderOption={(item, index) =>
          renderItem ? (
            renderItem(item, { query, items, isHighlighted: index === state.highlightedIndex })
          ) : (
            <OptionLabel text={getLabel(item)} ranges={usualHighlights(item)} query={query} />
          )
        }
        renderPopup={(options) =>
          isShown && (
            <Popup inline={props.inline} isCourtesy={props.quiet} className={classes('rc-popup', classNames.popup)}>
              {options && (
                <div {...listProps} className={classes('rc-listbox', classNames.list)}>
                  {options}
                </div>
              )}
              <Feedback state={state} messages={messages} className={classNames.message} />
              {options && footer && <div className={classes('rc-footer', classNames.footer)}>{footer}</div>}
            </Popup>
          )
        }
      />
      {mustChoose && (
        <input type="hidden" name={name} form={props.form} disabled={disabled} value={state.selectedValue} />
      )}
      <LiveRegion state={{ ...state, isOpen: isNews }} messages={messages} className={classNames.status} />
      {children}
    </div>
  );
}
