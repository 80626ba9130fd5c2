// The app's own components, in shadcn/ui's manner.
import type { ComponentProps } from 'react';

const FOCUS = 'outline-none focus-visible:border-ring focus-visible:ring-3 focus-visible:ring-ring/50';
const VARIANTS = {
  default: 'bg-primary text-primary-foreground',
  outline: 'border border-input shadow-xs hover:bg-accent dark:bg-input/30',
  ghost: 'hover:bg-accent',
};

export function Input({ className = '', ...props }: ComponentProps<'input'>) {
  const look =
    'h-9 w-full rounded-md border border-input px-3 shadow-xs aria-invalid:border-destructive md:text-sm dark:bg-input/30';
  return <input data-slot="input" className={`${look} ${FOCUS} ${className}`} {...props} />;
}

type ButtonProps = ComponentProps<'button'> & { variant?: keyof typeof VARIANTS; size?: 'sm' };

export function Button({ variant = 'default', size, className = '', ...props }: ButtonProps) {
  const look = `inline-flex items-center justify-center rounded-md text-sm font-medium ${size ? 'h-8 px-3' : 'h-9 px-4'}`;
  return <button data-slot="button" className={`${look} ${VARIANTS[variant]} ${FOCUS} ${className}`} {...props} />;
}
