using System.Text;
using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

public class WriterTests
{
    public static TheoryData<string, bool> Formats => new() { { "m.lp", false }, { "m.mps", false }, { "m.qps", true }, { "m.lp.gz", false } };

    [Theory]
    [MemberData(nameof(Formats))]
    public void What_is_written_reads_back_the_same(string name, bool fixedFields)
    {
        var problem = Lp("max | a + b + c + d + e1x + n + m - [ a^2 + a*b + b^2 ] - 4 | st | [ c^2 + c*d + d^2 ] - a <= 3 | n + m >= 1 | a - 5 z <= 0"
            + " | a - 2 z >= 0 | z = 0 -> b = 0 | z = 0 -> c <= 0 | c - 3 z >= 0 | d + 3 z >= 0 | d + z <= 0 | n - 7 z <= 0"
            + " | bounds | b free | d free | -inf <= e1x <= -1 | m >= -2 | gen | n m | bin | z").Problem;
        var back = Read(Written(problem, name, fixedFields), name).Problem;
        Assert.Equal(Describe(problem), Describe(back).Replace("_e1x", "e1x", StringComparison.Ordinal));
        Assert.Equal(5, back.Variables.Count(variable => variable.IsOnOff));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Names_become_legal_and_stay_distinct(string name, bool fixedFields)
    {
        string[] names =
            ["Weight[BRK-B]", "Weight[BRK B]", "Weight(BRK_B)", "3M", "", "end", "inf", "e5", "é", "è", "a:b\nEnd", new('x', 300), new('x', 301)];
        var costs = SparseVector.FromDense([.. names.Select((_, index) => index + 1.0)]);
        var problem = new Problem(
            [.. names.Select(wanted => new Variable(wanted, VariableKind.Continuous, 0, 1))],
            new(0, costs, []),
            [.. names.Select(wanted => new LinearRow(wanted, costs, 1, 1))]);
        var back = Read(Written(problem, name, fixedFields), name).Problem;
        Assert.Equal(costs.Values, back.Objective.Linear.Values);
        Assert.Equal(names.Length, back.Rows.DistinctBy(row => row.Name).Count());
        Assert.All(back.Variables, variable => Assert.InRange(variable.Name.Length, 1, fixedFields ? 8 : 255));
    }

    [Theory]
    [InlineData("Inflow,INFO,nan,Nanny,e1,EE,free,st,Bins,s.c.,RHS,Ranges,BND,MARKER", "_")]
    [InlineData("Income,Name1,Energy,Stock,Binder", "")]
    public void A_name_that_could_be_read_as_a_number_or_keyword_gets_a_prefix(string names, string prefix) =>
        Assert.All(names.Split(','), wanted =>
        {
            var costs = SparseVector.FromDense([1]);
            var problem = new Problem([new(wanted, VariableKind.Continuous, 0, 1)], new(0, costs, []), [new(wanted, costs, 1, 1)]);
            var back = Read(Written(problem, "m.lp"), "m.lp").Problem;
            Assert.Equal((prefix + wanted, prefix + wanted), (back.Variables[0].Name, back.Rows[0].Name));
        });

    [Theory]
    [InlineData("m.lp")]
    [InlineData("m.mps")]
    public void A_factor_model_stays_small_and_comes_back_as_one(string name)
    {
        const int Assets = 1000;
        var random = new Random(1);
        SparseVector Draw() => SparseVector.FromDense([.. Enumerable.Range(0, Assets).Select(_ => random.NextDouble())]);
        SparseVector[] factors = [Draw(), Draw(), Draw()];
        var problem = new Problem(
            [.. Enumerable.Range(0, 2 * Assets)
                .Select(i => i < Assets ? new($"x{i}", VariableKind.Continuous, 0.01, 1, Assets + i) : Variable.Binary($"z{i}"))],
            new(0, SparseVector.Empty, [new SquaresTerm(factors), new DiagonalTerm(Draw())]),
            []);
        var file = Written(problem, name);
        var back = Read(file, name).Problem;
        Assert.InRange(file.Length, 0, 1000 * Assets);
        Assert.Equal(problem.Variables, back.Variables);
        Assert.Equal(factors.Select(row => row.Values), Assert.IsType<SquaresTerm>(back.Objective.Terms[0]).Rows.Select(row => row.Values));
    }

    [Fact]
    public void Fixed_mps_keeps_to_its_positions()
    {
        var problem = Lp("min | 0.123456789012345 quantity_one - 1.23456789012345e-100 quantity_two").Problem;
        var lines = Encoding.ASCII.GetString(Written(problem, "m.mps", true)).Split('\n');
        Assert.Contains("    quantity  obj       0.123456789", lines);
        Assert.All(lines.Where(line => line.StartsWith(' ')), line => Assert.Equal(MpsFields.BySpaces(line), MpsFields.ByPosition(line)));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file()
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, "m.lp");
        File.WriteAllText(path, "old");
        Assert.Throws<IOException>(() => OutputFile.Replace(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(recursive: true);
    }
}
