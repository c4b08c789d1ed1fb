using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>A checked copy of a data member. It has no rows if it holds other things than numbers, or was left null.</summary>
/// <param name="Name">The member's name.</param>
/// <param name="Shape">Its index sets.</param>
/// <param name="Source">The user's own object.</param>
/// <param name="Rows">The rows of a table, which the problem then shares; over fewer than two sets, a single row.</param>
internal sealed record DataMember(string Name, Shape Shape, object? Source, double[][]? Rows)
{
    /// <summary>The rows one after the other.</summary>
    public double[]? Numbers => field ??= Rows is null ? null : Join(Rows);

    public static double[] Join(double[][] rows)
    {
        if (rows is [var only])
            return only;

        var numbers = new double[rows.Sum(row => row.Length)];
        for (var row = 0; row < rows.Length; row++)
        {
            Interruption.Poll(5L * rows[row].Length);
            rows[row].CopyTo(numbers, row * rows[row].Length);
        }

        return numbers;
    }
}
