import { useEffect, useReducer, useRef } from 'react';
import { useSignup, type SignupState, type UseSignupOptions } from '../../../components';
import { MARGARET } from '../fake/people';

type Move = (signup: SignupState) => void;

const { firstName, lastName, birthDate, postalCode } = MARGARET;

export const FIND: Move[] = [
  (signup) => signup.restart({ firstName, lastName, birthDate, postalCode }),
  (signup) => signup.identify(),
];

export const proveWith = (memberId: string): Move[] => [
  (signup) => signup.setAnswer('memberId', memberId),
  (signup) => signup.verify('memberId'),
];

/** A real signup that makes its first moves by itself, each once the one before has been answered. */
export function usePlayedSignup(moves: Move[], options: UseSignupOptions): SignupState {
  const signup = useSignup({ ...options, history: false });
  const [turn, nextTurn] = useReducer((count: number) => count + 1, 0);
  const played = useRef(-1);
  useEffect(() => {
    const move = moves[turn];
    const hasFailed = signup.problem !== undefined && signup.problem.kind !== 'invalid';
    if (!move || signup.isBusy || hasFailed || played.current === turn) return;
    played.current = turn;
    move(signup);
    nextTurn();
  });
  return signup;
}
