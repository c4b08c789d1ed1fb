using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>
/// The dual simplex on cuts. Its pivots follow the curved variables and the active-set method's steps the rows, so it goes first where the rows
/// far outnumber them. Where the quadratics are sparse it joins a long search, which its rounding cuts may shorten.
/// </summary>
internal sealed class SimplexMethod : IMethod
{
    private const int MinRowsToLead = 64, RowsPerCurvedVariable = 3, MinRowsToJoin = 10;
    private const long MinWait = 100_000_000, PassesToWait = 50;

    public string Name => "dual simplex";

    public static bool GoesFirst(SearchContext context) => context.Discrete.Count > 0 && context.Size.Rows >= MinRowsToLead
        && context.Size.Rows >= RowsPerCurvedVariable * context.Discrete.Curvatures.Count(curvature => curvature > 0);

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted) => context.Task.Form switch
    {
        RelaxationForm.Cones => Bid.Declined("the form Cones was asked for"),
        RelaxationForm.Cuts => new(),
        _ when context.Discrete.Count == 0 => Bid.Declined("there is only one node"),
        _ when accepted.Count == 0 || GoesFirst(context) => new(),
        _ when context.Size.Rows < MinRowsToJoin || !IsSparse(context.Problem, context.Size) => new() { StartsAfter = long.MaxValue },
        _ => new() { StartsAfter = Math.Max(MinWait, PassesToWait * context.Size.PassWork) },
    };

    public ISearch Start(SearchContext context)
    {
        var split = context.Splits.Chosen;
        return new BranchAndBound(context, () => new SimplexNodeSolver(split));
    }

    private static bool IsSparse(Problem problem, ProblemSize size) =>
        size.Entries <= size.Variables + (2 * problem.Rows.Sum(row => (long)row.Coefficients.Count));
}
