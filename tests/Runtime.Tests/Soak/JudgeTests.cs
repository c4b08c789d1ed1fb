using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Soak;

/// <summary>The soak's own parts, without the solver: a verdict of "wrong" is only as good as they are.</summary>
public class JudgeTests
{
    private const int Seeds = 50;

    public static TheoryData<SolveStatus, double[]?, double?, double?, string?> Outcomes => new()
    {
        { SolveStatus.Optimal, [1, 2], -12, -12.001, null },
        { SolveStatus.NodeLimit, [0, 4], -4, -20, null },
        { SolveStatus.Optimal, [0, 4], -4, -4, "passes a solution" },
        { SolveStatus.Optimal, [1, 4], -14, -14, "r0 is missed" },
        { SolveStatus.Optimal, [0, 5], -5, -12, "is outside" },
        { SolveStatus.Optimal, [0.5, 2], -7, -12, "not whole" },
        { SolveStatus.Optimal, [1, 1], -12, -12, "is reported as" },
        { SolveStatus.Optimal, [1, 2], -12, -13, "does not prove" },
        { SolveStatus.NumericalTrouble, null, null, -11, "passes a solution" },
        { SolveStatus.Infeasible, null, null, null, "is known" },
        { SolveStatus.Unbounded, null, null, null, "is bounded" },
    };

    [Theory]
    [MemberData(nameof(Outcomes))]
    public void Each_kind_of_wrong_answer_is_named(SolveStatus status, double[]? values, double? objective, double? bound, string? fault)
    {
        var specimen = BigM();

        var found = new Judge(specimen).Fault(Variant.Of(specimen), new Outcome(status) { Values = values, Objective = objective, Bound = bound });

        Assert.True(fault is null ? found is null : found?.Contains(fault, StringComparison.Ordinal) == true, found);
    }

    [Fact]
    public void A_point_that_leans_on_a_tolerance_is_mended_before_it_refutes_a_bound()
    {
        var specimen = BigM() with { Planted = null };
        var judge = new Judge(specimen);

        judge.Learn([1, 2.001]);

        Assert.Equal([1, 2], judge.BestPoint(Variant.Of(specimen)) ?? []);
    }

    [Theory]
    [MemberData(nameof(SoakTests.FamilyNames), MemberType = typeof(SoakTests))]
    public void What_is_planted_holds_in_every_form(string name)
    {
        var family = Families.All.Single(family => family.Name == name);
        foreach (var seed in Enumerable.Range(1, Seeds))
        {
            if (family.Make(seed) is not { Planted: { } planted } specimen)
                continue;
            Assert.NotNull(new Judge(specimen).BestPoint(Variant.Of(specimen)));
            double[] far = [.. planted.Select((value, index) => value + (1e6 * (specimen.Ray?[index] ?? 0)))];
            Assert.True(specimen.Ray is null || Read(specimen.Problem, far).Value < Read(specimen.Problem, planted).Value);
            foreach (var (_, apply) in Transformations.All)
                AssertSame(specimen, apply(family.RandomFor(seed, 1), specimen, Variant.Of(specimen)), far);
        }
    }

    private static void AssertSame(Specimen specimen, Variant variant, double[] point)
    {
        if (variant.FromBase(point) is not { } moved)
            return;
        Assert.Null(new Rules(variant.Problem).Broken(moved, Array.ConvertAll(moved, Math.Abs)));

        // Reading a file may fold an epigraph variable away, which lowers the objective at a point where it is slack.
        if (moved.Length < point.Length)
            return;
        var (reading, factor) = (Read(variant.Problem, moved), Math.Abs(variant.ObjectiveFactor));
        var original = Read(specimen.Problem, point);
        Assert.Equal(original.Value, reading.Value / factor, 1e-14 * (original.Terms + (reading.Terms / factor)));
    }

    private static Reading Read(Problem problem, double[] point) => new(problem.Objective, point, Array.ConvertAll(point, Math.Abs));

    /// <summary>Minimises −10z − x, where x ≤ 4, and x ≤ 2 if z = 1.</summary>
    private static Specimen BigM()
    {
        var draft = new Draft();
        draft.AtMost([(draft.Binary(true, -10), 1e9), (draft.Priced(draft.Real(0, 4, 2), -1), 1)], 1e9 + 2);
        return draft.Finish();
    }
}
