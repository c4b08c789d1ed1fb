using OnOffQp.Solving;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

/// <summary>Each variable that is not 0 gains the square of its target: 9, 1, 16, 4.</summary>
public class OrderedSetTests
{
    private const string Head = "min | -6 a - 2 b + 8 c - 4 d + [ 2 a^2 + 2 b^2 + 2 c^2 + 2 d^2 ] / 2 | st | bounds | c free | ";

    private const string Mps = "NAME | ROWS |  N o | COLUMNS |  a o -6 |  b o -2 |  c o 8 |  d o -4 | BOUNDS |  FR B c"
        + " | QUADOBJ |  a a 2 |  b b 2 |  c c 2 |  d d 2 | SOS | ";

    [Theory]
    [InlineData("sos | s: S1:: a:1 b:2 c:3 d:4", -16)]
    [InlineData("sos | s: S2:: a:1 b:2 c:3 d:4", -20)]
    [InlineData("SOS | s : s2 :: a : 1 b : 9 | c : 2 d : 4", -25)]
    [InlineData("sos | S1:: a:1 c:2 | S1:: c:1 d:-2", -17)]
    [InlineData("b >= 0.5 | sos | s: S1:: a:1 b:2 c:3 d:4", -1)]
    [InlineData("sos | s: S1:: a:1 d:2 | binaries | a", -22)]
    public void Sets_in_an_LP_file(string tail, double optimum) =>
        Assert.Equal(optimum, Solver.Solve(Lp(Head + tail).Problem, new()).Objective!.Value, 1e-6);

    [Theory]
    [InlineData(" S1 SOS s 1 |  a 1 |  b 2 |  c 3 |  d 4", -16)]
    [InlineData(" S2 s |  s a 1 |  s b 2 |  s c 3 |  s d 4", -20)]
    [InlineData(" S1 SOS |  a:1 |  c:2 |  S1 SOS t 2 |  t c:1 |  t d:2", -17)]
    public void Sets_in_an_MPS_file(string tail, double optimum) =>
        Assert.Equal(optimum, Solver.Solve(Read(Lines(Mps + tail + " | ENDATA"), "m.mps").Problem, new()).Objective!.Value, 1e-6);
}
