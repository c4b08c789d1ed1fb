using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>The general node solver: each piece is handed to the interior-point method as cones.</summary>
internal sealed class ConicRelaxation(SplitProblem split)
{
    /// <summary>With every whole variable fixed the point is a solution, so its rows must hold closely.</summary>
    private const double LeafTolerance = 1e-10;

    private readonly Formulator formulator = new(split);

    public RelaxedNode Solve(Domain domain, double cutoff = double.PositiveInfinity, Deadline deadline = default)
    {
        var settings = new ConicSettings { Cutoff = cutoff, Deadline = deadline };
        if (domain.IsLeafOf(split.Problem))
            settings = settings with { Tolerance = LeafTolerance };

        var formulation = formulator.Formulate(domain, PieceForm.Cones);
        var node = Solve(formulation.Node, settings);
        if (node.Status != NodeStatus.Trouble || formulation.Pieces.Count == 0)
            return node;

        // The natural relaxation is weaker but far better conditioned, and the search can go on from it.
        var plain = Solve(formulator.Formulate(domain, PieceForm.Plain).Node, settings);
        return plain.Status is NodeStatus.Trouble or NodeStatus.Unbounded ? node
            : plain.Bound >= node.Bound ? plain
            : plain with { Bound = node.Bound, ReducedCosts = new double[plain.ReducedCosts.Length] };
    }

    private static RelaxedNode Solve(NodeProgram node, ConicSettings settings)
    {
        if (node.IsInfeasible)
            return RelaxedNode.Infeasible;

        var solution = WideBounds.Solve(node.Program, settings);
        var columns = solution.X;
        return solution.Status switch
        {
            ConicStatus.Infeasible => RelaxedNode.Infeasible,
            ConicStatus.Unbounded => new(NodeStatus.Unbounded, double.NegativeInfinity) { Ray = node.RayOf(columns) },
            _ when solution.Bound >= settings.Cutoff => new(NodeStatus.CutOff, solution.Bound),
            ConicStatus.Interrupted => new(NodeStatus.Interrupted, solution.Bound),
            _ when solution.IsSolved => Solved(node.PointOf(columns)),
            _ => new(NodeStatus.Trouble, solution.Bound) { Point = node.PointOf(columns) },
        };

        RelaxedNode Solved(double[] point) =>
            new(NodeStatus.Solved, solution.Bound) { Point = point, ReducedCosts = solution.ReducedCosts[..point.Length] };
    }
}
