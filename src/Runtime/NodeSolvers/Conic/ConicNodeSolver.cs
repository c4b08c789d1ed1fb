using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>Solves each node afresh on the conic layer.</summary>
internal sealed class ConicNodeSolver(SplitProblem split) : NodeSolver(split.Problem)
{
    private readonly ConicRelaxation relaxation = new(split);
    private long solves;

    public long WorkOfSolve { get; } = WorkPerSolve(split);

    public override long Work => solves * WorkOfSolve;

    /// <summary>Some fifteen factorisations, each of the nonzeros and of the dense matrices.</summary>
    public static long WorkPerSolve(SplitProblem split)
    {
        var terms = split.QuadraticRows.Append(split.Objective).SelectMany(function => function.Remainder.Terms).ToArray();
        var nonzeros = split.Problem.Rows.Sum(row => (long)row.Coefficients.Count)
            + terms.Sum(term => term is DenseTerm matrix ? matrix.Variables.Length : term.EntryCount);
        var dense = terms.OfType<DenseTerm>().Sum(term => Math.Pow(term.Variables.Length, 2) * (10 + (term.Variables.Length / 30.0)));
        return 15 * ((1000L * split.Problem.Variables.Length) + (500L * split.Problem.Rows.Length) + (100 * nonzeros) + (long)dense);
    }

    public override NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline)
    {
        solves++;
        var node = relaxation.Solve(domain, goal.Cutoff, deadline);
        Bound = node.Bound;
        (node.Status == NodeStatus.Unbounded ? node.Ray : node.Point).CopyTo(Point, 0);
        ReducedCosts.AsSpan().Clear();
        node.ReducedCosts.CopyTo(ReducedCosts, 0);
        return node.Status;
    }
}
