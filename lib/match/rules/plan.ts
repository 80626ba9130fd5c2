import { RollcallError } from '../../contract/errors';
import { RULES_LIMITS, type Criterion } from '../../contract/match';
import { MEMBER_FIELDS } from '../../contract/fields';
import type { Member } from '../../contract/member';
import type { Query } from '../../engines/engine';
import { cleanText } from '../../names/clean';
import { NAME_FIELDS } from '../../names/tokens';
import type { Roster } from '../../store/roster';
import { LISTED_FIELDS, type OpenField } from '../../store/terms';
import type { Condition } from './condition';
import { birthYearCondition, DATE_FIELDS, listedCondition } from './listed-condition';
import { nameCondition } from './name-condition';
import { openCondition } from './open-condition';

export interface Plan {
  /** Finds everyone who passes `test`, and few others. */
  query: Query;
  test: (member: Member) => boolean;
}

/** Across all rules of a request. */
const MOST_TERMS = 20_000;
/** Once a rule is down to this many members, testing them is quicker than reading many more terms. */
const FEW_MEMBERS = 300;
const FEW_TERMS = 20;

const isOneOf = <T extends string>(values: readonly T[], value: string): value is T => values.includes(value as T);

function refuse(message: string): never {
  throw new RollcallError('invalid_input', message);
}

function extraField({ info }: Roster, field: string): OpenField {
  const names = [field, field.replace(/^extra\./, '')].map((name) => name.toLowerCase());
  const column = info.ruleColumns.find((header) => names.includes(header.toLowerCase()));
  if (column !== undefined) return `extra.${column}`;
  const usable = [...MEMBER_FIELDS, ...info.ruleColumns].join(', ');
  refuse(`Rules cannot use the field ${JSON.stringify(field)}. They can use ${usable}, and columns named at import.`);
}

function conditionOf(roster: Roster, { field, op, value: typed }: Criterion): Condition {
  if (typed.length > RULES_LIMITS.characters) refuse(`A value is longer than ${RULES_LIMITS.characters} characters.`);
  const value = cleanText(typed);
  let condition: Condition | undefined;
  // A roster that an earlier release stored has a newer field only as a column.
  const isColumn = field === 'sex' && roster.info.ruleColumns.some((header) => header.toLowerCase() === field);
  if (isColumn) condition = openCondition(roster.info.count, extraField(roster, field), op, value);
  else if (field === 'birthYear') condition = birthYearCondition(roster.catalog, op, value);
  else if (isOneOf(NAME_FIELDS, field)) condition = nameCondition(roster.catalog, field, op, value);
  else if (isOneOf(LISTED_FIELDS, field)) condition = listedCondition(roster.catalog, field, op, value);
  else {
    const openField = isOneOf(MEMBER_FIELDS, field) ? (field as OpenField) : extraField(roster, field);
    condition = openCondition(roster.info.count, openField, op, value);
  }
  return (
    condition ??
    refuse(
      `The value for ${field} is ${DATE_FIELDS.includes(field) ? 'not a date' : 'empty, or holds nothing to compare'}.`,
    )
  );
}

/** The conditions worth asking the engine about. The others are only tested on what it returns. */
function conditionsToAsk(conditions: Condition[], termBudget: number): Condition[] {
  const asked: Condition[] = [];
  const cost = ({ members, terms }: Condition): number => members + terms;
  for (const condition of conditions.toSorted((a, b) => cost(a) - cost(b))) {
    const isNarrowEnough = asked.some(({ members }) => members <= FEW_MEMBERS);
    if (condition.terms > (isNarrowEnough ? Math.min(FEW_TERMS, termBudget) : termBudget)) continue;
    asked.push(condition);
    termBudget -= condition.terms;
  }
  return asked;
}

export function planRules(roster: Roster, rules: Criterion[][]): Plan {
  if (rules.length === 0 || rules.length > RULES_LIMITS.rules) refuse(`Give from 1 to ${RULES_LIMITS.rules} rules.`);
  const plans = rules.map((criteria, at) => {
    if (criteria.length === 0 || criteria.length > RULES_LIMITS.criteria) {
      refuse(`Rule ${at + 1} must have from 1 to ${RULES_LIMITS.criteria} criteria.`);
    }
    const conditions = criteria.map((criterion) => conditionOf(roster, criterion));
    const asked = conditionsToAsk(conditions, MOST_TERMS / rules.length);
    if (asked.length === 0)
      refuse(`Rule ${at + 1} fits too many different values. Give more characters or another criterion.`);
    return { conditions, query: { all: asked.map(({ query }) => query) } };
  });
  return {
    query: { any: plans.map(({ query }) => query) },
    test: (member) => plans.some(({ conditions }) => conditions.every(({ test }) => test(member))),
  };
}
