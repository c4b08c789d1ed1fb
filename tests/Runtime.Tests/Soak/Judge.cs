using OnOffQp.Solving;

namespace OnOffQp.Tests.Soak;

/// <summary>Holds each outcome against the base model, and against the solutions that any run has found.</summary>
internal sealed class Judge
{
    /// <summary>Objectives agree within these shares of their value, their terms, and the least cost of moving a variable by its size.</summary>
    private const double ValueShare = 1e-6, TermsShare = 1e-11, LeastCostShare = 1e-6;

    /// <summary>A variable near zero counts at this share of its size, or no row whose terms all vanish could be met.</summary>
    private const double LeastMagnitude = 1e-3;

    private readonly Specimen specimen;
    private readonly Rules rules;
    private readonly Mender mender;
    private readonly double leastCost;
    private readonly List<(double[] Point, double Objective)> witnesses = [];

    public Judge(Specimen specimen)
    {
        (this.specimen, rules) = (specimen, new(specimen.Problem));
        mender = new(specimen, rules);
        var (objective, sizes) = (specimen.Problem.Objective with { Constant = 0 }, specimen.Sizes);
        leastCost = sizes.Select((_, moved) => new Reading(objective, sizes, [.. sizes.Select((size, index) => index == moved ? size : 0)]).Terms)
            .Where(cost => cost > 0).DefaultIfEmpty(1).Min();
        if (specimen.Planted is { } planted)
            Learn(planted);
    }

    /// <summary>The best base point so far that the variant admits. It is feasible to the last place.</summary>
    public double[]? BestPoint(Variant variant) =>
        witnesses.OrderBy(witness => witness.Objective).Select(witness => witness.Point).FirstOrDefault(point => variant.Admits(point));

    /// <summary>Keeps a base point as a witness, if it can be made feasible.</summary>
    public void Learn(double[] point)
    {
        if (mender.Mend(point) is { } mended)
            witnesses.Add((mended, new Reading(specimen.Problem.Objective, mended, mended).Value));
    }

    /// <summary>What is wrong with the outcome; null if nothing is.</summary>
    public string? Fault(Variant variant, Outcome outcome) => outcome switch
    {
        { Status: SolveStatus.Unbounded } => specimen.Ray is null ? "the model is bounded" : null,
        { Status: SolveStatus.Infeasible } => BestPoint(variant) is { } point ? $"a solution of {Objective(variant, point).Value} is known" : null,
        { Status: SolveStatus.Optimal } and ({ Values: null } or { Bound: null }) => "the solution or the bound is missing",
        _ => SolutionFault(variant, outcome) ?? BoundFault(variant, outcome.Bound / variant.ObjectiveFactor),
    };

    private string? SolutionFault(Variant variant, Outcome outcome)
    {
        if (outcome.Values is not { } values)
            return null;
        var point = variant.ToBase(values);
        if ((Rules.BrokenRange(variant.Problem, values, _ => 0) ?? rules.Broken(point, Magnitudes(variant, point))) is { } broken)
            return broken;

        var (value, margin) = Objective(variant, point);
        var (reported, bound) = (outcome.Objective / variant.ObjectiveFactor, outcome.Bound / variant.ObjectiveFactor);
        var gap = (Trial.Gap * Math.Abs(value)) + margin;
        var isReported = value - reported <= margin && (variant.MayOverstate || reported - value <= margin);
        return !isReported ? $"the objective is reported as {reported} but is {value}"
            : outcome.Status == SolveStatus.Optimal && !(value - bound <= gap) ? $"the bound {bound} does not prove {value}"
            : value < specimen.Optimum - gap ? $"the objective {value} is below the optimum {specimen.Optimum}"
            : null;
    }

    private string? BoundFault(Variant variant, double? bound)
    {
        if (bound is null or double.NegativeInfinity)
            return null;
        if (specimen.Ray is not null)
            return $"the bound is {bound}, but the model is unbounded";
        if (BestPoint(variant) is not { } point)
            return null;
        var (value, margin) = Objective(variant, point);
        return !(bound <= value + margin) ? $"the bound {bound} passes a solution of {value}"
            : bound > specimen.Optimum + margin ? $"the bound {bound} passes the optimum {specimen.Optimum}"
            : null;
    }

    private (double Value, double Margin) Objective(Variant variant, double[] point)
    {
        var reading = new Reading(specimen.Problem.Objective, point, Magnitudes(variant, point));
        return (reading.Value, (ValueShare * Math.Abs(reading.Value)) + (TermsShare * reading.Terms) + (LeastCostShare * leastCost));
    }

    /// <summary>After a shift the solver sees the terms of x − origin and of the origin, and may round in proportion to both.</summary>
    private double[] Magnitudes(Variant variant, double[] point) =>
        [.. point.Select((value, i) => Math.Abs(value - variant.Origin[i]) + Math.Abs(variant.Origin[i]) + (LeastMagnitude * specimen.Sizes[i]))];
}
