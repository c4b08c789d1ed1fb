using System.Globalization;
using System.Text;

namespace OnOffQp.Formats;

/// <summary>Writes MPS. Fields start at their fixed positions where they fit; with <paramref name="fixedFields"/> they are cut to fit.</summary>
internal sealed class MpsWriter(FlatModel model, TextWriter output, bool fixedFields)
{
    private const int FixedNumberWidth = 12;
    private readonly StringBuilder line = new();

    public void Write()
    {
        LegalNames.Rename(model, fixedFields ? LegalNames.FixedMps : LegalNames.Long);
        output.Write("NAME          model\n");
        if (model.Maximizes)
            output.Write("OBJSENSE\n    MAX\n");
        Section("ROWS", [["N", model.Objective.Name], .. model.Rows.Select(row => new[] { TypeOf(row), row.Name })]);
        Section("COLUMNS", Coefficients());
        output.Write("RHS\n");
        Section(null, Sides());
        Section("RANGES", model.Rows.Where(IsRange).Select(row => new[] { "", "RNG", row.Name, Number(row.Bounds.Upper - row.Bounds.Lower) }));
        Section("BOUNDS", model.Columns.SelectMany(Bounds));
        Section("QUADOBJ", model.Objective.Body.Products.Select(product => Entry(product, product.First == product.Second ? 2 : 1)));
        foreach (var row in model.Rows.Where(row => !row.Body.IsLinear))
            Section($"QCMATRIX      {row.Name}", WholeMatrix(row.Body));
        Section("INDICATORS", Indicators());
        output.Write("ENDATA\n");
    }

    private static bool IsRange(Row row) => row.Bounds is { HasLower: true, HasUpper: true, IsPoint: false };

    private static string TypeOf(Row row) => row.Bounds.IsPoint ? "E" : row.Bounds.HasLower ? "G" : "L";

    private IEnumerable<string[]> Coefficients()
    {
        var entries = model.Rows.Prepend(model.Objective)
            .SelectMany(row => row.Body.Linear, (row, term) => (term.Column, row.Name, term.Value))
            .ToLookup(entry => entry.Column);
        var isMarked = false;
        foreach (var (index, column) in model.Columns.Index())
        {
            if (column.IsInteger != isMarked)
                yield return Marker(isMarked = column.IsInteger);
            foreach (var (_, row, value) in entries[index].DefaultIfEmpty((index, model.Objective.Name, 0)))
                yield return ["", column.Name, row, Number(value)];
        }

        if (isMarked)
            yield return Marker(false);

        static string[] Marker(bool opens) => ["", "MARKER", "'MARKER'", "", opens ? "'INTORG'" : "'INTEND'"];
    }

    private IEnumerable<string[]> Sides() =>
        model.Rows.Select(row => (row.Name, Value: row.Bounds.HasLower ? row.Bounds.Lower : row.Bounds.Upper))
            .Prepend((model.Objective.Name, Value: -model.Objective.Body.Constant))
            .Where(side => side.Value != 0)
            .Select(side => new[] { "", "RHS", side.Name, Number(side.Value) });

    /// <summary>Readers differ on the defaults of an integer column and on a negative upper bound, so nothing is left to them there.</summary>
    private IEnumerable<string[]> Bounds(Column column)
    {
        var (lower, upper) = column.Bounds;
        if (column.Bounds == Interval.All || (column.IsInteger && column.Bounds == new Interval(0, 1)))
        {
            yield return [column.IsBinary ? "BV" : "FR", "BND", column.Name];
            yield break;
        }

        if (lower != 0 || upper < 0)
            yield return column.Bounds.HasLower ? ["LO", "BND", column.Name, Number(lower)] : ["MI", "BND", column.Name];
        if (column.Bounds.HasUpper || column.IsInteger)
            yield return column.Bounds.HasUpper ? ["UP", "BND", column.Name, Number(upper)] : ["PL", "BND", column.Name];
    }

    private IEnumerable<string[]> WholeMatrix(FileExpression body) =>
        body.Products.Union(body.Products.Select(product => new Product(product.Second, product.First, product.Value)))
            .OrderBy(product => (product.First, product.Second))
            .Select(product => Entry(product, product.First == product.Second ? 1 : 0.5));

    private IEnumerable<string[]> Indicators()
    {
        foreach (var row in model.Rows)
        {
            if (row.Condition is var (binary, active))
                yield return ["IF", row.Name, model.Columns[binary].Name, Number(active)];
        }
    }

    private string[] Entry(Product product, double factor) =>
        ["", model.Columns[product.First].Name, model.Columns[product.Second].Name, Number(factor * product.Value)];

    private string Number(double value)
    {
        var text = (value + 0.0).ToString("R", CultureInfo.InvariantCulture);
        for (var digits = FixedNumberWidth; fixedFields && text.Length > FixedNumberWidth; digits--)
            text = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        return text;
    }

    /// <summary>Writes the lines under their header, or nothing if there are none.</summary>
    private void Section(string? header, IEnumerable<string[]> lines)
    {
        foreach (var fields in lines)
        {
            if (header is not null)
                output.Write($"{header}\n");
            header = null;
            line.Clear();
            for (var k = 0; k < fields.Length; k++)
                line.Append(' ', Math.Max(1, MpsFields.Fixed[k].Start - line.Length)).Append(fields[k]);
            output.Write(line.Append('\n'));
        }
    }
}
