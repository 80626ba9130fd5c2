import type { Metadata } from 'next';
import type { ReactElement } from 'react';
import { readSettings } from '../../lib/server/settings';
import { MemberSignup } from './MemberSignup';

export const metadata: Metadata = { title: 'Sign up' };

export default function SignupPage(): ReactElement {
  return <MemberSignup consent={readSettings().consentText} />;
}
