using OnOffQp.Numerics;

namespace OnOffQp.Cli.Subset;

/// <summary>Columns in an orthonormal basis of their span, by Gram and Schmidt. Lengths and angles, and so every fit, stay as they were.</summary>
internal sealed class Orthogonalized
{
    /// <summary>A column with no more than this share of its length outside the earlier ones depends on them.</summary>
    private const double Dependent = 1e-10;

    public Orthogonalized(double[][] columns)
    {
        var basis = new List<double[]>();
        Coordinates = new double[columns.Length][];
        foreach (var (index, column) in columns.Index())
        {
            var (rest, coordinates) = (column.ToArray(), Coordinates[index] = new double[Math.Min(columns.Length, column.Length)]);
            // The second pass removes what rounding left of the first.
            foreach (var (k, unit) in basis.Index().Concat(basis.Index()))
            {
                var part = Dense.Dot(unit, rest);
                Dense.AddScaled(-part, unit, rest);
                coordinates[k] += part;
            }

            var length = Length(rest);
            if (length <= Dependent * Length(column) || basis.Count == coordinates.Length)
                continue;
            coordinates[basis.Count] = length;
            for (var row = 0; row < rest.Length; row++)
                rest[row] /= length;
            basis.Add(rest);
            Independent.Add(index);
        }
    }

    /// <summary>By column, then by basis vector.</summary>
    public double[][] Coordinates { get; }

    /// <summary>The column that brought each basis vector.</summary>
    public List<int> Independent { get; } = [];

    public static double Length(double[] vector) => Math.Sqrt(Dense.Dot(vector, vector));

    /// <summary>The least-squares fit of the last column on the others. A column that depends on earlier ones gets 0.</summary>
    public (double[] Coefficients, double Rss) FitLast()
    {
        var (coefficients, rest) = (new double[Coordinates.Length - 1], Coordinates[^1].ToArray());
        foreach (var (k, column) in Independent.Index().Reverse().Where(entry => entry.Item < coefficients.Length))
        {
            coefficients[column] = rest[k] / Coordinates[column][k];
            Dense.AddScaled(-coefficients[column], Coordinates[column], rest);
            rest[k] = 0;
        }

        return (coefficients, Dense.Dot(rest, rest));
    }
}
