// What an ID and a name must be, in a file's row and in a member sent as JSON alike.
import type { Member } from '../../contract/member';

export const EXPONENT = /^\d(?:[.,]\d+E\+?|E\+)\d+$/i;
export const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NULL!|NUM!|#+)$/;

const PLACEHOLDER = /^(null|n\/a|nan|none|undefined|\\N|-*)$/i;
const MORE_THAN_A_NUMBER = /[^\d\s.,?_-]/;

/** Empty, or what a program writes in place of a value that it lacks. */
export const isNoId = (id: string): boolean => PLACEHOLDER.test(id) || SPREADSHEET_ERROR.test(id);

export const hasName = ({ firstName, lastName }: Member): boolean =>
  MORE_THAN_A_NUMBER.test(lastName) || MORE_THAN_A_NUMBER.test(firstName);
