export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Milliseconds for one call of `work`, from a batch of `count`. */
export function time(work, count = 1) {
  const start = performance.now();
  for (let i = 0; i < count; i++) work();
  return (performance.now() - start) / count;
}

/** The median of each sampler. They take turns, so that a busy moment hits all alike; the first rounds only warm up. */
export async function medians(samplers, { rounds, warmUp }) {
  const samples = samplers.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, sample] of samplers.entries()) samples[index].push(await sample());
  }
  return samples.map((values) => median(values.slice(warmUp)));
}

export function duration(ms) {
  return ms < 1 ? `${+(ms * 1000).toPrecision(3)} µs` : `${+ms.toPrecision(3)} ms`;
}
