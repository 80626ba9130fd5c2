import type { MatchReason } from '../../lib/contract/lookup';

/** Besides these, one message for each reason that a person matched. */
export interface LookupMessages extends Record<MatchReason, string> {
  label: string;
  placeholder: string;
  nobody: string;
  born: (date: string) => string;
  /** Shown when more people fit than the list holds. */
  more: string;
}

export const lookupEn: LookupMessages = {
  label: 'Find a person',
  placeholder: 'Name, birth date, ZIP, phone or ID',
  nobody: 'Nobody found. Try fewer words, or a birth date, phone or ID.',
  born: (date) => `Born ${date}`,
  more: 'More people match. Add a birth date or ZIP code.',
  exact: 'Exact match',
  startsWith: 'Starts with',
  nickname: 'Nickname',
  spelling: 'Similar spelling',
  soundsLike: 'Sounds alike',
  partial: 'Only part matches',
};

export const lookupEs: LookupMessages = {
  label: 'Buscar a una persona',
  placeholder: 'Nombre, nacimiento, C. P., teléfono o ID',
  nobody: 'No se encontró a nadie. Pruebe con menos palabras, o con la fecha de nacimiento, el teléfono o el ID.',
  born: (date) => `Nació el ${date}`,
  more: 'Coinciden más personas. Añada la fecha de nacimiento o el código postal.',
  exact: 'Coincidencia exacta',
  startsWith: 'Empieza igual',
  nickname: 'Apodo',
  spelling: 'Se escribe parecido',
  soundsLike: 'Suena parecido',
  partial: 'Coincide en parte',
};

export const lookupZh: LookupMessages = {
  label: '查找人员',
  placeholder: '姓名、出生日期、邮编、电话或编号',
  nobody: '未找到此人。请减少字词，或改用出生日期、电话或编号。',
  born: (date) => `${date}出生`,
  more: '还有更多人符合，请补充出生日期或邮编。',
  exact: '完全一致',
  startsWith: '开头一致',
  nickname: '昵称',
  spelling: '拼写相近',
  soundsLike: '读音相近',
  partial: '仅部分一致',
};
