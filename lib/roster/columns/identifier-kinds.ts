import { foldedWords } from '../../names/fold';
import { remembering } from '../../names/remember';

const NUMBER = '(?:id|identifier|number|num|nbr|no)';

/** The numbers that belong to one person, each with the names that it goes under. */
const KINDS = Object.entries({
  ssn: `(?:ssn|socialsecurity|socsec)${NUMBER}?|ss(?:no|num|number)`,
  mrn: `mrn|medicalrecord${NUMBER}?|medrec${NUMBER}|chart${NUMBER}`,
  medicaid: `medicaid${NUMBER}{1,2}`,
  medicare: `medicare(?:beneficiary)?${NUMBER}{1,2}|mbi|hicn`,
  employee: `(?:employee|emp|staff|personnel)${NUMBER}`,
  student: `student${NUMBER}`,
  nhs: `nhs${NUMBER}`,
  national: `national(?:insurance|identity)?${NUMBER}{1,2}|nino`,
  passport: `passport${NUMBER}?`,
  licence: `drivers?licen[cs]e${NUMBER}?`,
}).map(([kind, names]) => [kind, new RegExp(`^(?:member|patient)?(?:${names})$`)] as const);

/** Which second identifier a header names: `ssn` for "Social Security #". Nothing for "Subscriber SSN". */
export const identifierKind = remembering(
  1000,
  (header) => KINDS.find(([, names]) => names.test(foldedWords(header.replace('#', ' no')).join('')))?.[0] ?? '',
);
