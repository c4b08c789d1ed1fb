using System.Runtime.CompilerServices;
using OnOffQp.Kernels;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>Measures how far a point is outside the cones, and asks the kernels of the pieces that matter for their tangents.</summary>
internal sealed class TangentSeparator
{
    /// <summary>A point far out would give a badly scaled tangent. So a piece's root is held to a reach, which grows as it is met.</summary>
    private const double FirstReach = 16, ReachGrowth = 4, MaxReach = 1e7;

    /// <summary>A piece is cut if its shortfall is at least this share of the mean.</summary>
    private const double Depth = 0.6;

    private const double MinShare = 1e-6;
    private const int Seeds = 2, PiecesBetweenPolls = 256;

    /// <summary>A scaled cut that is violated by less would not move the simplex.</summary>
    private const double MinBreach = 2e-9;

    private readonly OuterApproximation outer;
    private readonly CutPool pool;
    private readonly NodePiece[] pieces;
    private readonly Inequalities scratch = new();
    private readonly double[] shortfalls, costs, roots, reaches;
    private readonly bool[] isWanted;

    /// <summary>The cost, share and root of each cone in turn, each as terms that end with its constant at column −1.</summary>
    private readonly (int Column, double Value)[] terms;

    /// <summary>By function, the weight of each piece in it.</summary>
    private readonly SparseVector[] weights;

    private int seeded;

    public TangentSeparator(OuterApproximation outer, CutPool pool)
    {
        (this.outer, this.pool, pieces) = (outer, pool, [.. outer.Pieces]);
        var parts = pieces.SelectMany(piece => piece.Cones).SelectMany(cone => cone);
        terms = [.. parts.SelectMany(part => part.Terms.ToArray().Append((-1, part.Constant)))];
        (shortfalls, costs, roots) = (new double[pieces.Length], new double[pieces.Length], new double[pieces.Length]);
        (reaches, isWanted) = (Array.ConvertAll(pieces, _ => FirstReach), new bool[pieces.Length]);
        var owners = pieces.Index().ToDictionary(entry => entry.Item.CostColumns.First(), entry => entry.Index);
        weights = [.. outer.Functions.Select(function => SparseVector.Of(
            function.Terms.ToArray().Where(term => owners.ContainsKey(term.Column)).Select(term => (owners[term.Column], term.Value))))];
    }

    public bool HasPieces => pieces.Length > 0;

    public long Work { get; private set; }

    /// <summary>Gives each piece a few tangents across its range, which spare many rounds. False if time ran out; the next call goes on.</summary>
    public bool Seed(Deadline deadline)
    {
        for (; seeded < pieces.Length; seeded++)
        {
            if (seeded % PiecesBetweenPolls == 0 && deadline.HasPassed)
                return false;
            if (pieces[seeded].BreakEven(outer.Master.Cost) is { } point)
                AddCuts(pieces[seeded], point, null, CutKind.BreakEven);
            for (var k = 0; k < Seeds; k++)
                AddCuts(pieces[seeded], pieces[seeded].AllOnAt((k + 0.5) / Seeds), null);
        }

        return true;
    }

    /// <summary>Marks the pieces that are worth a cut at this point. False if every function is within its tolerance.</summary>
    /// <param name="columns">The point.</param>
    /// <param name="tolerance">How much the objective may be understated.</param>
    /// <param name="share">How much a quadratic row may be violated, as a share of its pieces.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Measure(double[] columns, double tolerance, double share)
    {
        MeasurePieces(columns);
        var isViolated = false;
        for (var function = 0; function < weights.Length; function++)
        {
            var (indices, values) = weights[function];
            var shortfall = weights[function].Dot(shortfalls);
            var allowed = function == 0 ? tolerance : MinBreach + (share * weights[function].Dot(costs));
            Work += 10 + (6 * indices.Length);
            if (!(shortfall > allowed) || (function > 0 && outer.Functions[function].ValueAt(columns) + shortfall <= allowed))
                continue;
            isViolated = true;
            var count = 0;
            foreach (var index in indices)
                count += shortfalls[index] > 0 ? 1 : 0;
            for (var k = 0; k < indices.Length; k++)
                isWanted[indices[k]] |= values[k] * shortfalls[indices[k]] * count > Math.Max(allowed / 2, Depth * shortfall);
        }

        return isViolated;
    }

    /// <summary>Cuts off the point last measured. Returns the number of cuts.</summary>
    public int Separate(double[] columns, Deadline deadline)
    {
        var added = 0;
        for (var index = 0; index < pieces.Length && ((index + 1) % PiecesBetweenPolls > 0 || !deadline.HasPassed); index++)
        {
            for (var before = added; isWanted[index] && added == before;)
            {
                isWanted[index] = reaches[index] < Math.Min(roots[index], MaxReach);
                added += AddCuts(pieces[index], Within(index, columns), columns);
            }
        }

        return added;
    }

    /// <summary>Adds the tangents at a point in the problem's variables.</summary>
    public void AddTangentsAt(double[] point)
    {
        var columns = outer.ColumnsOf(point);
        foreach (var piece in pieces)
            AddCuts(piece, piece.PointOf(columns), null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasurePieces(double[] columns)
    {
        for (int index = 0, next = 0; index < pieces.Length; index++)
        {
            var (shortfall, total, largest) = (0.0, 0.0, 0.0);
            for (var cone = pieces[index].Cones.Count; cone > 0; cone--)
            {
                var (cost, share, root) = (Next(columns, ref next), Next(columns, ref next), Next(columns, ref next));
                shortfall += double.MaxNative((root * root / double.MaxNative(share, MinShare)) - cost, 0);
                (total, largest) = (total + cost, double.MaxNative(largest, Math.Abs(root)));
            }

            (shortfalls[index], costs[index], roots[index], isWanted[index]) = (shortfall, total, largest, false);
        }

        Work += (2 * terms.Length) + (10 * pieces.Length);
    }

    private Affine Within(int index, double[] columns)
    {
        var point = pieces[index].PointOf(columns);
        if (roots[index] <= reaches[index])
            return point;

        foreach (var local in (ReadOnlySpan<Local>)[Local.X1, Local.X2, Local.P1, Local.P2])
            point[local] *= reaches[index] / roots[index];
        for (var part = Local.T1; part <= Local.T4; part++)
            point[part] = 0;
        reaches[index] = Math.Min(ReachGrowth * reaches[index], MaxReach);
        return point;
    }

    private int AddCuts(NodePiece piece, in Affine point, double[]? violator, CutKind kind = CutKind.Tangent)
    {
        var added = 0;
        foreach (var tangent in piece.Separate(point, scratch))
        {
            var expression = piece.Translate(tangent);
            var row = new SparseVector(new int[expression.Terms.Length], new double[expression.Terms.Length]);
            for (var k = 0; k < row.Count; k++)
                (row.Indices[k], row.Values[k]) = expression.Terms[k];
            if (row.Count == 0 || Dense.LargestMagnitude(row.Values) > 10 * MaxReach)
                continue;
            var cut = new Cut(kind, row, -expression.Constant - (Tolerances.Rounding * expression.ConstantScale));
            added += (violator is null || cut.BreachAt(violator) > MinBreach * (1 + Math.Abs(cut.Lower))) && pool.Add(cut) ? 1 : 0;
        }

        Work += 700 * piece.Cones.Count;
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next(double[] columns, ref int next)
    {
        var sum = 0.0;
        for (; terms[next].Column >= 0; next++)
            sum += terms[next].Value * columns[terms[next].Column];
        return sum + terms[next++].Value;
    }
}
