import type { ButtonHTMLAttributes, ComponentType, InputHTMLAttributes, Ref } from 'react';
import type { FieldControls } from './signup/types';

/** Spread them all on the `<input>`, with the `ref`. */
export type InputProps = InputHTMLAttributes<HTMLInputElement> & { ref?: Ref<HTMLInputElement> };

/** All but `variant` and `size` are for the `<button>`. */
export interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** `primary` is a screen's main action, and `quiet` a way out of it. Other buttons have none. */
  variant?: 'primary' | 'quiet';
  size?: 'small';
  ref?: Ref<HTMLButtonElement>;
}

export type AutocompletePart =
  | 'label'
  | 'hint'
  | 'error'
  | 'input'
  | 'clear'
  | 'popup'
  | 'list'
  | 'sectionTitle'
  | 'option'
  | 'message'
  | 'footer'
  | 'status';

/** Define them outside any component, or they lose the focus. */
export interface Controls extends FieldControls {
  /** Stands in for every text box, also one that suggests. */
  Input?: ComponentType<InputProps>;
  Button?: ComponentType<ButtonProps>;
}

export type Part = AutocompletePart | 'field' | 'chip' | 'button' | 'title' | 'card' | 'notice' | 'badge';

export type ClassNames = Partial<Record<Part, string>>;
