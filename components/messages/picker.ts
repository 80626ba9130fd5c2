/** What `Picker` and `MultiPicker` say besides the messages of `Autocomplete`. */
export interface PickerMessages {
  /** The row that adds the typed text. */
  add: (text: string) => string;
  adding: (text: string) => string;
  addFailed: (text: string) => string;
  /** Read out by screen readers, after the count of results. */
  canAdd: (text: string) => string;
  /** Read out by screen readers when one group's search fails. `reason` is a message of `Autocomplete`. */
  groupFailed: (title: string, reason: string) => string;
  recentTitle: string;
  /** Read out by screen readers. */
  recentCount: (count: number) => string;
  /** The row that forgets the recent choices. */
  clearRecent: string;
  /** Read out by screen readers. */
  recentCleared: string;
  /** The name of a chip's button. */
  remove: (label: string) => string;
  /** Stands for "No results" when all that matches is a chip already. */
  alreadyChosen: string;
  /** Stands in for a saved ID while its item is fetched. */
  loadingSaved?: string;
  /** These two get the IDs with commas between them. */
  savedMissing?: (ids: string) => string;
  savedFailed?: (ids: string) => string;
  /** Read out by screen readers, as are all below. */
  added: (label: string) => string;
  removed: (label: string) => string;
  chosenCount: (count: number) => string;
  /** Describes the input while it has chips. It gets their labels with commas between them. */
  chosen: (labels: string) => string;
}

export const pickerEn: Required<PickerMessages> = {
  add: (text) => `Add “${text}”`,
  adding: (text) => `Adding “${text}”…`,
  addFailed: (text) => `“${text}” could not be added.`,
  canAdd: (text) => `The last option adds “${text}”.`,
  groupFailed: (title, reason) => `${title}: ${reason}`,
  recentTitle: 'Recent',
  recentCount: (count) => (count === 1 ? '1 recent choice.' : `${count} recent choices.`),
  clearRecent: 'Clear recent choices',
  recentCleared: 'Recent choices cleared.',
  remove: (label) => `Remove ${label}`,
  alreadyChosen: 'Already chosen.',
  loadingSaved: 'Loading…',
  savedMissing: (ids) => `What was saved was not found: ${ids}.`,
  savedFailed: (ids) => `What was saved could not be loaded: ${ids}.`,
  added: (label) => `${label} added.`,
  removed: (label) => `${label} removed.`,
  chosenCount: (count) => (count === 0 ? 'Nothing chosen.' : `${count} chosen.`),
  chosen: (labels) => `Chosen: ${labels}. Backspace removes the last.`,
};

export const pickerEs: Required<PickerMessages> = {
  add: (text) => `Añadir «${text}»`,
  adding: (text) => `Añadiendo «${text}»…`,
  addFailed: (text) => `No se pudo añadir «${text}».`,
  canAdd: (text) => `La última opción añade «${text}».`,
  groupFailed: (title, reason) => `${title}: ${reason}`,
  recentTitle: 'Recientes',
  recentCount: (count) => (count === 1 ? '1 opción reciente.' : `${count} opciones recientes.`),
  clearRecent: 'Borrar las opciones recientes',
  recentCleared: 'Se borraron las opciones recientes.',
  remove: (label) => `Quitar ${label}`,
  alreadyChosen: 'Ya se eligió.',
  loadingSaved: 'Cargando…',
  savedMissing: (ids) => `No se encontró lo guardado: ${ids}.`,
  savedFailed: (ids) => `No se pudo cargar lo guardado: ${ids}.`,
  added: (label) => `Se añadió ${label}.`,
  removed: (label) => `Se quitó ${label}.`,
  chosenCount: (count) => (count === 1 ? '1 opción elegida.' : `${count} opciones elegidas.`),
  chosen: (labels) => `Opciones elegidas: ${labels}. La tecla de retroceso quita la última.`,
};

export const pickerZh: Required<PickerMessages> = {
  add: (text) => `添加“${text}”`,
  adding: (text) => `正在添加“${text}”…`,
  addFailed: (text) => `无法添加“${text}”。`,
  canAdd: (text) => `最后一项可添加“${text}”。`,
  groupFailed: (title, reason) => `${title}：${reason}`,
  recentTitle: '最近选择',
  recentCount: (count) => `${count} 个最近选择。`,
  clearRecent: '清除最近选择',
  recentCleared: '已清除最近选择。',
  remove: (label) => `移除${label}`,
  alreadyChosen: '已经选过了。',
  loadingSaved: '正在加载…',
  savedMissing: (ids) => `找不到已保存的内容：${ids}。`,
  savedFailed: (ids) => `无法加载已保存的内容：${ids}。`,
  added: (label) => `已添加${label}。`,
  removed: (label) => `已移除${label}。`,
  chosenCount: (count) => `已选 ${count} 项。`,
  chosen: (labels) => `已选：${labels}。按退格键可移除最后一项。`,
};
