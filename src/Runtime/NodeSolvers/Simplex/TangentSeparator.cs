using System.Runtime.CompilerServices;
using OnOffQp.Kernels;
using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>Measures how far a point is outside the cones, and asks the kernels of the pieces that matter for their tangents.</summary>
internal sealed class TangentSeparator
{
    /// <summary>A point far out would give a badly scaled tangent. So a piece's root over its share is held to a reach, which grows as it is met.</summary>
    private const double FirstReach = 16, ReachGrowth = 4, MaxReach = 1e7;

    private const int Seeds = 2;
    private const double MinShare = 1e-6;

    /// <summary>A scaled cut that is violated by less would not move the simplex.</summary>
    private const double MinBreach = 2e-9;

    private readonly OuterApproximation outer;
    private readonly CutPool pool;
    private readonly NodePiece[] pieces;
    private readonly Inequalities scratch = new();
    private readonly double[] shortfalls, ratios, reaches;
    private readonly int[] counts;

    /// <summary>The cost, share and root of each cone in turn, each as terms that end with its constant at column −1.</summary>
    private readonly (int Column, double Value)[] terms;

    public TangentSeparator(OuterApproximation outer, CutPool pool, int functions)
    {
        (this.outer, this.pool, pieces) = (outer, pool, [.. outer.Pieces]);
        terms = [.. pieces.SelectMany(piece => piece.Cones).SelectMany(cone => cone).SelectMany(part => part.Terms.ToArray().Append((-1, part.Constant)))];
        (shortfalls, ratios, reaches) = (new double[pieces.Length], new double[pieces.Length], Array.ConvertAll(pieces, _ => FirstReach));
        (Shortfalls, Costs, counts) = (new double[functions], new double[functions], new int[functions]);
        foreach (var piece in pieces)
        {
            for (var k = 0; k < Seeds; k++)
                AddCuts(piece, piece.AllOnAt((k + 0.5) / Seeds), null);
        }
    }

    public bool HasPieces => pieces.Length > 0;

    /// <summary>By function, with the objective first: how much the point last measured understates its pieces.</summary>
    public double[] Shortfalls { get; }

    /// <summary>By function: what that point gives as the cost of its pieces.</summary>
    public double[] Costs { get; }

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(double[] columns)
    {
        Array.Clear(Shortfalls);
        Array.Clear(Costs);
        Array.Clear(counts);
        for (int index = 0, next = 0; index < pieces.Length; index++)
        {
            var (function, shortfall, ratio) = (pieces[index].Key.Function, 0.0, 0.0);
            for (var cone = pieces[index].Cones.Count; cone > 0; cone--)
            {
                var (cost, share, root) = (Next(columns, ref next), Next(columns, ref next), Next(columns, ref next));
                var slope = root / double.MaxNative(share, MinShare);
                shortfall += double.MaxNative((slope * root) - cost, 0);
                ratio = double.MaxNative(ratio, Math.Abs(root) / double.MaxNative(share, 1));
                Costs[function] += cost;
            }

            (shortfalls[index], ratios[index]) = (shortfall, ratio);
            Shortfalls[function] += shortfall;
            counts[function] += shortfall > 0 ? 1 : 0;
        }

        Work += (2 * terms.Length) + (10 * pieces.Length);
    }

    /// <summary>Cuts off the point last measured, in each function whose shortfall exceeds its tolerance. Returns the number of cuts.</summary>
    public int Separate(double[] columns, ReadOnlySpan<double> tolerances)
    {
        var added = 0;
        for (var index = 0; index < pieces.Length; index++)
        {
            var function = pieces[index].Key.Function;
            var least = Math.Max(tolerances[function] / 2, Depth * Shortfalls[function]) / counts[function];
            if (!(Shortfalls[function] > tolerances[function] && shortfalls[index] > least))
                continue;
            var before = added;
            do
                added += AddCuts(pieces[index], Within(index, columns), columns);
            while (added == before && ratios[index] > reaches[index] / ReachGrowth && reaches[index] < Math.Min(ratios[index], MaxReach));
        }

        return added;
    }

    private const double Depth = 0.2;

    /// <summary>Adds the tangents at a point in the problem's variables.</summary>
    public void AddTangentsAt(double[] point)
    {
        var columns = outer.ColumnsOf(point);
        foreach (var piece in pieces)
            AddCuts(piece, piece.PointOf(columns), null);
    }

    private Affine Within(int index, double[] columns)
    {
        var point = pieces[index].PointOf(columns);
        if (ratios[index] <= reaches[index])
            return point;

        foreach (var local in (ReadOnlySpan<Local>)[Local.X1, Local.X2, Local.P1, Local.P2])
            point[local] *= reaches[index] / ratios[index];
        for (var part = Local.T1; part <= Local.T4; part++)
            point[part] = 0;
        reaches[index] = Math.Min(ReachGrowth * reaches[index], MaxReach);
        return point;
    }

    private int AddCuts(NodePiece piece, in Affine point, double[]? violator)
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
            var cut = new Cut(CutKind.Tangent, row, -expression.Constant - (Tolerances.Rounding * expression.ConstantScale));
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
