using OnOffQp.Tests.Soak;

namespace OnOffQp.Benchmarks;

/// <summary>One line of the soak's table.</summary>
internal sealed class Tally(string name)
{
    private const double MostUnsettledShare = 1e-3;

    private readonly int[] counts = new int[Enum.GetValues<Verdict>().Length];
    private TimeSpan time;

    public static string Heading =>
        $"{"Family",-12}{"Solves",10}{string.Concat(Enum.GetNames<Verdict>().Select(verdict => $"{verdict,10}"))}   Seconds";

    public int Solves => counts.Sum();

    public bool IsClean =>
        counts[(int)Verdict.Wrong] + counts[(int)Verdict.Threw] == 0 && counts[(int)Verdict.Unsettled] < MostUnsettledShare * Solves;

    public void Add(Attempt[] attempts, TimeSpan elapsed)
    {
        foreach (var attempt in attempts)
            counts[(int)attempt.Verdict]++;
        time += elapsed;
    }

    public override string ToString() => $"{name,-12}{Solves,10}{string.Concat(counts.Select(count => $"{count,10}"))}{time.TotalSeconds,10:F1}";
}
