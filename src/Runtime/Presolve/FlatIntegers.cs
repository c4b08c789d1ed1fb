using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// Whole variables that matter only through a few combinations, as in (x − y)², can move together for ever at no cost, and branching on them
/// proves nothing. This gives each such combination a whole variable of its own to branch on. No solution is lost.
/// </summary>
internal sealed class FlatIntegers
{
    private const int MaxVariables = 60;
    private const double NarrowRange = 100, LargestMultiple = 1e4;

    /// <summary>The wide variables are Σ column·w for whole w, and w = combination·variables. The first <see cref="rank"/> of the w matter.</summary>
    private readonly double[][] columns, combinations;
    private readonly int[] wide;
    private int rank;

    private FlatIntegers(int[] wide) => (this.wide, columns, combinations) = (wide, Identity(wide.Length), Identity(wide.Length));

    /// <summary>The combinations worth a variable; none for most problems.</summary>
    public static SparseVector[] Combinations(Problem problem)
    {
        int[] wide = [.. problem.Variables.Index().Where(entry => IsWide(entry.Item)).Select(entry => entry.Index)];
        if (wide.Length is < 2 or > MaxVariables)
            return [];

        var lattice = new FlatIntegers(wide);
        var (curved, linear) = (problem.Functions.SelectMany(lattice.MatrixRows), problem.Functions.Select(function => function.Linear));
        var rows = problem.Rows.ToLookup(row => double.IsFinite(row.Upper - row.Lower), row => row.Coefficients);
        if (!curved.Concat(rows[true].Select(lattice.Restrict)).All(lattice.TryAdd))
            return [];

        foreach (var row in linear.Concat(rows[false]))
            lattice.TryAdd(lattice.Restrict(row));
        return [.. lattice.combinations[..lattice.rank].Select(row => SparseVector.Of(wide.Zip(row))).Where(row => row.Count > 1)];
    }

    /// <summary>The problem with a last variable, and a row to define it, for each combination.</summary>
    public static Problem Extend(Problem problem, SparseVector[] combinations) => problem with
    {
        Variables = [.. problem.Variables, .. combinations.Select(row => Whole(problem.Variables[row.Indices[0]].Name))],
        Rows = [.. problem.Rows, .. combinations.Select((row, k) => Definition(row, problem.Variables.Length + k))],
    };

    private static LinearRow Definition(SparseVector row, int variable) => new("", new([.. row.Indices, variable], [.. row.Values, -1]), 0, 0);

    private static Variable Whole(string name) =>
        new(name, VariableKind.Integer, double.NegativeInfinity, double.PositiveInfinity) { BranchesFirst = true };

    private static bool IsWide(Variable variable) => variable.Kind == VariableKind.Integer && variable.Upper - variable.Lower > NarrowRange;

    private static double[][] Identity(int size) => [.. Enumerable.Range(0, size).Select(index => new SparseVector([index], [1]).ToDense(size))];

    private double[] Restrict(SparseVector row) =>
        Array.ConvertAll(wide, j => Array.BinarySearch(row.Indices, j) is >= 0 and var k ? row.Values[k] : 0);

    /// <summary>The rows of the function's factors or matrix, on the wide variables.</summary>
    private IEnumerable<double[]> MatrixRows(QuadraticFunction function)
    {
        var rows = new SortedDictionary<int, double[]>();
        foreach (var term in function.Terms.Where(term => term is not SquaresTerm))
            term.VisitEntries(Add);
        return function.Terms.OfType<SquaresTerm>().SelectMany(term => term.Rows).Select(Restrict).Concat(rows.Values);

        void Add(int i, int j, double value)
        {
            if (Array.BinarySearch(wide, j) is >= 0 and var place)
                (rows.TryGetValue(i, out var row) ? row : rows[i] = new double[wide.Length])[place] += value;
        }
    }

    /// <summary>Euclid's algorithm on the row's entries along the flat directions. False if it would leave none of them, or does not end.</summary>
    private bool TryAdd(double[] row)
    {
        var noise = 1e-10 * Dense.LargestMagnitude(row);
        var entries = Array.ConvertAll(columns, column => Dense.Dot(row, column));
        var moving = Enumerable.Range(rank, wide.Length - rank).Where(k => Math.Abs(entries[k]) > noise).OrderBy(k => Math.Abs(entries[k]));
        while (moving.ToArray() is [var least, .. var others])
        {
            if (others.Length == 0)
                return rank + 1 < wide.Length && Promote(least);

            foreach (var other in others)
            {
                var multiple = Math.Round(entries[other] / entries[least]);
                var largest = Math.Max(Dense.LargestMagnitude(columns[least]), Dense.LargestMagnitude(combinations[other]));
                if (Math.Abs(multiple) * largest > LargestMultiple)
                    return false;
                entries[other] -= multiple * entries[least];
                Dense.AddScaled(-multiple, columns[least], columns[other]);
                Dense.AddScaled(multiple, combinations[other], combinations[least]);
            }
        }

        return true;
    }

    private bool Promote(int direction)
    {
        (columns[rank], columns[direction]) = (columns[direction], columns[rank]);
        (combinations[rank], combinations[direction]) = (combinations[direction], combinations[rank]);
        rank++;
        return true;
    }
}
