'use client';

// The kit's boxes and buttons, or the host's own where the provider has them.
import { forwardRef, type ReactElement } from 'react';
import { classes } from './classes';
import type { ButtonProps, InputProps } from './part-types';
import { useSettings } from './provider';

export const Input = /* @__PURE__ */ forwardRef<HTMLInputElement, InputProps>(function Input(props, ref): ReactElement {
  const { controls, classNames } = useSettings();
  const Box = controls.Input ?? 'input';
  return (
    <Box
      {...props}
      ref={ref}
      className={classes(controls.Input ? '' : 'rc-input', classNames.input, props.className)}
    />
  );
});

export const Button = /* @__PURE__ */ forwardRef<HTMLButtonElement, ButtonProps>(function Button(
  { variant, size, ...native },
  ref,
): ReactElement {
  const { controls, classNames } = useSettings();
  const className = classes(classNames.button, native.className);
  if (controls.Button) return <controls.Button {...native} {...{ ref, variant, size, className }} />;
  return (
    <button {...native} ref={ref} className={classes('rc-button', className)} data-variant={variant} data-size={size} />
  );
});
