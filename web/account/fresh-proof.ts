/** A little less than the server gives it. */
const LIFETIME = 4.5 * 60_000;

let kept: { proof: string; until: number } | null = null;

/** Spares a user who has just shown who they are from doing so again. */
export function keepProof(proof: string | null): void {
  kept = proof === null ? null : { proof, until: Date.now() + LIFETIME };
}

export function freshProof(): string | null {
  return kept && kept.until > Date.now() ? kept.proof : null;
}
