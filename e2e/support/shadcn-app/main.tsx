import * as Dialog from '@radix-ui/react-dialog';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Controller, useForm } from 'react-hook-form';
import { MultiPicker, NameLookup, Picker, RollcallProvider, SignupForm, useLookup } from 'rollcall-kit';
import type { ButtonProps } from 'rollcall-kit';
import { AgentConsole } from 'rollcall-kit/console';
import './app.css';
import { Button, Input } from './ui';

const QUEUES = [
  { id: 'q1', name: 'Billing' },
  { id: 'q2', name: 'Claims' },
];
const SAVED = { memberId: 'A200', queue: 'q2', copyTo: ['A100', 'A300'] };

function CaseForm() {
  const { control, handleSubmit, reset } = useForm({ defaultValues: SAVED });
  const [sent, setSent] = useState('');
  const lookup = useLookup();
  return (
    <form className="grid gap-4" onSubmit={handleSubmit((values) => setSent(JSON.stringify(values)))}>
      <label className="grid gap-1.5 text-sm font-medium">
        Subject
        <Input className="font-normal" defaultValue="A lost card" />
      </label>
      <Controller
        name="memberId"
        control={control}
        rules={{ required: 'Choose a member.' }}
        render={({ field, fieldState }) => (
          <NameLookup bind="id" label="Member" {...field} error={fieldState.error?.message} />
        )}
      />
      <Controller
        name="queue"
        control={control}
        render={({ field }) => <Picker bind="id" label="Queue" source={QUEUES} {...field} />}
      />
      <Controller
        name="copyTo"
        control={control}
        render={({ field }) => <MultiPicker bind="id" label="Copy to" {...lookup} {...field} />}
      />
      <div className="flex gap-2">
        <Button>Save</Button>
        <Button type="button" variant="outline" onClick={() => reset()}>
          Revert
        </Button>
      </div>
      <output className="text-sm break-all">{sent}</output>
    </form>
  );
}

function EditCase() {
  return (
    <Dialog.Root>
      <Dialog.Trigger asChild>
        <Button>Edit the case</Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 bg-black/50" />
        <Dialog.Content className="fixed top-1/2 left-1/2 grid w-[calc(100%-2rem)] max-w-lg -translate-1/2 gap-2 rounded-lg border bg-background p-6">
          <Dialog.Title className="text-lg font-semibold">Case 1042</Dialog.Title>
          <Dialog.Description className="text-sm text-muted-foreground">Say whose case this is.</Dialog.Description>
          <CaseForm />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function KitButton({ variant, size, ...props }: ButtonProps) {
  const look = variant === 'primary' ? 'default' : variant === 'quiet' ? 'ghost' : 'outline';
  return <Button variant={look} size={size && 'sm'} {...props} />;
}

const page = new URLSearchParams(location.search).get('page');

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <div className={`mx-auto p-4 ${page === 'console' ? 'max-w-6xl' : 'max-w-xl'}`}>
      {page === null ? (
        <EditCase />
      ) : (
        <RollcallProvider
          controls={{ Input, Button: KitButton }}
          classNames={{ label: 'tracking-wide', card: 'shadow-sm' }}
        >
          {page === 'console' ? <AgentConsole /> : <SignupForm headingLevel={1} classNames={{ title: 'font-bold' }} />}
        </RollcallProvider>
      )}
    </div>
  </StrictMode>,
);
