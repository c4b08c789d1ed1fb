using OnOffQp.Solving;
using static OnOffQp.Tests.Files.FileText;

namespace OnOffQp.Tests.Files;

/// <summary>Each optimum is worked out by hand.</summary>
public class ConeTests
{
    public static TheoryData<string, double> Models => new()
    {
        // The distance from the origin to the line 3x + 4y = 10, in either direction of the row.
        { "min | t | st | 3 x + 4 y = 10 | [ x^2 + y^2 - t^2 ] <= 0", 2 },
        { "min | t | st | 3 x + 4 y = 10 | [ 4 t^2 - x^2 - y^2 ] >= 0", 1 },

        // The distance from (1, 0, 3), multiplied out, to x = 5.
        { "min | t | st | x >= 5 | -2 x + [ x^2 + y^2 - t^2 ] <= -10", 5 },
        { "min | t + 4 s | st | x >= 3 | [ x^2 - t * s ] <= 0", 12 },
        { "min | t + 4 s | st | [ t * s ] >= 9", 12 },
        { "min | t | st | x + y = 2 | [ 2 x^2 + 2 x * y + 2 y^2 - t * s ] <= 0 | bounds | s <= 2", 3 },

        // The apex, and a divisor that is fixed at 0.
        { "min | t - 0.5 x + 1 | st | [ x^2 - t^2 ] <= 0", 1 },
        { "min | t - x + 1 | st | [ x^2 - t * s ] <= 0 | bounds | s = 0 | x <= 5", 1 },

        // A whole divisor: 9 / n + n.
        { "min | t + n | st | x >= 3 | [ x^2 - t * n ] <= 0 | generals | n", 6 },

        // The perspective by hand: one site costs 16 + 3, and two cost 4 + 4 + 3 + 9.
        { "min | t + u + 3 z + 9 w | st | x + y = 4 | [ x^2 - t * z ] <= 0 | [ y^2 - w * u ] <= 0 | binaries | z w", 19 },

        // A queue at load 1/2 has length 1.
        { "min | q + z | st | x + y = 0.5 | x - z <= 0 | [ z * x + q * x - z * q ] <= 0 | bounds | y = 0 | binaries | z", 2 },
        { "min | q + z - 9 x | st | x - z <= 0 | [ z * x + q * x - z * q ] <= 0 | binaries | z", -3 },
    };

    [Theory]
    [MemberData(nameof(Models))]
    public void A_cone_is_solved_in_every_form_and_after_an_export(string text, double optimum)
    {
        var problem = Lp(text).Problem;

        foreach (var stated in new[] { problem, Read(Written(problem, "m.lp"), "m.lp").Problem, Read(Written(problem, "m.mps"), "m.mps").Problem })
        {
            foreach (var form in Enum.GetValues<RelaxationForm>())
            {
                var outcome = Solver.Solve(stated, new() { Form = form, Gap = 1e-6 });
                Assert.Equal(SolveStatus.Optimal, outcome.Status);
                Assert.Equal(optimum, outcome.Objective!.Value, 2e-5);
            }
        }
    }

    [Theory]
    [InlineData("min | t - 2 x | st | [ x^2 + y^2 - t^2 ] <= 0", SolveStatus.Unbounded)]
    [InlineData("min | t | st | x >= 2 | [ x^2 + y^2 - t^2 ] <= 0 | bounds | t <= 1", SolveStatus.Infeasible)]
    public void A_cone_may_leave_no_optimum(string text, SolveStatus status) => Assert.Equal(status, Solver.Solve(Lp(text).Problem, new()).Status);

    [Fact]
    public void A_perspective_by_hand_becomes_an_on_off_variable() => Assert.Equal(
        "min +3z -4x +1x*x; z binary; x in [0, inf] if z",
        Describe(Lp("min | t + 3 z - 4 x | st | [ x^2 - t * z ] <= 0 | binaries | z").Problem));

    [Theory]
    [InlineData("[ x^2 - t^2 ] <= 1")]
    [InlineData("[ x^2 - t^2 - s^2 ] <= 0")]
    [InlineData("x + [ y^2 - t^2 ] <= 0")]
    [InlineData("[ x^2 - t^2 ] = 0")]
    [InlineData("[ s * x + t * x - s * t ] <= 0")]
    public void What_only_looks_like_a_cone_is_refused(string row) =>
        Assert.Contains("not convex", Assert.Throws<ModelException>(() => Lp("min | t | st | " + row)).Message, StringComparison.Ordinal);
}
