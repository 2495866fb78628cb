/** The options of a type, or of a field or argument that is never null. */
export function about(description: string): { description: string } {
  return { description };
}

/** The options of a field or argument that may be null. */
export function nullable(description: string): { description: string; nullable: true } {
  return { description, nullable: true };
}
