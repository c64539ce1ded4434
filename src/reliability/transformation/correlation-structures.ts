/** The correlation of two variables whose tags differ by d ≥ 1, in each homogeneous structure with the scale θ. */
export const correlationStructures = {
  homogeneous1: (d, theta) => Math.exp(-d / theta),
  homogeneous2: (d, theta) => Math.exp(-((d / theta) ** 2)),
  homogeneous3: (d, theta) => 1 / (theta * d * d),
  homogeneous4: (d, theta) => Math.max(0, 1 - d / theta),
} as const satisfies Record<string, (d: number, theta: number) => number>;
