using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OnOffQp.Paper;

namespace OnOffQp.Tests;

public sealed partial class PaperTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("onoffqp-paper");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_quick_run_confirms_the_derived_tables_orders_the_bounds_and_draws_the_chart()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var (output, chart) = (new StringWriter(), Path.Combine(folder.FullName, "gaps.svg"));

        Assert.True(Reproduction.Run(Settings.Parse(["--quick", "--chart", chart])!, output, TextWriter.Null));

        var lines = output.ToString().Split('\n');
        Assert.Equal(7, lines.Count(line => line.StartsWith("Table ", StringComparison.Ordinal)));
        var rows = lines.Select(line => Mean().Matches(line).Select(mean => double.Parse(mean.Value, CultureInfo.InvariantCulture)).ToArray())
            .Where(gaps => gaps.Length > 0).ToArray();
        Assert.Equal(6, rows.Length);
        Assert.All(rows, gaps => Assert.True(gaps is [var natural, var perspective, var conic, var hull, var best]
            && natural >= Math.Max(perspective, conic) && conic >= hull && hull >= best - 0.1 && best >= 0));
        Assert.Contains(XDocument.Load(chart).Descendants(), element => element.Value == "best");
    }

    [Theory]
    [InlineData("--seed")]
    [InlineData("--seed one")]
    [InlineData("--quick --fast")]
    public void Wrong_arguments_are_refused(string arguments) => Assert.Null(Settings.Parse(arguments.Split(' ')));

    [GeneratedRegex(@"-?[\d.]+(?= ±)")]
    private static partial Regex Mean();
}
