import type { FieldWith } from '../../lib/contract/fields';
import type { FieldKey } from '../../lib/contract/member';
import { formatDate } from './dates';

/** A translation written for the first release lacks the later fields. */
type Labels = Record<FieldWith<{ layout: 1 }>, string> & Partial<Record<FieldKey, string>>;

/** Besides these, the label of each member field. */
export interface MemberMessages extends Labels {
  /** Takes YYYY-MM-DD. */
  date: (iso: string) => string;
  copy: (label: string) => string;
  copied: string;
  copyFailed: string;
}

export const memberEn: Required<MemberMessages> = {
  id: 'Member ID',
  firstName: 'First name',
  middleName: 'Middle name',
  lastName: 'Last name',
  suffix: 'Suffix',
  preferredName: 'Goes by',
  birthDate: 'Birth date',
  email: 'Email',
  phone: 'Phone',
  address: 'Address',
  city: 'City',
  state: 'State',
  postalCode: 'ZIP code',
  employer: 'Employer',
  plan: 'Plan',
  status: 'Status',
  birthYear: 'Birth year',
  sex: 'Sex',
  country: 'Country',
  subscriberId: 'Subscriber ID',
  relationship: 'Relationship',
  coverageStart: 'Covered from',
  coverageEnd: 'Covered until',
  coverages: 'Coverage',
  updatedAt: 'Updated',
  otherNames: 'Former or other names',
  otherPhones: 'Other phones',
  otherEmails: 'Other emails',
  otherPostalCodes: 'Other ZIP codes',
  date: (iso) => formatDate(iso, 'en-US'),
  copy: (label) => `Copy ${label}`,
  copied: 'Copied',
  copyFailed: 'Could not copy. Select the text instead.',
};

export const memberEs: Required<MemberMessages> = {
  id: 'ID de miembro',
  firstName: 'Nombre',
  middleName: 'Segundo nombre',
  lastName: 'Apellidos',
  suffix: 'Sufijo',
  preferredName: 'Nombre preferido',
  birthDate: 'Fecha de nacimiento',
  email: 'Correo electrónico',
  phone: 'Teléfono',
  address: 'Dirección',
  city: 'Ciudad',
  state: 'Estado',
  postalCode: 'Código postal',
  employer: 'Empleador',
  plan: 'Plan',
  status: 'Situación',
  birthYear: 'Año de nacimiento',
  sex: 'Sexo',
  country: 'País',
  subscriberId: 'ID del titular',
  relationship: 'Parentesco',
  coverageStart: 'Cobertura desde',
  coverageEnd: 'Cobertura hasta',
  coverages: 'Coberturas',
  updatedAt: 'Actualizado',
  otherNames: 'Nombres anteriores u otros',
  otherPhones: 'Otros teléfonos',
  otherEmails: 'Otros correos',
  otherPostalCodes: 'Otros códigos postales',
  date: (iso) => formatDate(iso, 'es'),
  copy: (label) => `Copiar ${label}`,
  copied: 'Copiado',
  copyFailed: 'No se pudo copiar. Seleccione el texto.',
};

export const memberZh: Required<MemberMessages> = {
  id: '会员编号',
  firstName: '名',
  middleName: '中间名',
  lastName: '姓',
  suffix: '称谓后缀',
  preferredName: '常用名',
  birthDate: '出生日期',
  email: '电子邮箱',
  phone: '电话',
  address: '地址',
  city: '城市',
  state: '州/省',
  postalCode: '邮政编码',
  employer: '雇主',
  plan: '计划',
  status: '状态',
  birthYear: '出生年份',
  sex: '性别',
  country: '国家/地区',
  subscriberId: '主投保人编号',
  relationship: '关系',
  coverageStart: '保障起始日',
  coverageEnd: '保障截止日',
  coverages: '保障项目',
  updatedAt: '更新日期',
  otherNames: '曾用名或别名',
  otherPhones: '其他电话',
  otherEmails: '其他电子邮箱',
  otherPostalCodes: '其他邮政编码',
  date: (iso) => formatDate(iso, 'zh-CN'),
  copy: (label) => `复制${label}`,
  copied: '已复制',
  copyFailed: '无法复制，请手动选择文字。',
};
