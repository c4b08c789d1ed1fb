namespace OnOffQp.Tests.OrTools;

internal sealed class ProgressLog : IProgress<SolveProgress>
{
    public List<double?> Bounds { get; } = [];

    public void Report(SolveProgress value) => Bounds.Add(value.Bound);
}
