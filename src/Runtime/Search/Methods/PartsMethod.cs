using OnOffQp.Presolve;

namespace OnOffQp.Search;

/// <summary>Parts that share no row or term are searched apart, so that their trees add up and do not multiply.</summary>
internal sealed class PartsMethod : IMethod
{
    private const long WorkPerPart = 100_000;

    public string Name => "independent parts";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted)
    {
        // The parts take the searched problem for exact, which a row that has been multiplied out is not.
        if (Array.Exists(context.Task.Incumbent.Preparation.Original.QuadraticRows, row => !row.IsCone && row.Function.HasOffsets))
            return Bid.Declined("a quadratic row has offsets");

        var parts = context.Discrete.Count < 2 ? 1 : IndependentParts.Count(context.Problem);
        return parts > 1 ? new() { StartsAfter = WorkPerPart * parts, Share = 1 } : Bid.Declined("the problem is all of one piece");
    }

    public ISearch? Start(SearchContext context) => PartsSearch.Of(context);
}
