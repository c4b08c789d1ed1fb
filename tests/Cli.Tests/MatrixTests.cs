namespace OnOffQp.Tests.Cli;

/// <summary>A has a mean of 4% and a volatility of 10%, B 12% and 20%, and their correlation is 0.25. A floor of 8% needs half of each.</summary>
public sealed class MatrixTests : IDisposable
{
    private const string Covariance = ",A,B | A,0.01,0.005 | B,0.005,0.04";
    private const string Correlation = "Asset,A,B | A,1,0.25 | B,0.25,1";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Covariance, "B,0.12 | A,0.04")]
    [InlineData("A,B | 0.01,0.005 | 0.005,0.04", "Asset,Expected return (%) | A,4 | B,12 | C,9")]
    [InlineData(";A;B | B;0,005;0,04 | A;0,01;", "A;4% | B;12%")]
    [InlineData(Correlation, "name,vol,mean | A,0.1,0.04 | B,0.2,0.12")]
    [InlineData(",A,B | A,100%, | B,25%,100%", "A,4%,10% | B,12%,20%")]
    [InlineData("Asset,Mean,Std Dev,A,B | A,4%,10%,1,0.25 | B,12%,20%,0.25,1", null)]
    public void Each_form_gives_the_variance_of_the_even_mixture(string matrix, string? means) =>
        Assert.Equal((0.01 + 0.04 + (2 * 0.005)) / 4, Run(matrix, means, "--min-return 8%").Objective, 1e-8);

    [Theory]
    [InlineData(Correlation, null, "", "volatility is needed")]
    [InlineData(Covariance, null, "--frontier", "Give --means")]
    [InlineData(Covariance, null, "--shrink auto", "for a history")]
    [InlineData(Covariance, "A,0.04", "", "no row for B")]
    [InlineData(Covariance, "A,0.04 | B,0.1", "--min-return 5%/year", "no dates")]
    [InlineData(",A,B | A,0.01,0.005 | B,0.006,0.04", null, "", "line 3, column 'A'")]
    [InlineData(",A,B | A,0.01,0.5 | B,0.5,0.04", null, "", "beyond 1")]
    [InlineData(",A,B,C | A,4,3,3 | B,3,4,-3 | C,3,-3,4", null, "", "m.csv: some mixture")]
    public void What_is_missing_or_impossible_is_refused(string matrix, string? means, string flags, string message) =>
        Run(matrix, means, flags).AssertRefused(message);

    private ToolRun Run(string matrix, string? means, string flags) =>
        ToolRun.Of(
            "portfolio", scratch.Write("m.csv", matrix), $"--json {flags}", means is null ? [] : ["--means", scratch.Write("means.csv", means)]);
}
