using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Searches a narrow domain as a problem of its own, which presolve makes small and any method may take.</summary>
internal static class SubSearch
{
    /// <summary>Searches within searches go this deep.</summary>
    public const int MaxDepth = 2;

    /// <summary>Offers the best solution that this much work finds. Tells the work done, and whether the domain is exhausted.</summary>
    public static (long Work, bool IsExhausted) Run(SearchContext context, Incumbent incumbent, Domain domain, long work, string source)
    {
        var (task, problem) = (context.Task, context.Problem);
        var variables = problem.Variables.Select((x, j) => x.IsInteger ? x with { Lower = domain.Lower[j], Upper = domain.Upper[j] } : x);
        if (task.Deadline.HasPassed || Preparation.Of(problem with { Variables = [.. variables] }) is not { } preparation)
            return (context.Size.PassWork, true);

        var inner = task.For(preparation, incumbent.Gap) with { MaxWork = work, Depth = task.Depth + 1 };
        if (incumbent.Solution is { } solution)
            inner.Incumbent.OfferValues(solution);

        var race = new MethodRace(inner);
        var result = race.Run(work, long.MaxValue);
        if (inner.Incumbent.Values is { } values)
            incumbent.Offer(values, source);
        return (context.Size.PassWork + race.Work, result is not null);
    }
}
