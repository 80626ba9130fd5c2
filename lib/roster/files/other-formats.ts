// Formats that hold people and that Rollcall does not read. Each is named, with what to send instead.
import { badFile } from '../refusal';
import type { TextFile } from './csv';
import { looksLikeJson } from './json';

const BY_BYTES: [start: RegExp, cause: string][] = [
  [
    /^\xd0\xcf\p{Cc}\xe0/u,
    'this is an old .xls workbook, or one with a password. Save it as xlsx without one, or as CSV.',
  ],
  [/^%PDF/, 'this is a PDF, not a CSV, xlsx or JSON file.'],
  [/^SQLite format/, 'this is a SQLite database. Export its table of members as CSV.'],
  [/^.{4}Standard (Jet|ACE)/s, 'this is an Access database. Export its table of members as CSV or xlsx.'],
  [/^(PAR1[^\w,;]|Obj\W.\Wavro)/s, 'this is a Parquet or Avro file. Export it as CSV or JSON Lines.'],
  [/^PGDMP/, 'this is a PostgreSQL dump. Export the table as CSV, with \\copy … csv header.'],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\W|\x28\xb5\x2f\xfd)/, 'this archive is not gzip. Unpack it first.'],
];

const BY_TEXT: [start: RegExp, cause: string][] = [
  [/^\{"kind":"rollcall-backup"/, 'this is a Rollcall backup. Load it with rollcall restore.'],
  [/^\s*BEGIN:VCARD/i, 'this is a vCard file. Export the contacts as CSV instead, such as Google CSV or Outlook CSV.'],
  [/^\s*BEGIN:VCALENDAR/i, 'this is an iCalendar file, which holds events. Export the people as CSV instead.'],
  [/^(?:#.*\n|\n)*(version: *1\n+)?dn::? /, 'this is an LDIF file. Export the directory as CSV instead.'],
  [
    /^\W?(MSH|FHS|BHS)\|\^/,
    'these are HL7 v2 messages. Export the patients as FHIR Patient resources or as CSV instead.',
  ],
  [/^\s*(UNA:\+|UNB\+)/, 'this is an EDIFACT file. Ask for an X12 834 or a CSV file instead.'],
  [
    /^(--\s|\/\*)[^]*^(CREATE TABLE|INSERT INTO|COPY \S+ \()|^(?<![^])\s*((CREATE|DROP) (TABLE|DATABASE)|INSERT INTO|BEGIN TRANSACTION|PRAGMA \w|SET \w+ ?=)/im,
    'this is a SQL script. Load it into its database, and export the table as CSV.',
  ],
  [/^(---\n)?(\w+:\n)?\s*- \w+: .*\n\s+\w+:/, 'this is YAML. Convert it to JSON or CSV.'],
  [/^\{\\rtf/, 'this is an RTF document. Save its table as xlsx or CSV.'],
  [/^\s*-----BEGIN PGP/, 'this file is encrypted with PGP. Decrypt it first.'],
  [/^\s*<[^]*xmlns="http:\/\/hl7\.org\/fhir"/, 'this is FHIR in XML. Ask for it in JSON.'],
  [/^\s*<[!?a-z][^>]*>\s*</i, 'this is HTML or XML. Save it as xlsx or CSV.'],
];

export function refuseOtherBytes(name: string, start: Buffer): void {
  const cause = BY_BYTES.find(([pattern]) => pattern.test(start.toString('latin1')))?.[1];
  if (cause) throw badFile(name, cause);
}

export function refuseOtherText({ name, head }: TextFile): void {
  const cause = BY_TEXT.find(([pattern]) => pattern.test(head.slice(0, 4000)))?.[1];
  if (cause) throw badFile(name, cause);
  const comment = /^(\s*(\/[/*]|#|```).*\n)+/.exec(head.slice(0, 1000))?.[0];
  if (comment && looksLikeJson(head.slice(comment.length))) {
    throw badFile(name, `a ${comment.includes('```') ? 'code fence' : 'comment'} stands before the JSON. Take it out.`);
  }
}
