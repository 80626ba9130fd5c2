'use client';

import { useEffect, useRef, type ReactElement } from 'react';
import { Button } from '../parts';
import { useClassOf } from '../provider';
import { shownFields } from './layout';
import { Section } from './Section';
import { ValueFields, type FieldGroup } from './ValueFields';

/** The repeating group. Shows nothing where the form has none, or where this person may name no dependants. */
export function Dependants(props: FieldGroup): ReactElement | null {
  const { signup, fields } = props;
  const classOf = useClassOf();
  const { messages, dependants: rows } = signup;
  const group = signup.form?.dependants;

  // The focus goes into a new row, and from a removed one to the button that adds one.
  const list = useRef<HTMLDivElement>(null);
  const focusNext = useRef<string | undefined>(undefined);
  useEffect(() => {
    if (focusNext.current) list.current?.querySelector<HTMLElement>(focusNext.current)?.focus();
    focusNext.current = undefined;
  }, [rows]);

  if (!group || !rows) return null;
  const error = fields.errorOf('dependants');
  const hasRoom = rows.length < group.max;
  const intoNewRow = ':scope > fieldset:last-of-type :is(input, select, textarea)';
  return (
    <Section title={group.title ?? messages.dependants} hint={group.hint ?? messages.dependantsHint}>
      <div ref={list} id={fields.idOf('dependants')} tabIndex={-1} className="rc-signup-dependants">
        {error && <div className={classOf('error')}>{error}</div>}
        {rows.map(({ id, values, prefill }, index) => (
          <fieldset key={id} className="rc-signup-dependant">
            <legend>{messages.dependant(index + 1)}</legend>
            <ValueFields
              {...props}
              shown={shownFields(group.fields, values)}
              values={values}
              prefill={prefill}
              prefix={`dependants.${index}.`}
              onChange={(name, text) => signup.setDependantValue(id, name, text)}
            />
            <Button
              type="button"
              size="small"
              variant="quiet"
              onClick={() => {
                focusNext.current = ':scope > button';
                signup.removeDependant(id);
              }}
            >
              {messages.removeDependant(index + 1)}
            </Button>
          </fieldset>
        ))}
        {signup.moreDependants.length > 0 && (
          <div className={classOf('notice', 'rc-signup-left-out')} data-tone={hasRoom ? undefined : 'warning'}>
            <p>{hasRoom ? messages.leftOut : `${messages.mostDependants(group.max)} ${messages.leftOut}`}</p>
            <ul>
              {signup.moreDependants.map(({ key, values }) => {
                const name = [values.firstName, values.lastName].filter(Boolean).join(' ');
                return (
                  <li key={key}>
                    <bdi translate="no">{name}</bdi>
                    {hasRoom && (
                      <Button
                        type="button"
                        size="small"
                        aria-label={`${messages.include} ${name}`}
                        onClick={() => {
                          focusNext.current = intoNewRow;
                          signup.addKnownDependant(key!);
                        }}
                      >
                        {messages.include}
                      </Button>
                    )}
                  </li>
                );
              })}
            </ul>
          </div>
        )}
        {hasRoom && (
          <Button
            type="button"
            onClick={() => {
              focusNext.current = intoNewRow;
              signup.addDependant();
            }}
          >
            {messages.addDependant}
          </Button>
        )}
      </div>
    </Section>
  );
}
