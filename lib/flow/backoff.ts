/** The pause after so many failures in a row, which doubles from `first` up to `longest`. */
export const pauseAfter = (failures: number, first: number, longest: number): number =>
  Math.min(first * 2 ** (failures - 1), longest);
