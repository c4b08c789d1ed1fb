using static OnOffQp.Tests.Cli.PlainTables;

namespace OnOffQp.Tests.Cli;

public sealed class SolveTests : IDisposable
{
    private static readonly string Plants = ToolRun.Sample("files/plants.lp");
    private readonly Scratch scratch = new();

    public static TheoryData<string> QuickFiles =>
    [
        .. "DUALC1 GENHS28 HS118 HS21 HS35 HS52 HS76 LOTSCHD QAFIRO QPCBLEND QPTEST TAME".Split(' ').Select(name => $"qp/{name}.QPS"),
        .. "qjh.lp qjh.mps qjh_qmatrix.mps qjh_quadobj.mps qptestnw.lp qpinfeasible.lp qpunbounded.lp".Split(' ').Select(name => $"formats/{name}"),
        .. "semi-continuous.lp semicon1.mps meanvarx.mps meanvarxsc.lp".Split(' ').Select(name => $"formats/{name}"),
        .. "alan meanvarx squfl010-025".Split(' ').Select(name => $"minlplib/{name}.lp"),
    ];

    public void Dispose() => scratch.Dispose();

    [SharedTheory]
    [MemberData(nameof(QuickFiles))]
    public void Published_optima(string file)
    {
        var expected = Cells(SharedFolder.PathOf("reference/file-optima.csv")).Single(row => row[0] == file)[1];
        var (run, optimum) = (ToolRun.Of("solve", SharedFolder.PathOf($"data/{file}"), "--json"), Number(expected));
        Assert.Equal(double.IsNaN(optimum) ? (expected, 1) : ("optimal", 0), (run.Status, run.ExitCode));
        if (!double.IsNaN(optimum))
            Assert.Equal(optimum, run.Objective, ((file.StartsWith("qp", StringComparison.Ordinal) ? 1e-6 : 1e-4) * Math.Abs(optimum)) + 1e-9);
    }

    /// <summary>(x/3 + y)² − 2y with x = 0 is least at −1. Printed to five decimals, 1/9 is too small for the matrix to be convex.</summary>
    [Fact]
    public void A_matrix_is_repaired_only_on_request_and_only_within_its_digits()
    {
        var file = scratch.Write("digits.lp", "min\n -2 y + [ 0.11111 x^2 + 0.66667 x*y + y^2 ]\nst\nEnd\n");
        ToolRun.Of("solve", file, "").AssertRefused("not convex", "--repair");
        var run = ToolRun.Of("solve", file, "--repair --json");
        Assert.Equal(-1, run.Objective, 1e-4);
        run.AssertSays("repaired", "moved by");
        ToolRun.Of("solve", scratch.Edit(file, "0.66667", "0.66701"), "--repair").AssertRefused("not convex");
    }

    [Fact]
    public void Verbose_logs_to_standard_error_and_leaves_the_json_alone()
    {
        var run = ToolRun.Of("solve", Plants, "--json --verbose");
        Assert.Equal("optimal", run.Status);
        run.AssertSays("After presolve", "Structure", "starts", "declines", "Solution", "presolve");
    }

    /// <summary>Two plants share the load where their marginal costs meet.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("--backend managed --relaxation natural --threads 2")]
    [InlineData("--backend ortools --relaxation hull --split paper --time-limit 60")]
    public void Json_is_one_object_with_the_documented_keys(string flags)
    {
        var run = ToolRun.Of("solve", Plants, $"--json --gap 1e-6 {flags}");
        Assert.Equal(["status", "objective", "bound", "gap", "nodes", "seconds", "values"], run.Json.AsObject().Select(entry => entry.Key));
        Assert.Equal(("optimal", 0), (run.Status, run.ExitCode));
        static double Pair(double fixedCost, double c1, double q1, double c2, double q2, double first) =>
            fixedCost + (c1 * first) + (q1 * first * first / 2) + (c2 * (120 - first)) + (q2 * (120 - first) * (120 - first) / 2);
        double[] pairs =
            [Pair(65, 2, 0.04, 3, 0.02, 3.4 / 0.06), Pair(100, 2, 0.04, 1.5, 0.05, 5.5 / 0.09), Pair(85, 3, 0.02, 1.5, 0.05, 4.5 / 0.07)];
        Assert.Equal(pairs.Min(), run.Objective, 1e-3);
        Assert.Equal(4, run.Values.Count);
    }

    [Fact]
    public void Big_m_rows_get_the_perspective()
    {
        // With z = x/10 the natural bound is min x² − 3.8x; the perspective is exact for one variable.
        var file = scratch.Write("m.lp", "min | - 4 x + 2 z + [ x^2 ] | st | x - 10 z <= 0 | bin | z | end");
        var (natural, perspective) = (Root("natural"), Root("perspective"));
        Assert.Equal((0, 0), (natural.ExitCode, perspective.ExitCode));
        Assert.Equal(-3.61, (double)natural.Json["bound"]!, 1e-4);
        Assert.Equal(-2, (double)perspective.Json["bound"]!, 1e-4);

        ToolRun Root(string relaxation) => ToolRun.Of("solve", file, $"--json --root-only --relaxation {relaxation}");
    }

    [Theory]
    [InlineData("max | - t | st | t - [ x^2 ] + 6 x >= 10 | bounds | t free | 4 <= x <= 9 | semi | x", -2, "t x")]
    [InlineData("min | x + y + 3 z | st | z = 0 -> x + y >= 5 | z = 1 -> x + 2 y = 2 | bin | z", 4, "y z")]
    [InlineData("min | - x + y + z | st | x + 5 z <= 5 | y - 5 z <= 0 | x + y >= 1 | bin | z", -5, "x")]
    [InlineData("min | 7", 7, "")]
    public void The_values_are_those_of_the_file(string text, double optimum, string nonzeros)
    {
        var run = ToolRun.Of("solve", scratch.Write("m.lp", $"{text} | end"), "--json");
        Assert.Equal(optimum, run.Objective, 1e-5);
        Assert.Equal(nonzeros, string.Join(' ', run.Values.Where(entry => Math.Abs(entry.Value) > 1e-6).Select(entry => entry.Key)));
    }

    /// <summary>Each dual is the slope of the optimum as the number marked @ is moved. The switch z is on in all of them.</summary>
    [Theory]
    [InlineData("min | 2 x + y + z + [ x^2 + y^2 ] | st | it: x + y = @ | x - 9 z <= 0 | bin | z", 6, "duals")]
    [InlineData("max | 3 x + y - z | st | x - 9 z <= 0 | it: [ x^2 + y^2 ] <= @ | bin | z", 4, "duals")]
    [InlineData("max | 3 x + y - z | st | x - 9 z <= 0 | it: [ - x^2 - y^2 ] >= @ | bin | z", -4, "duals")]
    [InlineData("min | z + [ it^2 + 3 y^2 ] | st | it + y >= 6 | it + @ z <= 0 | bin | z", -2, "reduced-costs", -1)]
    [InlineData("max | - 4 it + y | st | it - y >= -1 | bounds | it >= @", 2, "reduced-costs")]
    public void Duals_are_the_slopes_of_the_optimum(string text, double number, string key, int sign = 1)
    {
        string Model(double value) => text.Replace("@", FormattableString.Invariant($"{value}"), StringComparison.Ordinal);
        ToolRun Run(double value) => ToolRun.Of("solve", scratch.Write("m.lp", $"{Model(value)} | end"), "--json --gap 0 --duals");
        var slope = (Run(number + 0.01).Objective - Run(number - 0.01).Objective) / 0.02;
        Assert.NotEqual(0, slope, 0.1);
        Assert.Equal(sign * slope, (double)Run(number).Json[key]!["it"]!, 1e-3);
    }

    [Fact]
    public void An_infeasible_file_gets_its_conflict()
    {
        var run = ToolRun.Of("solve", scratch.Edit(Plants, "= 120", "= 175"), "--json");
        Assert.Equal(("infeasible", 1, null, null), (run.Status, run.ExitCode, run.Json["objective"], run.Json["values"]));
        run.AssertSays("constraint demand", "constraint crews", "constraint c_max: c <= 90 when on");
    }

    [Fact]
    public void An_unbounded_file_names_the_variable()
    {
        var run = ToolRun.Of("solve", scratch.Write("m.lp", "max | x + away | st | x <= 1 | end"), "");
        Assert.Equal(1, run.ExitCode);
        run.AssertSays("unbounded", "away runs off");
    }

    [Fact]
    public void A_cancelled_run_still_reports()
    {
        var run = ToolRun.Of(["solve", Plants, "--json"], new CancellationToken(canceled: true));
        Assert.Equal(("cancelled", run.Json["values"] is null ? 1 : 0), (run.Status, run.ExitCode));
    }

    [Theory]
    [InlineData("--gap -1", "--gap takes a number from 0 to 1")]
    [InlineData("--time-limit NaN", "--time-limit takes")]
    [InlineData("--relaxation 3", "one of auto, natural, perspective, conic, hull")]
    [InlineData("--threads", "--threads")]
    [InlineData("--fast", "--fast")]
    [InlineData("--json --csv", "not both")]
    [InlineData("--output no/such/folder.csv", "--output")]
    public void Bad_flags_are_refused(string flags, string message) => ToolRun.Of("solve", Plants, flags).AssertRefused(message);

    [Fact]
    public void Bad_files_are_refused()
    {
        ToolRun.Of("solve", scratch.PathOf("absent.lp"), "--json").AssertRefused("no such file");
        ToolRun.Of("solve", scratch.Write("m.txt", "min | x | end"), "").AssertRefused(".lp, .mps or .qps");
        var concave = scratch.Write("m.lp", "min | [ - x^2 ] | end");
        ToolRun.Of("solve", concave, "--json").AssertRefused("line 1", "not convex");
        ToolRun.Of("solve", concave, "--output", concave).AssertRefused("would be lost");
    }
}
