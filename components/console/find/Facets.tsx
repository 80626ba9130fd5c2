'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import {
  FACET_FIELDS,
  commonestFirst,
  type Facet,
  type FacetField,
  type Filters,
  type LookupResponse,
} from '../../../lib/contract/lookup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { useWording } from '../use-wording';

const SHOWN_AT_FIRST = 6;

interface FacetListProps {
  field: FacetField;
  facet?: Facet;
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

function FacetList({ field, facet, chosen, onChange }: FacetListProps): ReactElement {
  const { fieldLabel } = useWording();
  const [isExpanded, setIsExpanded] = useState(false);
  // In one order whether ticked or not, so that ticking does not shuffle the list.
  const counted = commonestFirst([...(facet?.values ?? []), ...(facet?.others ?? [])]);
  const counts = new Map(counted.map(({ value, count }) => [value, count]));
  const values = [...new Set([...counts.keys(), ...chosen])];
  const shown = values.filter((value, place) => isExpanded || place < SHOWN_AT_FIRST || chosen.includes(value));
  return (
    <fieldset className="rc-console-facet">
      <legend>{fieldLabel(field)}</legend>
      {shown.map((value) => (
        <label key={value}>
          <input
            type="checkbox"
            checked={chosen.includes(value)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, value] : chosen.filter((one) => one !== value))
            }
          />
          <bdi translate="no">{value}</bdi>{' '}
          <span>{(counts.get(value) ?? 0).toLocaleString('en-US') + (facet?.lowerBound ? '+' : '')}</span>
        </label>
      ))}
      {(isExpanded || shown.length < values.length) && (
        <button type="button" className="rc-console-link" onClick={() => setIsExpanded(!isExpanded)}>
          {isExpanded ? 'Show fewer' : `Show ${values.length - shown.length} more`}
        </button>
      )}
    </fieldset>
  );
}

interface FacetsProps {
  facets: LookupResponse['facets'];
  filters: Filters;
  onChange: (filters: Filters) => void;
}

export function Facets({ facets = {}, filters, onChange }: FacetsProps): ReactNode {
  const classOf = useClassOf();
  const fields = FACET_FIELDS.filter((field) => facets[field]?.values.length || filters[field]);
  if (fields.length === 0) return null;
  return (
    <section className={classOf('card', 'rc-console-panel')}>
      <h2>Narrow the list</h2>
      <div className="rc-console-facets">
        {fields.map((field) => (
          <FacetList
            key={field}
            field={field}
            facet={facets[field]}
            chosen={filters[field] ?? []}
            onChange={(chosen) => onChange({ ...filters, [field]: chosen.length > 0 ? chosen : undefined })}
          />
        ))}
      </div>
      {fields.some((field) => facets[field]?.lowerBound) && (
        <p className={classOf('hint')}>A count with + is a lower bound: more people match than were counted.</p>
      )}
    </section>
  );
}

/** Always in view, since a forgotten filter hides the next person who is typed. */
export function ActiveFilters({ filters, onClear }: { filters: Filters; onClear: () => void }): ReactNode {
  const classOf = useClassOf();
  const values = FACET_FIELDS.flatMap((field) => filters[field] ?? []);
  if (values.length === 0) return null;
  return (
    <p className={classOf('notice', 'rc-console-spread')}>
      <span>
        Listing only <strong translate="no">{values.join(', ')}</strong>
      </span>
      <Button type="button" size="small" onClick={onClear}>
        Clear filters
      </Button>
    </p>
  );
}
