namespace OnOffQp.Search;

/// <summary>What each side of each variable's branchings has added to the bound, per unit of distance.</summary>
internal sealed class Pseudocosts(int variables)
{
    // Two sides of each variable, then the two sides over all variables.
    private readonly double[] gains = new double[(2 * variables) + 2];
    private readonly double[] distances = new double[(2 * variables) + 2];
    private readonly int[] counts = new int[2 * variables];

    /// <summary>The number of branchings that the side's estimate rests on.</summary>
    public int Count(Branch branch) => counts[IndexOf(branch.Variable, branch.IsUp)];

    public void Record(Branch branch, double gain)
    {
        if (branch.Distance == 0)
            return;
        counts[IndexOf(branch.Variable, branch.IsUp)]++;
        if (!double.IsFinite(gain))
            return;
        foreach (var index in (ReadOnlySpan<int>)[IndexOf(branch.Variable, branch.IsUp), IndexOf(variables, branch.IsUp)])
            (gains[index], distances[index]) = (gains[index] + Math.Max(gain, 0), distances[index] + branch.Distance);
    }

    public void Clear()
    {
        Array.Clear(gains);
        Array.Clear(distances);
        Array.Clear(counts);
    }

    public double Estimate(Branch branch)
    {
        var index = IndexOf(branch.Variable, branch.IsUp);
        index = distances[index] > 0 ? index : IndexOf(variables, branch.IsUp);
        return branch.Distance * (distances[index] > 0 ? gains[index] / distances[index] : 1);
    }

    private static int IndexOf(int variable, bool isUp) => (2 * variable) + (isUp ? 1 : 0);
}
