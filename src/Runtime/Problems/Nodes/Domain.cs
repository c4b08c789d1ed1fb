namespace OnOffQp.Problems;

/// <summary>The bounds of every variable at one node. As in <see cref="Variable"/>, those of an on-off variable apply when it is on.</summary>
internal sealed class Domain
{
    /// <summary>The problem's own bounds.</summary>
    public Domain(Problem problem)
    {
        Lower = Array.ConvertAll(problem.Variables, variable => variable.Lower);
        Upper = Array.ConvertAll(problem.Variables, variable => variable.Upper);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool IsFixed(int variable) => Lower[variable] == Upper[variable];

    public void Fix(int variable, double value) => Lower[variable] = Upper[variable] = value;

    public void CopyFrom(Domain other)
    {
        other.Lower.AsSpan().CopyTo(Lower);
        other.Upper.AsSpan().CopyTo(Upper);
    }
}
