namespace OnOffQp.Formats;

/// <summary>Where each column is used, in the objective and the rows that are not absorbed.</summary>
internal sealed class Usage
{
    private readonly int[] rowCounts;
    private readonly Row?[] lastRows;
    private readonly int[] productCounts;

    public Usage(FlatModel model)
    {
        (rowCounts, lastRows, productCounts) = (new int[model.Columns.Count], new Row[model.Columns.Count], new int[model.Columns.Count]);
        foreach (var row in model.LiveRows)
        {
            foreach (var (column, _) in row.Body.Linear)
                (rowCounts[column], lastRows[column]) = (rowCounts[column] + 1, row);
        }

        var ofCones = model.LiveRows.Select(row => row.Cone).OfType<ConeProduct>().Select(cone => new Product(cone.Room, cone.Divisor, 1));
        foreach (var (first, second, _) in model.LiveRows.Append(model.Objective).SelectMany(row => row.Body.Products).Concat(ofCones))
        {
            productCounts[first]++;
            productCounts[second] += first == second ? 0 : 1;
        }
    }

    /// <summary>The number of products that hold the column.</summary>
    public int Products(int column) => productCounts[column];

    /// <summary>The one row with a linear term in this column; null if there are several or none.</summary>
    public Row? OnlyRow(int column) => rowCounts[column] == 1 ? lastRows[column] : null;
}
