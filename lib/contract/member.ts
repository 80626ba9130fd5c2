/** A person on the roster. Values are as the file had them, dates aside. */
export interface Member {
  id: string;
  /** One of the two names may be empty. */
  firstName: string;
  lastName: string;
  middleName?: string;
  suffix?: string;
  preferredName?: string;
  /** YYYY-MM-DD */
  birthDate?: string;
  email?: string;
  phone?: string;
  address?: string;
  city?: string;
  state?: string;
  postalCode?: string;
  /** Also the tenant that an agent can be limited to. */
  employer?: string;
  plan?: string;
  status?: string;
  /** YYYY-MM-DD, or an ISO 8601 time. */
  updatedAt?: string;
  /** Every other column of the file, by its header. */
  extra: Record<string, string>;
}

export type MemberField = Exclude<keyof Member, 'extra'>;

export const MEMBER_FIELDS = [
  'id',
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'preferredName',
  'birthDate',
  'email',
  'phone',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
  'plan',
  'status',
  'updatedAt',
] as const satisfies readonly MemberField[];
