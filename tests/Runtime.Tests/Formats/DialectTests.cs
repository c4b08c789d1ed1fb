using OnOffQp.Solving;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

/// <summary>Files as other tools write them.</summary>
public class DialectTests
{
    private const string OneColumn = "ROWS |  N o | COLUMNS |  x o 1";

    public static TheoryData<string> SectionWords =>
    [
        "scenario", "sos", "pwl", "gencons", "min", "max", "st", "s.t.", "subject", "such", "bound", "bounds", "bin", "bins", "binary", "gen", "gens",
        "general", "int", "ints", "integer", "semi", "semis", "s.c.", "s.i.", "p.i.", "end", "End", "free",
    ];

    [Theory]
    [InlineData("star-rhs-name.mps", 12,
        "NAME plan | ROWS |  N *OBJ* |  G need | COLUMNS |  make *OBJ* 3 |  make need 1 | RHS |  *RHS* need 4 | ENDATA")]
    [InlineData("pulp-sense-comment.mps", 12,
        "*SENSE:Maximize | NAME plan | ROWS |  N OBJ |  L cap | COLUMNS |  sell cap 1 |  sell OBJ 3 | RHS |  RHS cap 4 | BOUNDS | ENDATA")]
    [InlineData("binary-named-like-section.lp", 4,
        "Maximize | obj: x + 3 scenario | Subject To | cap: x + 2 scenario <= 5 | Bounds | x <= 1 | Binaries | scenario | End")]
    [InlineData("bv-after-bound.mps", 8,
        "NAME plan | ROWS |  N cost |  G need | COLUMNS |  open cost 7 |  open need 1 |  buy cost 1 |  buy need 1"
        + " | RHS |  RHS need 2 | BOUNDS |  FX BND open 1 |  BV BND open | ENDATA")]
    [InlineData("xpress-semi-integer.lp", 3,
        "Minimize |  obj: 1 n | Subject To |  need: n >= 2.5 | Bounds |  2 <= n <= 9 | semi integer |  n | End")]
    [InlineData("xpress-bins.lp", 7, "Maximize |  obj: n + 3 z | Subject To |  cap: n + z <= 5.5 | generals |  n | bins |  z | End")]
    [InlineData("column-only-in-quadobj.mps", 7,
        "NAME plan | ROWS |  N cost |  G need | COLUMNS |  x cost 3 |  x need 1"
        + " | RHS |  RHS need 2 | BOUNDS |  LO BND q 1 | QUADOBJ |  q q 2 | ENDATA")]
    [InlineData("column-only-in-bounds.mps", 6,
        "NAME plan | ROWS |  N cost |  G need | COLUMNS |  x cost 3 |  x need 1 | RHS |  RHS need 2 | BOUNDS |  UP BND spare 2 | ENDATA")]
    [InlineData("sections-on-one-line.lp", 6, "Minimize 2 x subject to x >= 3 | End")]
    public void The_file_has_the_optimum_that_its_writer_means(string name, double optimum, string text)
    {
        var problem = Read(Lines(text), name).Problem;
        Assert.Equal(optimum, Solver.Solve(problem, new(), null, CancellationToken.None).Objective!.Value, 1e-5);
    }

    [Theory]
    [MemberData(nameof(SectionWords))]
    public void A_variable_may_be_named_like_a_section(string name)
    {
        string[] layouts =
        [
            "Maximize | obj: x + 3 @ | Subject To | c: x + 2 @ <= 5 | Bounds | x <= 1 | Binaries | @",
            "Maximize | @ + x + z | Subject To | @ - x <= 5 | @: z <= 4 | Bounds | @ <= 9 | Generals | x | @ | Binaries | z",
            "Maximize | obj: x + z + 2 | @ | Subject To | c: | @ | + 2 x <= 5 | Bounds | @ free | Binary | x | @ | z",
            "max |  obj: @ + x + z | st |  c: 2 @ + x <= 5 | bounds |  0 <= @ <= 4 | bin |  z | gen |  @ x",
            "max |  x + z + [ - @ ^2 ] | bin |  z @ | gen |  x",
            "max | @: x + @ | st | 5 >= x + 2 | 4 >= 2 @ | gen |  x | bounds |  x <= 1",
            "Max | x + @ | st | 5 >= x + 2 | Generals | @ | Bounds | x <= 1",
            "max x + 2 @ st x + @ <= 3 bounds -1 <= @ <= 2",
        ];
        Assert.All(layouts, layout => Assert.Equal(Named(layout, "_v").Replace("_v", name, StringComparison.Ordinal), Named(layout, name)));

        static string Named(string layout, string name) => Describe(Lp(layout.Replace("@", name, StringComparison.Ordinal)).Problem);
    }

    [Theory]
    [InlineData("bins", "z binary")]
    [InlineData("gens,ints", "z whole in [0, 9]")]
    [InlineData("s.c.,semis,Semi Continuous", "z in [2, 9] if switch of z; switch of z binary")]
    [InlineData("s.i.,semi integer,Semi Integers,semi-integer", "z whole in [2, 9] if switch of z; switch of z binary")]
    public void Xpress_keywords_open_their_sections(string keywords, string expected)
    {
        var threshold = expected.Contains("switch", StringComparison.Ordinal) ? " >= 2" : "";
        Assert.All(keywords.Split(','), keyword => Assert.Equal(
            $"min +1n +1z; n whole in [0, inf]; {expected}",
            Describe(Lp($"min | n + z | subjectto | bounds | z <= 9 | generals | n | {keyword} | z{threshold}").Problem)));
    }

    [Theory]
    [InlineData("min x + y st c: x + y >= 1 bounds x <= 2 gen x bin y end", "min +1x +1y; 1 <= +1x +1y <= inf; x whole in [0, 2]; y binary")]
    [InlineData("min [ x^2 ]/2 st - x <= 1 end", "min +0.5x*x; -inf <= -1x <= 1")]
    [InlineData("min x + 3 s.t. x >= 1 | end", "min +1x +3; 1 <= +1x <= inf")]
    [InlineData("min obj: such that x >= 1 delayed rows x <= 2 end", "min ; 1 <= +1x <= inf; -inf <= +1x <= 2")]
    public void Sections_may_share_a_line(string text, string expected) => Assert.Equal(expected, Describe(Read(Lines(text)).Problem));

    [Theory]
    [InlineData("generals |  n | booleans |  z", "line 5: the section 'booleans' is not supported")]
    [InlineData("generals | special ones |  z", "line 4: the section 'special ones' is not supported")]
    [InlineData("generals |  n | partial integers |  z >= 3", "line 5: the section 'partial integers' is not supported")]
    [InlineData("generals | n | bin | z", "line 5: 'bin' may be the variable or open a section")]
    [InlineData("bounds | z >= 1 | s.c. | z >= 2", "line 6: a threshold is supported only")]
    public void A_list_that_cannot_be_read_for_sure_is_refused(string lists, string message) =>
        Assert.Contains(message, Assert.Throws<ModelException>(() => Lp($"min | n + z + bin | {lists}")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("m.lp", "min | n + z | generals | n | booleans | z | end", "line 5: 'booleans' is new")]
    [InlineData("m.lp", "min | n | ints | n | end", "line 4: integers with no bounds")]
    [InlineData("m.lp", "min | n + gen | Binaries | gen | n | End", "line 4: 'gen' is read as the variable")]
    [InlineData("m.mps", $"*SENSE:Maximize | {OneColumn} | ENDATA", "line 1: the objective is maximised")]
    [InlineData("m.mps", $"*SENSE:Maximize | OBJSENSE MIN | {OneColumn} | ENDATA", "line 1: the objective is minimised")]
    [InlineData("m.mps", $"{OneColumn} | BOUNDS |  UP b y 1 | ENDATA", "line 6: 'y' is not in COLUMNS")]
    public void A_reading_that_may_surprise_has_a_note(string name, string text, string note) =>
        Assert.Contains(note, Assert.Single(Read(Lines(text), name).Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData("FX b x 1", "x whole in [1, 1]")]
    [InlineData("LO b x 1", "x whole in [1, 1]")]
    [InlineData("UP b x 0", "x whole in [0, 0]")]
    [InlineData("UP b x 5", "x binary")]
    [InlineData("MI b x", "x binary")]
    [InlineData("FR b x", "x binary")]
    public void A_binary_keeps_its_other_bounds_in_either_order(string bound, string expected) => Assert.All(
        [$"{bound} |  BV b x", $"BV b x |  {bound}"],
        bounds => Assert.Equal($"min +1x; {expected}", Mps($"{OneColumn} | BOUNDS |  {bounds}")));

    [Theory]
    [InlineData($"{OneColumn} | QMATRIX |  q q 2", "min +1x +1q*q")]
    [InlineData($"{OneColumn} | QUADOBJ |  q q 2 | BOUNDS |  FR b q", "min +1x +1q*q; q in [-inf, inf]")]
    [InlineData("ROWS |  N o |  L r | COLUMNS |  x o 1 | RHS |  b r 4 | QCMATRIX r |  q q 1", "min +1x; +1q*q -4 <= 0")]
    [InlineData($"{OneColumn} | BOUNDS |  BV z 1", "min +1x; z binary")]
    [InlineData($"{OneColumn} | BOUNDS |  BV b $z", "min +1x; $z binary")]
    [InlineData($"{OneColumn} |  *y o 2 | * z o 3", "min +1x +2*y")]
    [InlineData($"*SENSE:Minimize | {OneColumn}", "min +1x")]
    public void Mps_columns_are_found_wherever_they_stand(string text, string expected) => Assert.Equal(expected, Mps(text));

    private static string Mps(string text) => Describe(Read(Lines($"{text} | ENDATA"), "m.mps").Problem);
}
