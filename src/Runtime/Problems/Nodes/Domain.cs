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

    /// <summary>Whether every integer variable is fixed or switched off.</summary>
    public bool IsLeafOf(Problem problem)
    {
        var variables = problem.Variables;
        for (var j = 0; j < variables.Length; j++)
        {
            if (variables[j].IsInteger && !IsFixed(j) && !(variables[j].IsOnOff && Upper[variables[j].Switch] == 0))
                return false;
        }

        return true;
    }

    public void Fix(int variable, double value) => Lower[variable] = Upper[variable] = value;

    public void CopyFrom(Domain other)
    {
        other.Lower.AsSpan().CopyTo(Lower);
        other.Upper.AsSpan().CopyTo(Upper);
    }
}
