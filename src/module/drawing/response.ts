/**
 * Moves each dot towards what the controller drives, in place. Liquid crystal is slow: a dot covers nine tenths of
 * the way in the sheet's rise or fall time, which is why a fast scroll smears.
 */
export function followDrive(
  levels: Float32Array,
  driven: Float32Array,
  elapsedMs: number,
  { riseMs, fallMs }: { riseMs: number; fallMs: number },
): void {
  const [leftRising, leftFalling] = [riseMs, fallMs].map((ms) => 0.1 ** (elapsedMs / ms));
  for (let dot = 0; dot < levels.length; dot++) {
    const distance = driven[dot] - levels[dot];
    levels[dot] = driven[dot] - distance * (distance > 0 ? leftRising : leftFalling);
  }
}
