/** A former, maiden or other name. A part that is left out is the same as in the member's own name. */
export interface OtherName {
  firstName?: string;
  lastName?: string;
}

/** One plan that a member has, had or will have. Days are YYYY-MM-DD, and both are covered. */
export interface CoverageLine {
  /** The kind of benefit, as an X12 834 codes it: HLT, DEN, VIS… */
  kind?: string;
  plan?: string;
  start?: string;
  end?: string;
}

/** A number besides the member ID, such as an MRN, a Medicaid ID or an employee number. */
export interface Identifier {
  /** The header of its column, where it came from a file. */
  type: string;
  value: string;
}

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
  /** YYYY, only where the roster has no whole birth date. */
  birthYear?: string;
  sex?: string;
  email?: string;
  phone?: string;
  address?: string;
  city?: string;
  state?: string;
  postalCode?: string;
  /** A name or an ISO 3166 code. */
  country?: string;
  /** Also the tenant that an agent can be limited to. */
  employer?: string;
  plan?: string;
  status?: string;
  /** The ID of the member under whose coverage this one falls. A subscriber has none, or their own. */
  subscriberId?: string;
  /** To the subscriber, such as "spouse". */
  relationship?: string;
  /** YYYY-MM-DD, the first day covered. */
  coverageStart?: string;
  /** YYYY-MM-DD, the last day covered. */
  coverageEnd?: string;
  /** YYYY-MM-DD, or an ISO 8601 time. */
  updatedAt?: string;
  otherNames?: OtherName[];
  otherPhones?: string[];
  otherEmails?: string[];
  otherPostalCodes?: string[];
  /** From an X12 834. The plan, the status and the two coverage dates sum them up. */
  coverages?: CoverageLine[];
  identifiers?: Identifier[];
  /** Every other column of the file, by its header. */
  extra: Record<string, string>;
}

export type FieldKey = Exclude<keyof Member, 'extra'>;
/** The fields that hold one text. */
export type MemberField = { [Key in FieldKey]: Required<Member>[Key] extends string ? Key : never }[FieldKey];
export type MemberList = Exclude<FieldKey, MemberField>;

/** For each field of which a member can have several values, the list that holds the further ones. */
export const FURTHER_VALUES = { phone: 'otherPhones', email: 'otherEmails', postalCode: 'otherPostalCodes' } as const;

const FURTHER_LISTS = /* @__PURE__ */ new Map(/* @__PURE__ */ Object.entries(FURTHER_VALUES));

/** A member's value of a field, and then any further ones. */
export function valuesOf(member: Partial<Member>, field: MemberField): string[] {
  const value = member[field];
  const list = FURTHER_LISTS.get(field);
  const further = list && member[list];
  return !value ? (further ?? []) : further ? [value, ...further] : [value];
}
