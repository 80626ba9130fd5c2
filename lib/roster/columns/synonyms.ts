import { MEMBER_FIELDS, MEMBER_LISTS, type FieldWith } from '../../contract/fields';
import type { FieldKey } from '../../contract/member';

const PARTS = [
  'fullName',
  'townLine',
  'birthMonth',
  'birthDay',
  'otherFirstName',
  'otherLastName',
  'active',
  'deceased',
] as const;

/** What a column can be: a member's field or list, or something from which one is made. */
export type Role = FieldKey | (typeof PARTS)[number];

export const ROLES: Role[] = [...MEMBER_FIELDS, ...MEMBER_LISTS, ...PARTS];

export const PLACE_FIELDS = ['address', 'city', 'state', 'postalCode', 'country'] as const;

export const isOneOf = <T extends string>(names: readonly T[], name: string): name is T => names.includes(name as T);

type Synonyms<Needed extends Role> = Partial<Record<Role, string>> & Record<Needed, string>;

/**
 * A column with one of these headers moves into its field. Of several for one role, the first here is taken.
 * Add nothing here: it would take a column out of `extra`, where users' rules and forms read it.
 */
export const PLAIN_SYNONYMS: Synonyms<FieldWith<{ layout: 1 }>> = {
  id: `member id, member number, member no, member num, member nbr, membership id, membership number, membership no,
    member code, mbr id, id, subscriber id, subscriber number, subscriber no, patient id, mrn, medical record number,
    employee id, employee number, employee no, emp id, emp no, staff id, staff number, personnel number, worker id,
    customer id, customer number, customer no, client id, student id, student number, participant id, person id,
    user id, contact id, id number, id no, identifier, unique id, record id, rec id, uid, uuid, número de socio,
    número de miembro, identifiant, matricule, mitgliedsnummer, personalnummer, 会员号, 会员编号, 员工编号, 工号, 编号`,
  firstName: `first name, given name, given names, forename, forenames, fname, first nm, name first, name given,
    first, given, christian name, nombres, primer nombre, prénom, vorname, 名, 名字`,
  middleName: `middle name, middle names, middle, middle initial, middle init, mi, mname, middle nm, name middle,
    segundo nombre`,
  lastName: `last name, surname, family name, lname, last nm, name last, name family, last, family, apellido, apellidos,
    nom de famille, nachname, familienname, sobrenome, 姓, 姓氏`,
  fullName: `full name, name, display name, complete name, last first, last name first name, nombre completo, nombre,
    nom, nome, 姓名`,
  suffix: 'suffix, name suffix, sfx, generational suffix',
  preferredName: 'preferred name, preferred first name, nickname, known as, goes by, chosen name, preferred',
  birthDate: `birth date, date of birth, dob, birthday, birth dt, date birth, bdate, born, fecha de nacimiento,
    date de naissance, geburtsdatum, data de nascimento, 出生日期, 生日`,
  birthYear: 'birth year, year of birth, dob year, dob yyyy, birth yr, birth date year, yob, byear, 出生年',
  birthMonth: 'birth month, month of birth, dob month, dob mm, birth mo, birth date month, bmonth, 出生月',
  birthDay: 'day of birth, dob day, dob dd, birth date day, birth day of month, bday, 出生日',
  email: `email, email address, email addr, mail, email 1, correo, correo electrónico, courriel, 邮箱, 电子邮箱, 电子邮件`,
  phone: `phone, phone number, phone no, phone num, telephone, telephone number, tel, phone 1, mobile, mobile phone,
    mobile number, cell, cell phone, contact number, teléfono, telefon, 电话, 手机, 手机号, 联系电话`,
  address: `address, street address, address 1, address line 1, addr, addr 1, street, street 1, line 1, dirección,
    adresse, straße, 地址`,
  city: 'city, town, town city, city town, suburb, locality, ciudad, ville, ort, stadt, 城市',
  state: 'state, state code, province, state province, st, estado, provincia, 省, 省份',
  postalCode: `postal code, zip, zip code, postcode, zip postal code, zip postal, zip 5, zip cd, zip 4, postal,
    código postal, code postal, plz, postleitzahl, 邮编, 邮政编码`,
  employer: `employer, employer name, company, company name, organization, organisation, group name, empleador, empresa,
    employeur, arbeitgeber, 单位, 公司, 雇主`,
  plan: 'plan, plan name, benefit plan, health plan, plan type, coverage plan, 计划',
  status: 'status, membership status, eligibility status, enrollment status, coverage status, employment status, 状态',
  updatedAt: `updated at, updated, last updated, updated on, date updated, update date, last modified, modified,
    modified at, date modified, modified date, 更新日期, 更新时间`,
};

/** Only listed words may stand before "status", which keeps out `Marital Status` and `Card Status`. */
const STATUSES =
  `position job assignment hr payroll empl employment staff roster record plan cov coverage contract eligibility enrollment membership`
    .split(' ')
    .flatMap((word) => ['', ' code', ' description'].map((ending) => `${word} status${ending}`))
    .join();

/** A column with one of these headers fills its field where no plain one does, and stays in `extra` as well. */
export const LOOSE_SYNONYMS: Synonyms<FieldWith<{ layout: 2 | 3; index: unknown }>> = {
  id: 'id oid, sourced id',
  firstName: 'first names, voornaam, primeiro nome, förnamn, fornavn, imię',
  middleName: 'additional name',
  lastName: `surnames, apellido paterno, primer apellido, achternaam, cognome, efternamn, etternavn, nazwisko`,
  fullName: 'name full, official full, name formatted, formatted name, name text, worker name, worker, naam',
  suffix: 'honorific suffix',
  preferredName: 'nick, preferred name first name, name preferred, preferred given name, first name preferred',
  birthDate: 'date born, born on, birth, geboortedatum, data di nascita, fecha nacimiento, date naissance, 生年月日',
  birthYear: 'year born, born year, año de nacimiento, année de naissance, geburtsjahr, 出生年份',
  // An 834, a FHIR Patient and a member as JSON have theirs under `extra`.
  sex: `sex, gender, sex code, gender code, sex cd, gender cd, administrative sex, administrative gender, birth sex,
    sex at birth, sex assigned at birth, sexo, género, sexe, geschlecht, geslacht, sesso, 性别, extra sex, extra gender`,
  email: 'emails, email addresses, mails, emailadresse, adresse email, adresse mail',
  phone: `phones, phone numbers, telephones, phone nbr, ph, mob, landline, cellular, sms, whatsapp, móvil, celular, téléphone,
    portable, handy, mobil, telefonnummer, telefoon, telefone, cellulare, 手机号码, 电话号码`,
  address:
    'street name, straat, straatnaam, calle, rue, address line, street line, addresses, formatted address, address formatted, adres, endereço, indirizzo',
  city: 'municipality, woonplaats, wohnort, cidade, città',
  state: 'state or province, province state, state region, state abbr, address region, bundesland',
  postalCode: `zips, zip codes, postal codes, postcodes, zip post code, postal zip, postal zip code, zip or postal code,
    postal cd, cep, eircode`,
  townLine: `city state zip, city state zip code, city st zip, city state and zip, city state postal code, csz, city zip,
    city province postal code, town postcode, town and postcode, plz ort, postcode plaats, cp ville, code postal ville`,
  country: `country, country name, country code, country region, country or region, country of residence, country iso,
    ctry, cntry, país, pays, land, paese, 国家`,
  employer: 'organisation name, organization name, plan sponsor, sponsor name',
  plan: 'plan description, benefit plan name, medical plan, insurance plan',
  status: `worker status, active status, account status, benefit status, benefits status, elig status, enrolment status,
    policy status, status code, estatus, statut, ${STATUSES}`,
  active:
    'active, is active, currently active, active member, active flag, active ind, eligible, is eligible, enabled, account enabled',
  deceased: 'deceased, is deceased, deceased flag, death date, date of death, deceased date, died',
  subscriberId: `subscriber id, subscriber number, subscriber no, subscriber num, subscriber nbr, subscriber member id,
    primary member id, primary subscriber id, policyholder id, policyholder number, primary insured id, sponsor id,
    dependent of, dependant of, subscriber`,
  relationship: `relationship to subscriber, relationship to employee, relationship to member, relationship to insured,
    relationship to policyholder, relation to subscriber, dependent relationship, dependant relationship,
    relationship, relationship code, relationship type, relation, rel code, parentesco`,
  coverageStart: `coverage start, coverage begin, coverage effective, coverage eff, coverage from, cov start, cov eff,
    covered from, benefit start, benefit begin, benefit effective, benefits start, benefits effective, plan start,
    plan effective, policy start, policy effective, eligibility start, eligibility begin, eligibility effective, elig start,
    elig begin, eligible from, enrollment start, membership start, effective date, effective from, effective start, eff date, eff dt`,
  coverageEnd: `coverage end, coverage termination, coverage term, coverage expiration, coverage expiry, coverage through,
    coverage thru, coverage to, cov end, cov term, covered through, covered until, covered to, benefit end, benefit term,
    benefit termination, benefits end, plan end, plan term date, plan termination, policy end, policy expiration, eligibility end,
    eligibility term, eligibility termination, elig end, elig term, eligible through, eligible thru, eligible to, enrollment end,
    membership end, membership expiration, membership expiry, termination date, term date, term dt, effective to, effective end, effective through`,
  updatedAt: `last modified date, last updated at, last updated on, last updated date, last update, last changed,
    modified on, updated date, meta last modified`,
  otherNames: 'alias, aliases, aka, also known as, 曾用名',
  otherLastName: `maiden, maiden name, birth name, née, name at birth, last name at birth, surname at birth, married name,
    geburtsname, mädchenname, nom de naissance, nom de jeune fille, apellido de soltera, nome de solteira`,
};
