import type { Metadata } from 'next';
import type { ReactElement } from 'react';
import { Console } from './Console';

export const metadata: Metadata = { title: 'Lookup' };

export default async function LookupPage(props: { searchParams: Promise<{ signIn?: string }> }): Promise<ReactElement> {
  const { signIn } = await props.searchParams;
  return (
    <div className="page">
      <Console signInOutcome={signIn} />
    </div>
  );
}
