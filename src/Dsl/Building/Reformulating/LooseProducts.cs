using System.Diagnostics.CodeAnalysis;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>Quadratic terms that are not convex one by one, multiplied out so that their sum can be checked.</summary>
internal sealed class LooseProducts
{
    private const double Rounding = 1e-14;

    /// <summary>For each variable, its row of the matrix: each entry's value, and the size of what was added to give it.</summary>
    private readonly SortedDictionary<int, Dictionary<int, (double Value, double Size)>> rows = [];

    public void Add(QuadraticTerm term, double weight)
    {
        if (term is SquaresTerm squares)
            Array.ForEach(squares.Rows, row => RequireSmall(row.Count));
        term.VisitEntries((i, j, value) => Add(i, j, weight * value));
    }

    public void Add(SparseVector left, SparseVector right, double weight)
    {
        RequireSmall(Math.Max(left.Count, right.Count));
        foreach (var (i, a) in left.Entries())
        {
            foreach (var (j, b) in right.Entries())
            {
                Add(i, j, 0.5 * weight * a * b);
                Add(j, i, 0.5 * weight * a * b);
            }
        }
    }

    /// <summary>One term for each group of variables that products join, or the fault of the first group that is not convex.</summary>
    public bool TryConvex(Layout layout, [NotNullWhen(true)] out List<QuadraticTerm>? terms, [NotNullWhen(false)] out string? fault)
    {
        (terms, fault) = ([], null);
        var diagonal = new List<(int, double)>();
        foreach (var group in Groups())
        {
            RequireSmall(group.Length);
            var matrix = SquareMatrix.Of(group.Length, (i, j) => Entry(group[Math.Min(i, j)], group[Math.Max(i, j)]));
            if (group.Length == 1 ? matrix[0, 0] < 0 : !Symmetric.IsPositiveSemidefinite(matrix))
            {
                (terms, fault) = (null, Fault(group, matrix, layout));
                return false;
            }

            if (group.Length == 1)
                diagonal.Add((group[0], matrix[0, 0]));
            else
                terms.Add(new DenseTerm(group, matrix));
        }

        if (SparseVector.Of(diagonal) is { Count: > 0 } weights)
            terms.Add(new DiagonalTerm(weights));
        return true;
    }

    private static string Fault(int[] group, SquareMatrix matrix, Layout layout) =>
        $"not convex in {string.Join(", ", group.Take(3).Select(index => layout.Columns[index].Name))}{(group.Length > 3 ? ", …" : "")}: "
        + $"the least eigenvalue is {ConvexMatrix.Short(Symmetric.LeastEigenvalue(matrix))}. "
        + "What is minimised or bounded above must be convex, and what is maximised or bounded below must be concave.";

    private static void RequireSmall(int size)
    {
        if (size > ConvexMatrix.LargestSize)
            throw new ModelException($"products join more than {ConvexMatrix.LargestSize} variables. Write them as a sum of squares.");
    }

    private void Add(int i, int j, double value)
    {
        Interruption.Poll(100);
        if (!rows.TryGetValue(i, out var row))
            rows.Add(i, row = []);
        var (sum, size) = row.GetValueOrDefault(j);
        row[j] = (sum + value, size + Math.Abs(value));
    }

    private double Entry(int i, int j) => rows[i].GetValueOrDefault(j) is var (value, size) && Math.Abs(value) > Rounding * size ? value : 0;

    private IEnumerable<int[]> Groups()
    {
        var seen = new HashSet<int>();
        foreach (var first in rows.Keys.Where(seen.Add))
        {
            List<int> group = [first];
            for (var k = 0; k < group.Count; k++)
            {
                var member = group[k];
                group.AddRange(rows[member].Keys.Where(other => Entry(member, other) != 0 && seen.Add(other)));
            }

            yield return [.. group.Order()];
        }
    }
}
