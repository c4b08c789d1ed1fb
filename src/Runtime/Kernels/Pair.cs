namespace OnOffQp.Kernels;

/// <summary>Two on-off variables with their cost and their bounds when on.</summary>
internal readonly record struct Pair(PairMatrix Cost, double Lower1, double Upper1, double Lower2, double Upper2);
