using OnOffQp.NodeSolvers.Subsets;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Dropping columns wins where they are correlated, and the perspective where they are not. Neither shows early.</summary>
internal sealed class SubsetMethod : IMethod
{
    /// <summary>Set-up below this is not worth doing without.</summary>
    private const long CheapStart = 20_000_000;

    public string Name => "subset enumeration";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted)
    {
        if (context.Problem is not { Rows.Length: 1, QuadraticRows: [] } || !Array.TrueForAll(context.Problem.Variables, IsFreeOrBinary))
            return Bid.Declined("the problem is not least squares with a count");
        if (!context.Splits.AreOurs)
            return Bid.Declined("the relaxation was chosen, or there is no dense matrix");

        long columns = context.Size.Variables - context.Discrete.Binaries.Length;
        var start = columns * ((columns * columns / 5) + (context.Size.Entries / 4));
        return new() { StartsAfter = start < CheapStart ? 0 : 4 * start, Share = 2 };
    }

    public ISearch? Start(SearchContext context) =>
        LeastSquares.Of(context.Problem) is { } fit ? new BranchAndBound(context, () => new SubsetNodeSolver(fit)) : null;

    private static bool IsFreeOrBinary(Variable variable) =>
        variable.Kind == VariableKind.Binary || (double.IsInfinity(variable.Lower) && double.IsInfinity(variable.Upper));
}
