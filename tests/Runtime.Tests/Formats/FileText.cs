using System.Globalization;
using System.IO.Compression;
using System.Text;
using OnOffQp.Formats;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Files;

/// <summary>Models as text, and problems as text that a test can compare.</summary>
internal static class FileText
{
    /// <summary>Uses every section of the LP format.</summary>
    public const string FullLp = """
        \ a comment
        Maximize
         profit: 3 x + 2y - w + n - [ 2 x ^ 2 + 2 x * y + 4 y^2 ] / 2 + 7
        Subject To
         cap: x + y + n <= 10 \ another
         band: -2 <= x - y <= 3
         ball: w + [ x^2 + y^2 ] <= 40
         big: x - 8 on <= 0
         off: on = 0 -> y <= 0
        Bounds
         2 <= w <= 5
         n <= 4
        Binaries
         on
        Generals
         n
        Semi-Continuous
         w
        End
        """;

    /// <summary>The same model in MPS.</summary>
    public const string FullMps = """
        * a comment
        NAME          full
        OBJSENSE
            MAX
        ROWS
         N  profit
         L  cap
         G  band
         L  ball
         L  big
         L  off
        COLUMNS
            x         profit    3              cap       1
            x         band      1              big       1
            y         profit    2              cap       1
            y         band      -1             off       1
            w         profit    -1             ball      1
            MARKER    'MARKER'                 'INTORG'
            n         profit    1              cap       1
            on        big       -8
            MARKER    'MARKER'                 'INTEND'
        RHS
            rhs       profit    -7             cap       10
            rhs       band      -2             ball      4.0D+1
        RANGES
            rng       band      5
        BOUNDS
         LO bnd       w         2
         SC bnd       w         5
         UP bnd       n         4
         BV bnd       on
        QUADOBJ
            x         x         -2
            x         y         -1
            y         y         -4
        QCMATRIX      ball
            x         x         1
            y         y         1
        INDICATORS
         IF off       on        0
        ENDATA
        """;

    public static ImportedModel Read(string text, string name = "m.lp") => Read(Encoding.UTF8.GetBytes(text), name);

    public static ImportedModel Read(byte[] bytes, string name) => ModelFile.Read(new MemoryStream(bytes), name);

    /// <summary>Reads an LP file whose lines are separated by " | ", and adds its End.</summary>
    public static ImportedModel Lp(string text) => Read(Lines(text) + "\nEnd");

    public static string Lines(string text) => text.Replace(" | ", "\n", StringComparison.Ordinal);

    public static byte[] Written(Problem problem, string name, bool fixedFields = false)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(problem, stream, name, fixedFields);
        return stream.ToArray();
    }

    public static byte[] Zipped(byte[] bytes)
    {
        using var stream = new MemoryStream();
        using (var zip = new GZipStream(stream, CompressionLevel.Fastest))
            zip.Write(bytes);
        return stream.ToArray();
    }

    public static string Describe(Problem problem) => string.Join(
        "; ",
        [
            (problem.Maximizes ? "max, so min " : "min ") + Describe(problem.Objective, problem),
            .. problem.Rows.Select(row => Text($"{row.Lower} <= {Describe(new QuadraticFunction(0, row.Coefficients, []), problem)} <= {row.Upper}")),
            .. problem.QuadraticRows.Select(row => $"{Describe(row.Function, problem)} <= 0"),
            .. problem.Variables.Select(variable => Describe(variable, problem)).Where(text => text != ""),
        ]);

    private static string Describe(Variable variable, Problem problem) => variable switch
    {
        { Kind: VariableKind.Continuous, Lower: 0, Upper: double.PositiveInfinity, IsOnOff: false } => "",
        { Kind: VariableKind.Binary, Lower: 0, Upper: 1 } => $"{variable.Name} binary",
        _ => Text($"{variable.Name}{(variable.IsInteger ? " whole" : "")} in [{variable.Lower}, {variable.Upper}]")
            + (variable.IsOnOff ? $" if {problem.Variables[variable.Switch].Name}" : ""),
    };

    private static string Describe(QuadraticFunction function, Problem problem)
    {
        var products = new SortedDictionary<(int, int), double>();
        void Add((int, int) key, double value) => products[key] = products.GetValueOrDefault(key) + value;
        string Name(int variable) => problem.Variables[variable].Name;
        foreach (var term in function.Terms)
            term.VisitEntries((i, j, value) => Add((Math.Min(i, j), Math.Max(i, j)), value));
        return string.Join(' ', [
            .. function.Linear.Entries().Select(term => Text($"{term.Value:+0.###;-0.###}{Name(term.Index)}")),
            .. products.Select(term => Text($"{term.Value:+0.###;-0.###}{Name(term.Key.Item1)}*{Name(term.Key.Item2)}")),
            .. function.Constant == 0 ? [] : new[] { Text($"{function.Constant:+0.###;-0.###}") }]);
    }

    private static string Text(FormattableString text) =>
        text.ToString(CultureInfo.InvariantCulture).Replace("Infinity", "inf", StringComparison.Ordinal);
}
