using OnOffQp.Building;
using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp.Tests;

/// <summary>Runs the samples as programs, and takes their models through files. No other tests use the console.</summary>
public sealed class SampleProgramTests : IDisposable
{
    private static readonly string[] Names =
        ["Portfolio", "Rebalancing", "TaxLots", "IndexTracking", "BestSubset", "SparseFilter", "ChangePoints", "Control", "UnitCommitment"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("onoffqp-samples");

    public static TheoryData<string> Samples => [.. Names];

    public static IEnumerable<object[]> Exports => from name in Names from extension in new[] { "lp", "mps" } select new object[] { name, extension };

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_sample_prints_a_proven_optimum(string sample)
    {
        var (code, output) = Run(sample);
        Assert.Equal(0, code);
        Assert.StartsWith("Optimal: ", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2\n0.01 0.1\n0.02 0.2\n1 1 1\n1 2 0\n2 2 1\n", "2", "0", 0, "variance 0.008)")]
    [InlineData("2\n0.01 0.1\n0.02 0.2\n1 1 1\n1 2 0\n2 2 1\n", "1", "0.015", 0, "variance 0.04)")]
    [InlineData("2\n0.01 0.1\n0.02 0.2\n1 1 1\n1 2 0\n2 2 1\n", "2", "0.05", 1, "cannot hold together")]
    [InlineData("2\n0.01 0.1\n0.02 x\n1 1 1\n1 2 0\n2 2 1\n", "2", "0", 2, "line 3")]
    [InlineData("2\n0.01 0.1\n", "2", "0", 2, "a line for each asset")]
    [InlineData("", "two", "0", 2, "usage")]
    public void The_portfolio_sample_reads_a_file(string text, string holdings, string floor, int expectedCode, string phrase)
    {
        var path = Path.Combine(folder.FullName, "port.txt");
        File.WriteAllText(path, text);
        var (code, output) = Run("Portfolio", path, holdings, floor);
        Assert.Contains(phrase, output, StringComparison.Ordinal);
        Assert.Equal(expectedCode, code);
    }

    [Theory]
    [MemberData(nameof(Exports))]
    public void An_export_reads_back_with_the_same_optimum_and_root_bound(string sample, string extension)
    {
        var (model, path) = (SampleModels.Named(sample), Path.Combine(folder.FullName, $"{sample}.{extension}"));
        model.Export(path);
        var (written, read) = (CompiledModel.Of(model).Problem, ModelFile.Read(path).Problem);
        Close.Relative(Solver.Solve(written, Close.Exact).Objective!.Value, Solver.Solve(read, Close.Exact).Objective);

        var root = new SolveOptions { RootOnly = true, Relaxation = Relaxation.Perspective, Split = Split.Paper };
        var bound = Solver.Solve(written, root).Bound!.Value;
        Assert.Equal(bound, Solver.Solve(read, root).Bound!.Value, (1e-5 * Math.Abs(bound)) + (sample == "ChangePoints" ? 1e-9 : 0));
    }

    private static (int Code, string Output) Run(string sample, params string[] arguments)
    {
        using var output = new StringWriter();
        var (standard, error) = (Console.Out, Console.Error);
        Console.SetOut(output);
        Console.SetError(output);
        try
        {
            var code = SampleModels.Named(sample).GetType().Assembly.EntryPoint!.Invoke(null, [arguments]);
            return ((int?)code ?? 0, output.ToString());
        }
        finally
        {
            Console.SetOut(standard);
            Console.SetError(error);
        }
    }
}
