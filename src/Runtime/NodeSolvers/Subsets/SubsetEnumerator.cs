using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Subsets;

/// <summary>
/// Finds the best few further columns depth first. It takes the column that is dearest to drop, then drops it, and stops once the fit on all that
/// is left, less the dearest that cannot be kept, is no better than the best so far.
/// </summary>
internal sealed class SubsetEnumerator(LeastSquares problem)
{
    private readonly SubsetFit fit = new(problem);
    private readonly List<Candidates> levels = [];
    private readonly List<int> path = [];
    private Deadline deadline;
    private long nextPoll;
    private bool isInterrupted;

    /// <summary>The objective of <see cref="Best"/>, or the cutoff if nothing beat it.</summary>
    public double Value { get; private set; }

    /// <summary>The best columns, the taken ones included; empty if nothing beat the cutoff.</summary>
    public List<int> Best { get; } = [];

    public bool HasFound { get; private set; }

    public long Work { get; private set; }

    /// <summary>Searches the ways to add so many candidates to the taken columns. It uses the candidates up. False if time ran out.</summary>
    public bool Run(Candidates candidates, ReadOnlySpan<int> taken, int further, double cutoff, Deadline limit)
    {
        (Value, HasFound, deadline, isInterrupted) = (cutoff, false, limit, false);
        path.Clear();
        path.AddRange(taken);
        while (levels.Count < further)
            levels.Add(new Candidates(problem.Columns.Length));
        Search(candidates, further);
        return !isInterrupted;
    }

    private void Search(Candidates candidates, int further)
    {
        if (further == 1)
        {
            for (var index = 0; index < candidates.Count; index++)
                Consider(candidates.Taken - candidates.Gain(index), candidates.Columns[index]);
            return;
        }

        while (candidates.Count >= further && !IsOutOfTime(candidates.Count) && DearestToDrop(candidates, further) is { } dearest)
        {
            candidates.MoveToEnd(dearest);
            if (further != 3 || candidates.LastAndTwoMayBeat(Value + problem.Margin))
            {
                path.Add(candidates.Columns[candidates.Count - 1]);
                candidates.TakeLast(levels[further - 1]);
                Work += candidates.Count * (30 + (candidates.Count / 2));
                Search(levels[further - 1], further - 1);
                path.RemoveAt(path.Count - 1);
            }

            candidates.DropLast();
        }
    }

    /// <summary>Null if more columns are too dear to drop than can be kept.</summary>
    private int? DearestToDrop(Candidates candidates, int further)
    {
        var room = Value + problem.Margin - candidates.Full;
        var (dearest, most, tooDear) = (0, -1.0, 0);
        for (var index = 0; index < candidates.Count; index++)
        {
            var cost = candidates.DropCost(index);
            tooDear += cost >= room ? 1 : 0;
            if (cost > most)
                (dearest, most) = (index, cost);
        }

        return room <= 0 || tooDear > further ? null : dearest;
    }

    /// <summary>The updates may have rounded, so a subset that comes near is fitted afresh.</summary>
    private void Consider(double estimate, int column)
    {
        if (estimate >= Value + problem.Margin)
            return;
        path.Add(column);
        if (fit.Solve(CollectionsMarshal.AsSpan(path)) is var value && value < Value)
        {
            (Value, HasFound) = (value, true);
            Best.Clear();
            Best.AddRange(path);
        }

        path.RemoveAt(path.Count - 1);
    }

    private bool IsOutOfTime(int count)
    {
        Work += count * (20 + (count / 3));
        if (Work >= nextPoll)
            (nextPoll, isInterrupted) = (Work + 1_000_000, deadline.HasPassed);
        return isInterrupted;
    }
}
