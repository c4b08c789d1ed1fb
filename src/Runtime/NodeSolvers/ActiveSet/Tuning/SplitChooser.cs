using OnOffQp.Numerics;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Gives every dense component its split for the root.</summary>
internal sealed class SplitChooser(Splitter splitter, Deadline deadline)
{
    private const int BestSteps = 60, ProbeSteps = 15;

    /// <summary>Where the diagonal takes this share of Q's own, pairs have too little to add.</summary>
    private const double NearlyDiagonal = 0.7;

    /// <summary>The components whose split may be chosen again.</summary>
    public DenseSplit[] Tunable => [.. splitter.Parts.Where(part => part.Component.IsTunable && part.Values.Length > 0)];

    /// <summary>The tunable components, less each that shares a variable with an earlier one of its function.</summary>
    public DenseSplit[] TunableAtNodes()
    {
        var (parts, taken) = (new List<DenseSplit>(), new HashSet<(bool IsInRow, int Variable)>());
        foreach (var part in Tunable)
        {
            var own = Array.ConvertAll(part.Room.Indices, index => (part.IsInRow, part.Component.Variables[index]));
            if (taken.Overlaps(own))
                continue;
            taken.UnionWith(own);
            parts.Add(part);
        }

        return [.. parts];
    }

    /// <summary>Splits each component as it asks. One that leaves it to us gets a quick diagonal, for the search to tune.</summary>
    public void Choose()
    {
        foreach (var part in splitter.Parts)
        {
            if (part.Component.IsTunable)
                splitter.SplitQuickly(part, [], deadline);
            else
                splitter.SplitByRule(part, deadline);
        }

        var parts = Array.FindAll(Tunable, part => part.Component.AsksForPairs || part.Component.Split == Split.Best);
        Pair(Array.FindAll(parts, part => part.Component.AsksForPairs));
        TuneRoot(parts, BestSteps);
    }

    /// <summary>Starts each component from an earlier solve's split, or else with a quick diagonal.</summary>
    public void Recall(SplitMemory memory)
    {
        var mates = splitter.Objective.Mates.Copy();
        foreach (var part in splitter.Parts)
        {
            if (!deadline.HasPassed && !memory.TryRecall(part, splitter, mates))
                splitter.SplitQuickly(part, [], deadline);
        }
    }

    /// <summary>Pairs the components that leave their relaxation to us and have much left to give. False if that made no pair.</summary>
    public bool PairTheRest()
    {
        var parts = Array.FindAll(Tunable, part =>
            part is { Component.Relaxation: Relaxation.Auto, Pairs: [] } && part.Values.Average() < NearlyDiagonal);
        Pair(parts);
        return TuneRoot(parts, ProbeSteps) is not null && Array.Exists(parts, part => part.Pairs.Length > 0);
    }

    /// <summary>Pairs by the data, guided by a short tuning of the diagonal.</summary>
    private void Pair(DenseSplit[] parts)
    {
        var probe = TuneRoot(parts, ProbeSteps);
        var mates = splitter.Objective.Mates.Copy();
        foreach (var (index, part) in parts.Index())
        {
            if (deadline.HasPassed)
                break;
            var importance = probe?.Parts[index].Split.Averages ?? Array.ConvertAll(part.Values, _ => 1.0);
            var pairs = Pairing.Match(part, importance, mates);

            // A step back from the border leaves the couplings room to grow.
            if (probe is null)
                splitter.SplitQuickly(part, pairs, deadline);
            else
                part.Take([.. part.Values.Select(entry => 0.7 * entry), .. new double[pairs.Length]], pairs);
        }
    }

    /// <summary>
    /// Tunes the parts for the root bound under the hull. Null if there are none, or the support solver cannot take the problem.
    /// The bounds only guide, and each part's values stay within its own room, so here parts may share variables.
    /// </summary>
    private SplitAscent? TuneRoot(DenseSplit[] parts, int steps)
    {
        if (parts.Length == 0 || ActiveSetSolver.TryCreate(splitter.Current().WithHulls()) is not { } solver || !solver.CanTune(parts))
            return null;
        var tuner = new SplitAscent(solver, parts);
        var values = tuner.MaximizeRoot(steps, deadline);
        foreach (var (index, part) in parts.Index())
            part.Take(values[index], part.Pairs);
        return tuner;
    }
}
