using System.Globalization;
using System.Text;
using OnOffQp.Problems;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

public class MutationTests
{
    private static readonly string[] Fragments =
    [
        "\n", " ", "-", "[", "]", "^", "*", ":", "->", "<=", "=", "0", "1e308", "1e-320", "1e29", "inf", "-inf", "nan", "free", "end", "ENDATA",
        "\0", "é",
        "\nbounds\n", "\nsemi\n", "\nbin\n", "\nRANGES\n", "\nQMATRIX\n", "\nQSECTION ", " x ", " on ", "'MARKER'", "$", "99999999999999999999999999",
    ];

    /// <summary>ONOFFQP_MUTATIONS sets the number of inputs for each reader.</summary>
    [Theory]
    [InlineData("m.lp", FullLp)]
    [InlineData("m.lp", "min\n t + z\nst\n q: [ y^2 + 2 w^2 + w*v + v^2 + v*u + u^2 ] - t <= 0\n d: y - x - w = 1\n m: x + w + 5 z <= 5\n"
        + " i: z = 1 -> w + v >= 1\nbounds\n y free\nbin\n z\nend")]
    [InlineData("m.mps", FullMps)]
    [InlineData("m.mps.gz", FullMps)]
    public void A_damaged_file_gives_a_model_or_an_error_with_a_line(string name, string text)
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("ONOFFQP_MUTATIONS") ?? "1000", CultureInfo.InvariantCulture);
        var (random, models) = (new Random(count), 0);
        for (var trial = 0; trial < count; trial++)
        {
            var mutant = Enumerable.Range(0, random.Next(1, 4)).Aggregate(text, (current, _) => Mutate(current, random));
            var bytes = name.EndsWith(".gz", StringComparison.Ordinal) ? Zipped(Encoding.UTF8.GetBytes(mutant)) : Encoding.UTF8.GetBytes(mutant);
            if (random.Next(8) == 0 && bytes.Length > 0)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);

            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => AssertSound(Read(bytes, name).Problem));
            var hasLine = error is ModelException && error.Message.StartsWith($"{name}, line ", StringComparison.Ordinal);
            Assert.True(error is null || hasLine, $"{error}\n{mutant}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 4 << 20);
            models += error is null ? 1 : 0;
        }

        Assert.InRange(models, count / 50, count - (count / 50));
    }

    private static void AssertSound(Problem problem)
    {
        Assert.True(double.IsFinite(problem.Objective.Evaluate([.. problem.Variables.Select(_ => 1.0)])));
        Assert.All(problem.Rows, row => Assert.True(row.Lower < double.PositiveInfinity && row.Upper > double.NegativeInfinity));
        Assert.All(problem.Variables, variable => Assert.True(variable.Lower < double.PositiveInfinity && variable.Upper > double.NegativeInfinity));
        Assert.All(problem.Variables.Where(variable => variable.IsOnOff), variable =>
            Assert.Equal(VariableKind.Binary, problem.Variables[variable.Switch].Kind));
    }

    private static string Mutate(string text, Random random)
    {
        var (at, lines, words) = (random.Next(text.Length + 1), text.Split('\n'), text.Split(' '));
        switch (random.Next(6))
        {
            case 0:
                return text.Remove(at, Math.Min(random.Next(1, 12), text.Length - at));
            case 1:
                return text.Insert(at, Fragments[random.Next(Fragments.Length)]);
            case 2:
                lines[random.Next(lines.Length)] = random.Next(2) == 0 ? "" : lines[random.Next(lines.Length)];
                return string.Join('\n', lines);
            case 3:
                words[random.Next(words.Length)] = random.GetItems(random.Next(2) == 0 ? words : Fragments, 1)[0];
                return string.Join(' ', words);
            case 4:
                var digit = text.AsSpan(at).IndexOfAnyInRange('0', '9');
                return digit < 0 ? text : text.Remove(at + digit, 1).Insert(at + digit, Fragments[random.Next(11, 17)]);
            default:
                return random.Next(4) == 0 ? text[..at] : text.Insert(at, ((char)random.Next(128)).ToString());
        }
    }
}
