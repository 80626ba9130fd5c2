import type { ReactElement, ReactNode } from 'react';
import type { PropRow } from '../reference';
import styles from './reference.module.css';

function withCodeSpans(text: string): ReactNode[] {
  return text.split('`').map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}

export function PropsTable({ name, rows }: { name: string; rows: PropRow[] }): ReactElement {
  return (
    <div className={styles.table} role="group" aria-label={name} tabIndex={0}>
      <table>
        <caption>{name}</caption>
        <thead>
          <tr>
            <th scope="col">Name</th>
            <th scope="col">Type</th>
            <th scope="col">Default</th>
            <th scope="col">Meaning</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.name}>
              <th scope="row">
                <code>{row.required ? row.name : `${row.name}?`}</code>
              </th>
              <td>
                <code className={styles.type}>{row.type}</code>
              </td>
              <td>{withCodeSpans(row.defaultValue)}</td>
              <td>{withCodeSpans(row.description)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
