using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>The problem of a file, and the way back to the file's own variables.</summary>
/// <param name="problem">The problem.</param>
/// <param name="warnings">What was read by a convention that may surprise.</param>
/// <param name="columns">The file's columns, then the helpers that were added.</param>
/// <param name="fileColumns">How many of the columns are the file's.</param>
/// <param name="columnOf">The column of each variable of the problem.</param>
/// <param name="definitions">The reformulations, in the order in which they were made.</param>
internal sealed class ImportedModel(
    Problem problem, IReadOnlyList<string> warnings, List<Column> columns, int fileColumns, int[] columnOf, List<Definition> definitions)
{
    public Problem Problem => problem;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The file's constraints. Those that are not absorbed lead the problem's linear and quadratic rows, in order.</summary>
    public IReadOnlyList<Row> FileRows { get; init; } = [];

    /// <summary>The number of variables in the file.</summary>
    public int VariableCount => fileColumns;

    /// <summary>The value of each of the file's variables, in the file's order, at a point of the problem.</summary>
    public (string Name, double Value)[] FileValues(double[] solution)
    {
        var values = new double[columns.Count];
        for (var variable = 0; variable < columnOf.Length; variable++)
            values[columnOf[variable]] = solution[variable];
        for (var k = definitions.Count - 1; k >= 0; k--)
            values[definitions[k].Column] = definitions[k].Value.Evaluate(values);
        return [.. columns.Take(fileColumns).Select((column, index) => (column.Name, values[index]))];
    }

    /// <summary>Whether the variable was added here, and so means nothing to the file's author.</summary>
    public bool IsHelper(int variable) => columnOf[variable] >= fileColumns;

    /// <summary>Whether the linear row only ties a binary to its complement.</summary>
    public bool IsHelperRow(int row) =>
        problem.Rows[row].Coefficients.Indices is [.., var last] && IsHelper(last) && problem.Variables[last].IsInteger;

    /// <summary>Whether the variable is 1 minus the file's binary of that name.</summary>
    public bool IsComplemented(int variable) => definitions.Exists(definition => definition.Column == columnOf[variable]);

    /// <summary>The rows of the file that became this variable's switch and bounds.</summary>
    public SourceRow[] SourceRows(int variable) => columns[columnOf[variable]].SourceRows;
}
