using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The active-set method on one stage of the split. Each stage has to be earned by working for about as long as it takes to find.</summary>
internal sealed class ActiveSetMethod(SplitStage stage) : IMethod
{
    public const string Family = "active set";

    /// <summary>The work before each stage, in Newton steps of the split.</summary>
    private const int StepsBeforeDiagonal = 3, StepsBeforePairs = 100, StepsBeforeRecalledPairs = 10;

    /// <summary>A split whose step is less work than this is not worth trying to do without.</summary>
    private const long CheapStep = 50_000;

    private const long WorkBehindSimplex = 10_000_000_000;

    public string Name => $"{Family} ({stage switch { SplitStage.Declared => "as declared", SplitStage.Diagonal => "split", _ => "pairs" }})";

    public Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted)
    {
        var (splits, step) = (context.Splits, context.Splits.StepWork);
        var startsUnsplit = step == 0 || (splits.AreOurs && step > CheapStep && !splits.AreRemembered);
        var racesSubsets = accepted.Any(method => method is SubsetMethod);
        var bid = stage switch
        {
            _ when context.Task.Form != RelaxationForm.Auto => Bid.Declined($"the form {context.Task.Form} was asked for"),
            _ when context.Problem.QuadraticRows.Length > 1 => Bid.Declined("there is more than one quadratic row"),
            _ when context.Problem.HasCones => Bid.Declined("there is a second-order cone"),
            _ when HasTooManyRows(context.Problem) => Bid.Declined($"there are over {LayoutBuilder.MaxRows} rows"),
            SplitStage.Declared => startsUnsplit ? new() { Share = 0.01 } : Bid.Declined("the split is cheap, chosen or remembered"),
            _ when step == 0 => Bid.Declined("there is no dense matrix to split"),
            SplitStage.Diagonal => new() { StartsAfter = startsUnsplit ? StepsBeforeDiagonal * step : 0, Share = racesSubsets ? 0.5 : 0.03 },
            _ when !splits.AreOurs => Bid.Declined("the relaxation was chosen"),
            _ when racesSubsets => new() { StartsAfter = 100 * StepsBeforePairs * step },
            _ => new() { StartsAfter = (splits.AreRemembered ? StepsBeforeRecalledPairs : StepsBeforePairs) * step },
        };
        return SimplexMethod.GoesFirst(context) ? bid with { StartsAfter = bid.StartsAfter + WorkBehindSimplex } : bid;
    }

    public ISearch? Start(SearchContext context)
    {
        if (context.Splits.At(stage) is not var (split, tunable) || ActiveSetSolver.TryCreate(split) is not { } first)
            return null;

        var made = 0;
        return new BranchAndBound(context, () =>
        {
            var solver = made++ == 0 ? first : ActiveSetSolver.TryCreate(split)!;
            return new ActiveSetNodeSolver(split, solver, solver.CanTune(tunable) ? new SplitAscent(solver, tunable) : null);
        });
    }

    private static bool HasTooManyRows(Problem problem) =>
        problem.Rows.Length > LayoutBuilder.MaxRows && problem.Rows.Length - Choice.AllOf(problem, _ => true).Count > LayoutBuilder.MaxRows;
}
