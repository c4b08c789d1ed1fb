namespace OnOffQp.Tests.Oracles;

/// <summary>Lemke's method for w = Mz + q ≥ 0, z ≥ 0, w'z = 0. For a semidefinite M it finds a solution or shows that there is none.</summary>
internal static class Lemke
{
    private const double Tolerance = 1e-9;

    public static double[]? Solve(double[,] m, double[] q)
    {
        var n = q.Length;
        if (q.All(entry => entry >= -Tolerance))
            return new double[n];

        // Columns: the right-hand side, w, z, then the artificial variable.
        var artificial = (2 * n) + 1;
        var table = new double[n][];
        for (var i = 0; i < n; i++)
        {
            table[i] = new double[artificial + 1];
            (table[i][0], table[i][1 + i], table[i][artificial]) = (q[i], 1, -1);
            for (var j = 0; j < n; j++)
                table[i][1 + n + j] = -m[i, j];
        }

        var basis = Enumerable.Range(1, n).ToArray();
        for (var (entering, sign) = (artificial, -1); LeavingRow(table, entering, sign) is { } row; sign = 1)
        {
            Pivot(table, row, entering);
            (var left, basis[row]) = (basis[row], entering);
            if (left == artificial || table[Array.IndexOf(basis, artificial)][0] < Tolerance)
                return [.. Enumerable.Range(1 + n, n).Select(column => Array.IndexOf(basis, column) is >= 0 and var at ? table[at][0] : 0)];
            entering = left <= n ? left + n : left - n;
        }

        return null;
    }

    /// <summary>The lexicographic ratio test, which cannot cycle.</summary>
    private static int? LeavingRow(double[][] table, int column, int sign)
    {
        int? best = null;
        for (var row = 0; row < table.Length; row++)
        {
            if (sign * table[row][column] <= Tolerance)
                continue;
            var difference = best is null ? -1.0 : 0;
            for (var k = 0; k <= table.Length && Math.Abs(difference) < Tolerance; k++)
                difference = sign * ((table[row][k] / table[row][column]) - (table[best!.Value][k] / table[best.Value][column]));
            best = difference < 0 ? row : best;
        }

        return best;
    }

    private static void Pivot(double[][] table, int row, int column)
    {
        var pivot = table[row][column];
        table[row] = Array.ConvertAll(table[row], entry => entry / pivot);
        foreach (var other in table.Where(other => other != table[row] && other[column] != 0))
        {
            var factor = other[column];
            for (var k = 0; k < other.Length; k++)
                other[k] -= factor * table[row][k];
        }
    }
}
