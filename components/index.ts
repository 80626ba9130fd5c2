'use client';

export { Autocomplete } from './Autocomplete';
export { Highlight, type HighlightProps } from './Highlight';
export { MemberCard, type MemberCardProps } from './MemberCard';
export { NameLookup, type NameLookupProps } from './NameLookup';
export { MultiPicker } from './picker/MultiPicker';
export { Picker } from './picker/Picker';
export { RollcallProvider, type RollcallProviderProps } from './provider';
export type { ButtonProps, ClassNames, Controls, InputProps } from './part-types';
export { en, es, zh, type MessageOverrides, type Messages } from './messages';
export { RequestError } from './request';

export { useAutocomplete } from './autocomplete/use-autocomplete';
export { useLookup, type LookupOptions } from './use-lookup';
export { useVocabulary, type VocabularyOptions } from './use-vocabulary';

export type { AutocompleteProps } from './autocomplete/props';
export type { MultiPickerIdProps, MultiPickerProps, PickerGroup, PickerProps, RecentOptions } from './picker/props';
export type { Source, SourceAnswer } from './autocomplete/source';
export type { AutocompleteOptions, AutocompleteState } from './autocomplete/types';
export type { LookupResponse, LookupResult, NearResult, TextRange } from '../lib/contract/lookup';
export type { Member } from '../lib/contract/member';
export type { Suggestion } from '../lib/contract/suggest';

export { SignupForm, type SignupFormProps } from './signup/SignupForm';
export { FindStep } from './signup/FindStep';
export { ProveStep } from './signup/ProveStep';
export { ReviewStep } from './signup/ReviewStep';
export { DoneStep } from './signup/DoneStep';
export { useSignup } from './signup/use-signup';
export { usePlanName } from './signup/use-plan-name';
export type { ReviewStepProps, SignupState, SignupStepProps, UseSignupOptions } from './signup/types';
export type { DependantRow, FieldControlProps, FieldControls } from './signup/types';
export type { Signup, SignupField, SignupStart, SignupValues, SubmitResponse } from '../lib/contract/signup';
