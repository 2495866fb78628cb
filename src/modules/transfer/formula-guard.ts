const COULD_RUN = /^'*[=+\-@\t\r＝＋－＠]/;

/** A spreadsheet shows a cell that starts with an apostrophe as text. */
export function guardCell(cell: string): string {
  return COULD_RUN.test(cell) ? `'${cell}` : cell;
}

/** Undoes `guardCell` exactly, and leaves a name such as 't Hooft alone. */
export function unguardCell(cell: string): string {
  return cell.startsWith("'") && COULD_RUN.test(cell) ? cell.slice(1) : cell;
}
