using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The rows over binaries alone, with their activities as single switches flip.</summary>
internal sealed class SwitchRows(LinearRow[] rows, int variables)
{
    private const double Tolerance = 1e-9;

    private readonly SparseVector[] columns = SparseVector.Transpose(Array.ConvertAll(rows, row => row.Coefficients), variables);
    private readonly double[] activities = new double[rows.Length];
    private int breaches;

    public bool Hold => breaches == 0;

    public static bool Covers(Problem problem, LinearRow row) =>
        Array.TrueForAll(row.Coefficients.Indices, index => problem.Variables[index].Kind == VariableKind.Binary);

    /// <summary>Starts from a domain in which every binary is fixed.</summary>
    public void Measure(Domain domain)
    {
        breaches = 0;
        for (var row = 0; row < rows.Length; row++)
            breaches += Breaches(row, activities[row] = rows[row].Coefficients.Dot(domain.Lower));
    }

    public void Add(int binary, double change)
    {
        breaches = BreachesAfter(binary, change);
        columns[binary].AddTo(activities, change);
    }

    /// <summary>Whether all would hold with this switch turned on.</summary>
    public bool HoldWith(int binary) => BreachesAfter(binary, 1) == 0;

    /// <summary>How many more rows would be breached with this switch turned on.</summary>
    public int BreachesAddedBy(int binary) => BreachesAfter(binary, 1) - breaches;

    private int BreachesAfter(int binary, double change)
    {
        var ((indices, values), count) = (columns[binary], breaches);
        for (var k = 0; k < indices.Length; k++)
            count += Breaches(indices[k], activities[indices[k]] + (change * values[k])) - Breaches(indices[k], activities[indices[k]]);
        return count;
    }

    private int Breaches(int row, double activity) => activity < rows[row].Lower - Tolerance || activity > rows[row].Upper + Tolerance ? 1 : 0;
}
