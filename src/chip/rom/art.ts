/** Rows of `.` and `#`, parted by spaces, as numbers with the leftmost dot in bit 4. */
export function rowsOfArt(art: string): number[] {
  return art.split(' ').map((row) => parseInt(row.replaceAll('.', '0').replaceAll('#', '1'), 2));
}
