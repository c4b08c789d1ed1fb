using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>Imposes the pieces by linear cuts: solves, asks each kernel for the cuts that the point violates, and solves again.</summary>
internal sealed class CutRelaxation(SplitProblem split)
{
    /// <summary>The loop ends when the pieces understate their function by this share of it.</summary>
    private const double Tolerance = 2e-6;

    /// <summary>A violation that the interior-point method's own residual could explain.</summary>
    private const double Noise = 1e-9;

    private const int MaxRounds = 200;
    private const int MaxRays = 6;
    private const int MaxRoundsWithoutGain = 8;

    private readonly Formulator formulator = new(split);
    private readonly ConicRelaxation cones = new(split);

    public CutPool Pool { get; } = new();

    /// <summary>The programs solved with cuts so far.</summary>
    public long Rounds { get; private set; }

    /// <summary>The nodes so far at which cuts led nowhere, and cones took over.</summary>
    public long Fallbacks { get; private set; }

    public RelaxedNode Solve(Domain domain, double cutoff = double.PositiveInfinity, Deadline deadline = default)
    {
        var settings = new ConicSettings { Cutoff = cutoff, Deadline = deadline };
        var best = double.NegativeInfinity;
        for (int round = 1, lastGain = 1; ; round++)
        {
            var formulation = Formulate(domain);
            if (formulation.Pieces.Count == 0)
                return cones.Solve(domain, cutoff, deadline);

            Rounds++;
            var node = ConicRelaxation.Solve(formulation.Node, settings, out var columns);
            if (node.Status == NodeStatus.Unbounded && round <= MaxRays && CutOffRay(formulation.Pieces, columns, round))
                continue;
            if (node.Status is NodeStatus.Unbounded or NodeStatus.Trouble)
            {
                Fallbacks++;
                return cones.Solve(domain, cutoff, deadline);
            }

            if (node.Status != NodeStatus.Solved)
                return node with { Bound = Math.Max(best, node.Bound) };

            lastGain = node.Bound - best > 0.01 * Tolerance * Math.Abs(node.Bound) ? round : lastGain;
            best = Math.Max(best, node.Bound);
            if (!Separate(formulation.Pieces, columns, node.Bound) || round >= MaxRounds || round - lastGain >= MaxRoundsWithoutGain)
                return node;
        }
    }

    private NodeFormulation Formulate(Domain domain)
    {
        var formulation = formulator.Formulate(domain, PieceForm.Cuts);
        foreach (var piece in formulation.Pieces)
        {
            foreach (var cut in Pool.CutsOf(piece.Key))
                formulation.Node.AddNonnegative(piece.Translate(cut));
        }

        return formulation;
    }

    /// <summary>Ages the pool and adds the violated cuts. Returns whether another round is worth while.</summary>
    private bool Separate(List<NodePiece> pieces, double[] columns, double objective)
    {
        var goOn = false;
        foreach (var function in pieces.GroupBy(piece => piece.Key.Function))
        {
            var size = function.Key == 0 ? Math.Abs(objective) : function.Sum(piece => CostAt(piece.PointOf(columns)));
            var least = Math.Max(Tolerance * size / function.Count(), Noise);
            var shortfall = function.Sum(piece => Separate(piece, piece.PointOf(columns), least));
            goOn |= shortfall > Tolerance * size;
        }

        return goOn;
    }

    /// <summary>Adds the piece's cuts that are violated by more than <paramref name="least"/>, and returns the sum of their violations.</summary>
    private double Separate(NodePiece piece, in Affine point, double least)
    {
        Pool.Age(piece.Key, point, 10 * least);
        var shortfall = 0.0;
        foreach (var cut in piece.Separate(point, formulator.Scratch))
        {
            if (-cut.Dot(point) > least && Pool.Add(piece.Key, cut))
                shortfall -= cut.Dot(point);
        }

        return shortfall;
    }

    /// <summary>Too few tangents can leave a bounded relaxation unbounded. Adds those at a point along the ray, farther out each round.</summary>
    private bool CutOffRay(List<NodePiece> pieces, double[] ray, int round)
    {
        var step = Math.Pow(4, round) / Dense.LargestMagnitude(ray);
        var far = Array.ConvertAll(ray, value => step * value);
        var added = false;
        foreach (var piece in pieces)
        {
            foreach (var cut in piece.Tangents(far, formulator.Scratch))
                added |= Pool.Add(piece.Key, cut);
        }

        return added;
    }

    private static double CostAt(in Affine point) => point[Local.T1] + point[Local.T2] + point[Local.T3] + point[Local.T4];
}
