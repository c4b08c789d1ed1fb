namespace OnOffQp.Formats;

/// <summary>
/// One quadratic section. QUADOBJ lists a triangle of Q in ½x'Qx, QMATRIX all of it, and QSECTION either; QCMATRIX lists all of Q in x'Qx.
/// A section that breaks its convention is refused, since solvers differ on what it means.
/// </summary>
internal sealed class MpsMatrix(FlatBuilder builder, string section, Row row)
{
    private const double SymmetryTolerance = 1e-6;
    private readonly Dictionary<(int First, int Second), (double Value, int Line)> entries = [];

    public void Add(int first, int second, double value)
    {
        if (!entries.TryAdd((first, second), (builder.Coefficient(value), builder.Line)))
            throw builder.Error($"{section} lists the entry {Named(first, second)} twice.");
        if (section == "QUADOBJ" && first != second && entries.ContainsKey((second, first)))
            throw builder.Error($"QUADOBJ lists one triangle, but {Named(first, second)} is in both. For a whole matrix use QMATRIX.");
    }

    public void Finish()
    {
        var isInteger = section is "QMATRIX" or "QCMATRIX"
            || entries.Keys.Any(key => key.First != key.Second && entries.ContainsKey((key.Second, key.First)));
        foreach (var ((first, second), (value, line)) in entries)
        {
            var mirror = entries.GetValueOrDefault((second, first)).Value;
            if (isInteger && section != "QCMATRIX" && Math.Abs(value - mirror) > SymmetryTolerance * Math.Abs(value))
            {
                builder.Line = line;
                throw builder.Error($"in {section}, {Named(first, second)} is {value}, its mirror {mirror}. For a triangle use QUADOBJ.");
            }

            var share = section == "QCMATRIX" || (!isInteger && first != second) ? 1 : 0.5;
            row.Body.Products.Add(new(first, second, share * value));
        }
    }

    private string Named(int first, int second) =>
        $"({FileReport.Quote(builder.Model.Columns[first].Name)}, {FileReport.Quote(builder.Model.Columns[second].Name)})";
}
