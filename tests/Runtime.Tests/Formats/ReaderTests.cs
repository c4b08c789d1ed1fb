using System.Globalization;
using System.IO.Compression;
using System.Text;
using OnOffQp.Formats;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

public class ReaderTests
{
    private const string Full = "max, so min -3x -2y +1w -1n +1x*x +1x*y +2y*y -7; -inf <= +1x +1y +1n <= 10; -2 <= +1x -1y <= 3; "
        + "+1w +1x*x +1y*y -40 <= 0; x in [0, 8] if on; y in [0, inf] if on; "
        + "w in [2, 5] if switch of w; n whole in [0, 4]; on binary; switch of w binary";

    private const string TwoColumns = "ROWS |  N o |  E r | COLUMNS |  x o 1 r 1 |  y r 1";

    public static TheoryData<string, string> FullFiles => new() { { "m.lp", FullLp }, { "m.mps", FullMps } };

    [Theory]
    [MemberData(nameof(FullFiles))]
    public void Every_way_of_saving_a_file_reads_the_same(string name, string text)
    {
        string[] texts =
            [text, text.ReplaceLineEndings("\r\n"), text.ReplaceLineEndings("\r"), text.Replace(' ', '\t'), text.ToLowerInvariant(), text + "\u001A"];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        byte[][] files =
        [
            .. texts.Select(Encoding.UTF8.GetBytes),
            .. encodings.Select(encoding => encoding.GetBytes(text)),
            .. encodings.Select(encoding => encoding.GetBytes('\uFEFF' + text)),
            Encoding.Latin1.GetBytes(text.Replace("comment", "café", StringComparison.Ordinal)),
        ];
        Assert.All(files.Concat(files.Select(Zipped)), file => Assert.Equal(Full, Describe(Read(file, name).Problem)));
        Assert.Equal(Full, Describe(Read(text.ToUpperInvariant(), name).Problem), ignoreCase: true);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string culture)
    {
        var problem = Lp("MINIMIZE | -1.5 x + [ 0.5 x^2 ]/2 | BOUNDS | -INFINITY <= x <= -2.5 | INTEGERS | x").Problem;
        var expected = (Written(problem, "m.lp"), Written(problem, "m.mps"));
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Assert.Equal(expected.Item1, Written(Read(expected.Item2, "m.mps").Problem, "m.lp"));
            Assert.Equal(expected.Item2, Written(Read(expected.Item1, "m.lp").Problem, "m.mps"));
            Assert.Equal(Full, Describe(Read(FullMps.ToLowerInvariant(), "m.mps").Problem));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("min | 2e1x - 3 e1 + 2 * y + x", "min +21x -3e1 +2y")]
    [InlineData("min | x[1,-2] + [x[1,-2]^2]/2", "min +1x[1,-2] +0.5x[1,-2]*x[1,-2]")]
    [InlineData("min | - [ - x^2 ] + 1 | st | x + 2 => 5 | 4 >= x | x == 3", "min +1x*x +1; 3 <= +1x <= inf; -inf <= +1x <= 4; 3 <= +1x <= 3")]
    [InlineData("min | gen + max | st |  bin: gen >= 1 | gen + max < 2 | bounds |  gen <= 3 | max free",
        "min +1gen +1max; 1 <= +1gen <= inf; -inf <= +1gen +1max <= 2; gen in [0, 3]; max in [-inf, inf]")]
    [InlineData("min | x | st | empty: >= -1 | - x <= 1e30 | - x <= 2", "min +1x; -inf <=  <= 1; -inf <= -1x <= 2")]
    [InlineData("min | x + y + z | bounds | 5 >= x | y = 2 | -inf <= z <= 1e+30", "min +1x +1y +1z; x in [0, 5]; y in [2, 2]; z in [-inf, inf]")]
    [InlineData("Minimize: | x | Subject  To: | Lazy Constraints | x >= 1 | sos", "min +1x; 1 <= +1x <= inf")]
    public void Lp_dialects(string text, string expected) => Assert.Equal(expected, Describe(Lp(text).Problem));

    [Theory]
    [InlineData("QUADOBJ |  x x 2 |  y x 1 |  y y 4", "min +1x +1x*x +1x*y +2y*y; 0 <= +1x +1y <= 0")]
    [InlineData("QMATRIX |  x x 2 |  x y 1 |  y x 1 |  y y 4", "min +1x +1x*x +1x*y +2y*y; 0 <= +1x +1y <= 0")]
    [InlineData("QSECTION o |  x x 2 y 1 |  y y 4", "min +1x +1x*x +1x*y +2y*y; 0 <= +1x +1y <= 0")]
    [InlineData("QSECTION o |  x x 2 y 1 |  y y 4 x 1", "min +1x +1x*x +1x*y +2y*y; 0 <= +1x +1y <= 0")]
    [InlineData("RHS | r 5 | RANGES | r -2", "min +1x; 3 <= +1x +1y <= 5")]
    [InlineData("RHS | RHS r 5 $ five | RANGES | RNG r 2", "min +1x; 5 <= +1x +1y <= 7")]
    [InlineData("BOUNDS |  UP x -1 |  MI y", "min +1x; 0 <= +1x +1y <= 0; x in [-inf, -1]; y in [-inf, inf]")]
    [InlineData("BOUNDS |  LI b x 2 |  SI b x 9 |  FX b y 1",
        "min +1x; 0 <= +1x +1y <= 0; x whole in [2, 9] if switch of x; y in [1, 1]; switch of x binary")]
    public void Mps_dialects(string sections, string expected) =>
        Assert.Equal(expected, Describe(Read(Lines($"{TwoColumns} | {sections} | ENDATA"), "m.mps").Problem));

    [Fact]
    public void Fixed_mps_names_may_hold_spaces()
    {
        var text = FullMps.Replace("cap ", "c p ", StringComparison.Ordinal).Replace(" cap\n", " c p\n", StringComparison.Ordinal);
        var problem = Read(text, "m.mps").Problem;
        Assert.Equal((Full, "c p"), (Describe(problem), problem.Rows[0].Name));
    }

    [Theory]
    [InlineData("min | x | st | c: x >= 1 | SOS | s: S3:: x:1 | End", 6, "S1 or S2, not 'S3'")]
    [InlineData("min | x | st | c: x >= 1 | SOS | s: S1:: x:1 y:2 | End", 6, "'y' is in the set 's', but is no variable")]
    [InlineData("min | x + y | st | SOS | s: S2:: x:1 y:1 | End", 5, "the same weight")]
    [InlineData("min | x | General Constraints | g: x = MAX ( y , z ) | End", 3, "'General Constraints' is not supported")]
    [InlineData("min | [ x^3 ] | End", 2, "only squares")]
    [InlineData("min | x | st | c: x >= 2 y | End", 4, "variables belong on the left")]
    [InlineData("min | x | st | c: x >= 1,5 | End", 4, "decimal point")]
    [InlineData("min | x + \u22122 | End", 2, "U+2212")]
    [InlineData("min | x | st | c: x >= 1", 4, "cut short")]
    [InlineData("max: 3x + 2y; | c: x <= 1;", 1, "lp_solve")]
    [InlineData("min | x | st | c: z = 1 -> x >= 1 | End", 4, "'z' is not declared binary")]
    [InlineData("min | [ x^2 + 4 x * y + y^2 ]/2 | End", 1, "the product of 'x' and 'y'")]
    [InlineData("max | [ x^2 ]/2 | End", 1, "the square of 'x'")]
    [InlineData("min | [ x^2 + y^2 + z^2 + 1.8 x*y + 1.8 x*z + 1.22 y*z ] | End", 1, "negative eigenvalue, -0.0038")]
    [InlineData("min | x | st | c: [ x^2 ] = 1 | End", 4, "'c' is not convex")]
    [InlineData("min | t | st | c: [ x^2 - t^2 ] <= 0 | bounds | t free | End", 4, "a second-order cone if the bounds kept 't' from")]
    public void Lp_refusals_give_the_line_and_the_reason(string text, int line, string reason) => AssertRefused("m.lp", text, line, reason);

    [Theory]
    [InlineData("SOS |  x 1", 8, "before any set")]
    [InlineData("CSECTION k 0 QUAD |  x", 7, "'CSECTION' is not supported")]
    [InlineData("DELAYEDROWS", 7, "'DELAYEDROWS' is not supported")]
    [InlineData(" y q 1", 7, "'q' is not declared")]
    [InlineData(" y o 1,5", 7, "'1,5'")]
    [InlineData("RHS |  a r 1 |  b r 2", 9, "second RHS vector")]
    [InlineData("QUADOBJ |  x y 1 |  y x 1", 9, "use QMATRIX")]
    [InlineData("QMATRIX |  x x 1 |  x y 1 |  y y 1", 9, "use QUADOBJ")]
    [InlineData("ENDATA | QMATRIX", 8, "nothing after ENDATA")]
    public void Mps_refusals_give_the_line_and_the_reason(string text, int line, string reason) =>
        AssertRefused("m.mps", $"{TwoColumns} | {text} | ENDATA", line, reason);

    [Fact]
    public void A_convention_that_may_surprise_is_a_warning()
    {
        var model = Read(Lines("ROWS |  N o | COLUMNS |  M 'MARKER' 'INTORG' |  n o -1 | ENDATA"), "m.mps");
        Assert.Equal("min -1n; n binary", Describe(model.Problem));
        Assert.StartsWith("m.mps, line 5: integer columns with no bounds", Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void A_zipped_file_past_the_limit_is_refused(int members)
    {
        // In one member the trailer gives the size away; in many, only counting does.
        var comments = Encoding.ASCII.GetBytes($"\\{new string('-', (1 << 14) - 2)}\n");
        using var member = new MemoryStream();
        using (var zip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
        {
            for (var k = 0; k < 300 * 64 / members; k++)
                zip.Write(comments);
        }

        var file = Enumerable.Repeat(member.ToArray(), members).SelectMany(bytes => bytes).ToArray();
        var refusal = Assert.Throws<ModelException>(() => Read(file, "m.lp.gz"));
        Assert.Contains($"limit of {FileLimits.Bytes >> 20} MB", refusal.Message, StringComparison.Ordinal);
    }

    private static void AssertRefused(string name, string text, int line, string reason)
    {
        var message = Assert.Throws<ModelException>(() => Read(Lines(text), name)).Message;
        Assert.StartsWith($"{name}, line {line}: ", message, StringComparison.Ordinal);
        Assert.Contains(reason, message, StringComparison.Ordinal);
    }
}
